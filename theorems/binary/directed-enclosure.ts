import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { asWords, type Operands } from "../../refinements/operands.ts";
import { order } from "../../spec/core/arithmetic.ts";
import { type Finite, finite, type Value } from "../../spec/core/value.ts";
import { abs, compare, mul, withSign } from "../../spec/numerics/exact.ts";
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
  "Rounded down and rounded up, add, sub, mul, div and sqrt enclose the exact result in the extended reals.";

function atMost(x: Value, y: Value): boolean {
  const sign = order(x, y);
  return sign !== undefined && sign <= 0;
}

/** x * |x|, which is increasing, so that bounds on a root can be compared with the radicand. */
function signedSquare(x: Value): Value {
  return x.kind === "finite" ? finite(withSign(mul(x, x), x.negative)) : x;
}

function enclosure(subject: BinarySubject): Theorem<Operands> {
  const { format, operation, context, backend } = subject;
  const down = backend.kernel(operation, { ...context, rounding: "rdn" });
  const up = backend.kernel(operation, { ...context, rounding: "rup" });
  const val = valuesOf(format);
  const exactly = expressionOf(operation);
  const bound = operation.name === "sqrt" ? (word: bigint): Value => signedSquare(val(word)) : val;
  const largest = val(format.layout.maxFinite) as Finite;
  const hasInfinity = format.layout.policy === "ieee" && context.saturate === "none";
  return theorem<Operands>({
    name,
    statement,
    ...onOperands(subject, down),
    given: (operands) => {
      const values = asWords(operands).map(val);
      return isDefined(operation, values) && (hasInfinity || compare(abs(exactly(values)), largest) <= 0);
    },
    holds: (operands) => {
      const words = asWords(operands);
      const exact = finite(exactly(words.map(val)));
      return atMost(bound(down.apply(words).word), exact) && atMost(exact, bound(up.apply(words).word));
    },
  });
}

export const directedEnclosure = suite({
  name,
  statement,
  paper: "Section 2.4",
  obligations: (selection) =>
    binaryFormats(selection, layoutsUpTo(8))
      .flatMap((format) => binarySubjects(selection, format, ["add", "sub", "mul", "div", "sqrt"]))
      .filter(({ backend, operation, context }) =>
        (["rdn", "rup"] as const).every((rounding) => backend.supports(operation, { ...context, rounding })),
      )
      .map((subject) => ({
        ...obligation(subject, engineFor(selection, subject), () => enclosure(subject), "directed enclosure"),
        rounding: undefined,
      })),
});
