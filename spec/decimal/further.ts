// The operations on datums beyond the six.
import { DIVIDE_BY_ZERO, INEXACT, OVERFLOW, UNDERFLOW } from "../core/flags.ts";
import { roundMagnitude } from "../numerics/rounding.ts";
import { add, type Binary, divide, INVALID_OPERATION, propagate, type Unary } from "./arithmetic.ts";
import {
  coefficientAt,
  type Datum,
  type DecimalNumber,
  decimal,
  digitCount,
  isZeroDatum,
  leadingExponent,
} from "./datum.ts";
import { compareValues } from "./order.ts";
import { fitDatum, largest, rescale, trimmed } from "./round.ts";

export function integerDatum(n: number): DecimalNumber {
  return decimal(n < 0, BigInt(Math.abs(n)), 0);
}

/** x at the quantum of y. It is invalid if the digits do not fit, and it never underflows. */
export const quantize: Binary = (x, y, range, context) => {
  if (x.kind === "nan" || y.kind === "nan") return propagate([x, y], range, context);
  if (x.kind === "infinite" || y.kind === "infinite")
    return x.kind === y.kind ? { datum: x, flags: 0 } : INVALID_OPERATION;
  const fits = (z: DecimalNumber): boolean =>
    z.coefficient === 0n ||
    leadingExponent(z) <= Math.min(y.quantum + range.precision - 1, range.maxExponent);
  if (y.quantum < range.leastQuantum || y.quantum > range.maxExponent || !fits(x)) return INVALID_OPERATION;
  const { datum, flags } = rescale(x, y.quantum, context);
  return fits(datum) ? { datum: fitDatum(datum, range, context).datum, flags } : INVALID_OPERATION;
};

export function sameQuantum(x: Datum, y: Datum): boolean {
  return x.kind === "finite" && y.kind === "finite" ? x.quantum === y.quantum : x.kind === y.kind;
}

/** Signals inexact; the callers that must not, drop it. */
export const toIntegral: Unary = (x, range, context) => {
  if (x.kind === "nan") return propagate([x], range, context);
  if (x.kind === "finite" && x.quantum < 0) return rescale(x, 0, context);
  const needsClamping =
    x.kind === "finite" && x.quantum > range.mostQuantum && x.quantum <= range.maxExponent;
  return needsClamping ? fitDatum(x, range, context) : { datum: x, flags: 0 };
};

/** x = n * y + rest for the integer n that `rounding` selects. Undefined if n has more than `digits` digits. */
function divideToInteger(
  x: DecimalNumber,
  y: DecimalNumber,
  rounding: "rne" | "rtz",
  digits: number,
): { n: bigint; rest: DecimalNumber } | undefined {
  const quantum = Math.min(x.quantum, y.quantum);
  const gap = leadingExponent(x) - leadingExponent(y);
  if (isZeroDatum(x) || gap < -1)
    return { n: 0n, rest: decimal(x.negative, coefficientAt(x, quantum), quantum) };
  if (gap > digits) return undefined;
  const [num, den] = [coefficientAt(x, quantum), coefficientAt(y, quantum)];
  const n = roundMagnitude({ negative: false, num, den, exponent: 0 }, { rounding }).whole;
  const rest = num - n * den;
  if (digitCount(n) > digits) return undefined;
  return { n, rest: decimal(x.negative !== rest < 0n, rest < 0n ? -rest : rest, quantum) };
}

/** IEEE 754's remainder always exists. The decimal specification's is `bounded`: invalid if the quotient would not fit. */
export function remainder(rounding: "rne" | "rtz", bounded: boolean): Binary {
  return (x, y, range, context) => {
    if (x.kind === "nan" || y.kind === "nan") return propagate([x, y], range, context);
    if (x.kind === "infinite" || isZeroDatum(y)) return INVALID_OPERATION;
    if (y.kind === "infinite") return fitDatum(x, range, context);
    const division = divideToInteger(x, y, rounding, bounded ? range.precision : Number.MAX_SAFE_INTEGER);
    return division === undefined ? INVALID_OPERATION : fitDatum(division.rest, range, context);
  };
}

export const divideInteger: Binary = (x, y, range, context) => {
  if (x.kind !== "finite" || y.kind === "nan" || isZeroDatum(y)) return divide(x, y, range, context);
  const n = y.kind === "infinite" ? 0n : divideToInteger(x, y, "rtz", range.precision)?.n;
  return n === undefined
    ? INVALID_OPERATION
    : fitDatum(decimal(x.negative !== y.negative, n, 0), range, context);
};

/** The next datum upward or downward, with the least quantum. */
export function next(downward: boolean): Unary {
  return (x, range, context) => {
    if (x.kind === "nan") return propagate([x], range, context);
    if (x.kind === "infinite")
      return { datum: x.negative === downward ? x : largest(x.negative, range), flags: 0 };
    const nudge = decimal(downward, 1n, Math.min(range.leastQuantum, x.quantum) - 1);
    const { datum } = add(x, nudge, range, {
      ...context,
      rounding: downward ? "rdn" : "rup",
      saturate: "none",
    });
    return { datum, flags: 0 };
  };
}

export const nextToward: Binary = (x, y, range, context) => {
  if (x.kind === "nan" || y.kind === "nan") return propagate([x, y], range, context);
  const order = compareValues(x, y);
  if (order === 0) return { datum: { ...x, negative: y.negative }, flags: 0 };
  const { datum } = next(order > 0)(x, range, context);
  if (datum.kind !== "finite") return { datum, flags: OVERFLOW | INEXACT };
  const isTiny = isZeroDatum(datum) || leadingExponent(datum) < range.minExponent;
  return { datum, flags: isTiny ? UNDERFLOW | INEXACT : 0 };
};

/** x * 10^n. */
export function scaleBy(n: number): Unary {
  return (x, range, context) => {
    if (x.kind === "nan") return propagate([x], range, context);
    return fitDatum(x.kind === "finite" ? { ...x, quantum: x.quantum + n } : x, range, context);
  };
}

/** The decimal specification takes the power as a datum, which must be an integer of moderate size. */
export const scaleB: Binary = (x, y, range, context) => {
  if (x.kind === "nan" || y.kind === "nan") return propagate([x, y], range, context);
  const limit = 2 * (range.maxExponent + range.precision);
  if (y.kind === "infinite" || y.quantum !== 0 || y.coefficient > limit) return INVALID_OPERATION;
  return scaleBy(Number(y.negative ? -y.coefficient : y.coefficient))(x, range, context);
};

export const logB: Unary = (x, range, context) => {
  if (x.kind === "nan") return propagate([x], range, context);
  if (x.kind === "infinite") return { datum: { kind: "infinite", negative: false }, flags: 0 };
  if (isZeroDatum(x)) return { datum: { kind: "infinite", negative: true }, flags: DIVIDE_BY_ZERO };
  return fitDatum(integerDatum(leadingExponent(x)), range, context);
};

/** The member of the cohort with the fewest digits. */
export const reduce: Unary = (x, range, context) => {
  if (x.kind === "nan") return propagate([x], range, context);
  const { datum, flags } = fitDatum(x, range, context);
  if (datum.kind !== "finite") return { datum, flags };
  return { datum: trimmed(datum, isZeroDatum(datum) ? 0 : range.mostQuantum), flags };
};
