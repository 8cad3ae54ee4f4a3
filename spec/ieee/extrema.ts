// The minimum and maximum operations of IEEE 754-2019, and those of 2008 that it replaced.
import { order, propagate, type Unrounded } from "../core/arithmetic.ts";
import type { Context } from "../core/context.ts";
import type { Operator } from "../core/format.ts";
import { operand, type Representation, rounded } from "../core/operators.ts";
import { isSignalling, type Value } from "../core/value.ts";

/** Which NaNs give way to a number. */
type Ignored = "none" | "quiet" | "all";

interface Extremum {
  readonly largest: boolean;
  readonly byMagnitude: boolean;
  readonly ignored: Ignored;
}

/** Whether the number x comes before the number y. -0 comes before +0, which 2008 allows and 2019 requires. */
function precedes(x: Value, y: Value, byMagnitude: boolean): boolean {
  const magnitudes = byMagnitude ? order({ ...x, negative: false }, { ...y, negative: false }) : 0;
  const sign = magnitudes === 0 ? order(x, y) : magnitudes;
  return sign === 0 ? x.negative : sign === -1;
}

function select(
  { largest, byMagnitude, ignored }: Extremum,
  x: Value,
  y: Value,
  context: Context,
): Unrounded {
  if (x.kind !== "nan" && y.kind !== "nan") {
    return { value: precedes(x, y, byMagnitude) === largest ? y : x, flags: 0 };
  }
  const nan = propagate(x, y, context);
  const givesWay = ignored === "all" || (ignored === "quiet" && !isSignalling(x) && !isSignalling(y));
  if (!givesWay || x.kind === y.kind) return nan;
  return { value: x.kind === "nan" ? y : x, flags: nan.flags };
}

/** The twelve operations, for a format in which each value has one canonical word. */
export function extremumOperators(format: Representation): Record<string, Operator> {
  const operator = (largest: boolean, byMagnitude: boolean, ignored: Ignored): Operator => ({
    arity: 2,
    apply(words, context) {
      const x = operand(format, words[0], context);
      const y = operand(format, words[1], context);
      return rounded(format, select({ largest, byMagnitude, ignored }, x, y, context), context);
    },
  });
  const six = (side: "min" | "max"): Record<string, Operator> => ({
    [`${side}imum`]: operator(side === "max", false, "none"),
    [`${side}imumNumber`]: operator(side === "max", false, "all"),
    [`${side}imumMagnitude`]: operator(side === "max", true, "none"),
    [`${side}imumMagnitudeNumber`]: operator(side === "max", true, "all"),
    [`${side}Num`]: operator(side === "max", false, "quiet"),
    [`${side}NumMag`]: operator(side === "max", true, "quiet"),
  });
  return { ...six("min"), ...six("max") };
}
