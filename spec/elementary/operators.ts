// The elementary functions as operations: the exact real result, rounded once.
import { invalid, propagate } from "../core/arithmetic.ts";
import type { Context } from "../core/context.ts";
import { DIVIDE_BY_ZERO } from "../core/flags.ts";
import type { Format, Operator, Outcome } from "../core/format.ts";
import { operand, rounded } from "../core/operators.ts";
import { infinity, isSignalling, isZero, type Value } from "../core/value.ts";
import { I32, integerValue } from "../integer/format.ts";
import { isPosit } from "../posit/format.ts";
import { type Elementary, FUNCTIONS } from "./functions.ts";
import { type Result, UNDEFINED } from "./real.ts";
import { canRoundReals, roundReal } from "./rounding.ts";

/** The names that the posit standard and IEEE 754 use where they differ from C's, in lower case. */
export const ELEMENTARY_ALIASES: Readonly<Record<string, string>> = {
  expminus1: "expm1",
  exp2minus1: "exp2m1",
  exp10minus1: "exp10m1",
  ln: "log",
  logp1: "log1p",
  logplus1: "log1p",
  log2plus1: "log2p1",
  log10plus1: "log10p1",
  compound: "compoundn",
  arcsin: "asin",
  arccos: "acos",
  arctan: "atan",
  arcsinpi: "asinpi",
  arccospi: "acospi",
  arctanpi: "atanpi",
  arcsinh: "asinh",
  arccosh: "acosh",
  arctanh: "atanh",
};

function outcomeOf(format: Format, result: Result, context: Context): Outcome {
  switch (result.kind) {
    case "real":
      return roundReal(format, result, context);
    case "pole":
      return rounded(format, { value: infinity(result.negative), flags: DIVIDE_BY_ZERO }, context);
    case "undefined":
      return rounded(format, invalid(context), context);
    default:
      return rounded(format, { value: result, flags: 0 }, context);
  }
}

/** The result where the operands alone settle it, before any NaN is propagated. */
function resultOf(
  format: Format,
  f: Elementary,
  values: readonly Value[],
  integers: readonly bigint[],
): Result | undefined {
  if (values.every((x) => x.kind !== "nan")) {
    const isSingular = f.isSingularAtOrigin && isPosit(format) && values.every(isZero);
    return isSingular ? UNDEFINED : f.at(values, integers);
  }
  return isPosit(format) || values.some(isSignalling) ? undefined : f.despiteNaN?.(values, integers);
}

function operatorOf(format: Format, f: Elementary): Operator {
  return {
    arity: f.reals + f.integers,
    operands: [...new Array<Format>(f.reals).fill(format), ...new Array<Format>(f.integers).fill(I32)],
    apply(words, context) {
      const values = words.slice(0, f.reals).map((word) => operand(format, word, context));
      const integers = words.slice(f.reals).map((word) => integerValue(I32, word));
      const result = resultOf(format, f, values, integers);
      if (result !== undefined) return outcomeOf(format, result, context);
      return rounded(format, propagate(values[0], values[f.reals - 1], context), context);
    },
  };
}

const built = new WeakMap<Format, Record<string, Operator>>();

export function elementaryOperators(format: Format): Record<string, Operator> {
  if (!canRoundReals(format)) return {};
  const operators =
    built.get(format) ??
    Object.fromEntries(Object.entries(FUNCTIONS).map(([name, f]) => [name, operatorOf(format, f)]));
  built.set(format, operators);
  return operators;
}
