// IEEE 754's further operations on a binary format whose top bit is the sign.
import type { Descriptor } from "../binary/descriptor.ts";
import { convert, type Unrounded } from "../core/arithmetic.ts";
import type { Context } from "../core/context.ts";
import { INEXACT } from "../core/flags.ts";
import type { Format, Operator, Outcome } from "../core/format.ts";
import { operand, rounded } from "../core/operators.ts";
import { finite, type Value } from "../core/value.ts";
import { BOOL, I32, integerValue } from "../integer/format.ts";
import { add, dyadic, floorLog2, scale } from "../numerics/exact.ts";
import { pow2 } from "../numerics/integer.ts";
import { roundMagnitude } from "../numerics/rounding.ts";
import { predicate } from "./comparisons.ts";
import { extremumOperators } from "./extrema.ts";
import { remainder } from "./remainder.ts";

/** The sign survives, even on a zero. */
function roundToInt(x: Value, context: Context): Unrounded {
  if (x.kind !== "finite" || x.exponent >= 0) return convert(x, context);
  const { whole, inexact } = roundMagnitude(x, context);
  return { value: finite(dyadic(x.negative, whole, 0)), flags: inexact && context.exact ? INEXACT : 0 };
}

/** x * 2^n. Any n beyond twice the span of the layout rounds like that bound, which keeps the work small. */
function scaleB(layout: Descriptor, x: Value, n: number, context: Context): Unrounded {
  if (x.kind !== "finite") return convert(x, context);
  const bound = 2 * ((1 << layout.exponentBits) + layout.precision) + (context.random?.bits ?? 0);
  return { value: finite(scale(x, Math.max(-bound, Math.min(n, bound)))), flags: 0 };
}

/** The neighbour of x above or below: x moved by less than any spacing near it, then rounded onward. */
function neighbour(format: Format, layout: Descriptor, x: Value, down: boolean, context: Context): Outcome {
  if (x.kind === "nan") return rounded(format, convert(x, context), context);
  const onward: Context = {
    ...context,
    rounding: down ? "rdn" : "rup",
    saturate: "none",
    flushOutputs: false,
  };
  if (x.kind === "infinite") {
    const saturate = x.negative === down ? "none" : "finite";
    return { word: format.quantize(x, { ...onward, saturate }).word, flags: 0 };
  }
  const log = x.num === 0n ? layout.leastQuantum : floorLog2(x);
  const moved = add(x, dyadic(down, 1n, log - layout.precision - 1));
  return { word: format.quantize(finite(moved), onward).word, flags: 0 };
}

/** These change the sign bit alone and raise nothing. The zero and the NaN of an FNUZ layout have no sign. */
function signOperators({ width }: Format, { policy }: Descriptor): Record<string, Operator> {
  const signBit = pow2(width - 1);
  const withSign = (word: bigint, negative: boolean): Outcome => {
    const magnitude = word & (signBit - 1n);
    if (policy === "fnuz" && magnitude === 0n) return { word, flags: 0 };
    return { word: negative ? magnitude | signBit : magnitude, flags: 0 };
  };
  return {
    copy: { arity: 1, apply: ([a]) => ({ word: a, flags: 0 }) },
    negate: { arity: 1, apply: ([a]) => withSign(a, a < signBit) },
    abs: { arity: 1, apply: ([a]) => withSign(a, false) },
    copySign: { arity: 2, apply: ([a, b]) => withSign(a, b >= signBit) },
  };
}

/** Words in sign-and-magnitude order: -NaN, -Infinity, ..., -0, +0, ..., +Infinity, +NaN. */
function totalOrder({ width }: Format): Operator {
  const signBit = pow2(width - 1);
  const rank = (word: bigint): bigint => (word < signBit ? word : signBit - 1n - word);
  return { arity: 2, result: BOOL, apply: ([a, b]) => ({ word: rank(a) <= rank(b) ? 1n : 0n, flags: 0 }) };
}

/** `layout` gives the precision and range of `format`; its words may be packed otherwise. */
export function binaryOperators(format: Format, layout: Descriptor): Record<string, Operator> {
  const isNonzero = (x: Value): x is Value & { kind: "finite" } => x.kind === "finite" && x.num !== 0n;
  const next = (down: boolean): Operator => ({
    arity: 1,
    apply: ([a], context) => neighbour(format, layout, operand(format, a, context), down, context),
  });
  return {
    rem: {
      arity: 2,
      apply: ([a, b], context) =>
        rounded(
          format,
          remainder(operand(format, a, context), operand(format, b, context), context),
          context,
        ),
    },
    roundToInt: {
      arity: 1,
      apply: ([a], context) => rounded(format, roundToInt(operand(format, a, context), context), context),
    },
    scaleB: {
      arity: 2,
      operands: [format, I32],
      apply: ([a, n], context) =>
        rounded(
          format,
          scaleB(layout, operand(format, a, context), Number(integerValue(I32, n)), context),
          context,
        ),
    },
    nextUp: next(false),
    nextDown: next(true),
    ...extremumOperators(format),
    ...signOperators(format, layout),
    ...(layout.policy !== "fnuz" && { totalOrder: totalOrder(format) }),
    isNormal: predicate(format, (x) => isNonzero(x) && floorLog2(x) >= layout.minExponent),
    isSubnormal: predicate(format, (x) => isNonzero(x) && floorLog2(x) < layout.minExponent),
  };
}
