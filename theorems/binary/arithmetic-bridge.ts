import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { asWords, type Operands } from "../../refinements/operands.ts";
import { gridOf } from "../../spec/binary/descriptor.ts";
import { ARITHMETIC } from "../../spec/core/format.ts";
import type { Finite } from "../../spec/core/value.ts";
import { abs, add, compare, type Exact, equal, mul, scale, sub } from "../../spec/numerics/exact.ts";
import { type Grid, roundToGrid, ulp } from "../../spec/numerics/grid.ts";
import { expressionOf, isDefined } from "./expressions.ts";
import {
  type BinarySubject,
  binaryFormats,
  binarySubjects,
  engineFor,
  layoutsUpTo,
  obligation,
  valuesOf,
} from "./instances.ts";
import { onOperands } from "./on-operands.ts";

const name = "arithmetic-bridge";
const statement =
  "On finite operands, a finite result of add, sub, mul, div, sqrt or fma is the exact real result " +
  "rounded once to the format's grid, to nearest even.";

function rationalBridge(subject: BinarySubject): Theorem<Operands> {
  const { format, operation, context, backend } = subject;
  const kernel = backend.kernel(operation, context);
  const val = valuesOf(format);
  const exactly = expressionOf(operation);
  const grid = gridOf(format.layout);
  const largest = val(format.layout.maxFinite) as Finite;
  // Only IEEE-style layouts show overflow in the word, so the others are held to results within range.
  const showsOverflow = format.layout.policy === "ieee" && context.saturate === "none";
  return theorem<Operands>({
    name,
    statement,
    ...onOperands(subject, kernel),
    given: (operands) => isDefined(operation, asWords(operands).map(val)),
    holds: (operands) => {
      const words = asWords(operands);
      const result = val(kernel.apply(words).word);
      const rounded = roundToGrid(grid, exactly(words.map(val)), context);
      if (result.kind === "finite" && equal(result, rounded)) return true;
      const overflows = compare(abs(rounded), largest) > 0;
      return (
        overflows && (!showsOverflow || (result.kind === "infinite" && result.negative === rounded.negative))
      );
    },
  });
}

/** Whether r is the square root of x rounded to nearest even, decided by squaring the midpoints around r. */
function isRoundedRoot(grid: Grid, r: Exact, x: Exact): boolean {
  const above = add(r, scale(ulp(grid, r), -1));
  const below = r.num === 0n ? r : sub(r, scale(ulp(grid, sub(r, scale(ulp(grid, r), -2))), -1));
  const admits = (midpoint: Exact, side: number): boolean => {
    const order = compare(mul(midpoint, midpoint), x);
    return order === side || (order === 0 && equal(roundToGrid(grid, midpoint, { rounding: "rne" }), r));
  };
  return (!r.negative || r.num === 0n) && admits(below, -1) && admits(above, 1);
}

function rootBridge(subject: BinarySubject): Theorem<Operands> {
  const { format, operation, context, backend } = subject;
  const kernel = backend.kernel(operation, context);
  const val = valuesOf(format);
  const grid = gridOf(format.layout);
  return theorem<Operands>({
    name,
    statement,
    ...onOperands(subject, kernel),
    given: ({ a }) => isDefined(operation, [val(a)]),
    holds: ({ a }) => {
      const root = val(kernel.apply([a]).word);
      return root.kind === "finite" && isRoundedRoot(grid, root, val(a) as Finite);
    },
  });
}

export const arithmeticBridge = suite({
  name,
  statement,
  paper: "Theorem 2, Section 3.5",
  obligations: (selection) =>
    binaryFormats(selection, layoutsUpTo(8))
      .flatMap((format) => binarySubjects(selection, format, ARITHMETIC))
      .map((subject) => {
        const bridge = subject.operation.name === "sqrt" ? rootBridge : rationalBridge;
        return obligation(subject, engineFor(selection, subject), () => bridge(subject));
      }),
});
