// Power series and constants, each with a bound on its error.
import { rational } from "../numerics/exact.ts";
import { bitLength, pow2 } from "../numerics/integer.ts";
import { add, around, type Interval, onScale, scale, sub, trimmed } from "./interval.ts";

/** The coefficient of z^k over that of z^(k-1), as a numerator and a denominator. It lies between 0 and 1. */
export type Ratio = (k: bigint) => readonly [bigint, bigint];

/** The sum of the series that starts with 1 and goes on by `ratio`. Throws a RangeError unless |z| <= 1/2. */
export function series(z: Interval, ratio: Ratio): Interval {
  const { precision } = z;
  const { lo, hi } = onScale(z, -precision);
  const one = pow2(precision);
  if (-2n * lo > one || 2n * hi > one) throw new RangeError("A series needs an argument within 1/2 of zero.");
  const point = BigInt(precision);
  let sum = 0n;
  let count = 0n;
  for (let term = one; term !== 0n; ) {
    sum += term;
    const [numerator, denominator] = ratio(++count);
    term = (((term * lo) >> point) * numerator) / denominator;
  }
  // In units of the last place: a term inherits half the error of the one before and adds under 2, so it is off
  // by under 4. The first one dropped is thus under 4, and the whole tail under 8. The sum's slope is at most 4.
  const error = 4n * count + 8n + 4n * (hi - lo);
  return { lo: sum - error, hi: sum + error, exponent: -precision, precision };
}

/** The sum of 1 / ((2k + 1) w^(k - from + 1)) for from <= k < to, which is sum / (odds * power), by halving. */
function partialSum(w: bigint, from: number, to: number): { sum: bigint; odds: bigint; power: bigint } {
  if (to - from === 1) return { sum: 1n, odds: BigInt(2 * from + 1), power: w };
  const left = partialSum(w, from, (from + to) >> 1);
  const right = partialSum(w, (from + to) >> 1, to);
  return {
    sum: left.sum * right.odds * right.power + right.sum * left.odds,
    odds: left.odds * right.odds,
    power: left.power * right.power,
  };
}

/** atanh(1/m) if `sign` is 1, and atan(1/m) if it is -1. Requires m >= 2. */
function inverseTangent(m: bigint, sign: bigint, precision: number): Interval {
  // With this many terms, the rest come to less than 2^-precision.
  const terms = Math.ceil(precision / (bitLength(m * m) - 1));
  const { sum, odds, power } = partialSum(sign * m * m, 0, terms);
  const tail = { lo: -1n, hi: 1n, exponent: -precision, precision };
  return add(around(rational(sign * m * sum, odds * power), precision), tail);
}

/** Keeps a constant's best enclosure so far. It doubles the precision asked for, so that it is seldom redone. */
export function constant(enclose: (precision: number) => Interval): (precision: number) => Interval {
  let best: Interval | undefined;
  return (precision) => {
    if (best === undefined || best.precision < precision) best = enclose(2 * precision);
    return trimmed(best, precision);
  };
}

export const ln2 = constant((precision) => scale(inverseTangent(3n, 1n, precision), 1));

/** Machin's formula: 16 atan(1/5) - 4 atan(1/239). */
export const pi = constant((precision) =>
  sub(scale(inverseTangent(5n, -1n, precision), 4), scale(inverseTangent(239n, -1n, precision), 2)),
);
