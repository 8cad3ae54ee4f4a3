import { bitLength, floorSqrt } from "./integer.ts";

/**
 * The rational (-1)^negative * (num / den) * 2^exponent, with num >= 0 and den > 0. It is a dyadic when
 * den is 1. The power of two stands apart so that a huge exponent costs nothing, and zero keeps its sign.
 * Fractions are not reduced: use `compare`, not the fields, to test equality.
 */
export interface Exact {
  readonly negative: boolean;
  readonly num: bigint;
  readonly den: bigint;
  readonly exponent: number;
}

export type Order = -1 | 0 | 1;

/** (-1)^negative * significand * 2^exponent. Requires significand >= 0. */
export function dyadic(negative: boolean, significand: bigint, exponent: number): Exact {
  return { negative, num: significand, den: 1n, exponent };
}

/** (num / den) * 2^exponent for integers of either sign. Requires den != 0. */
export function rational(num: bigint, den = 1n, exponent = 0): Exact {
  const negative = num !== 0n && num < 0n !== den < 0n;
  return { negative, num: num < 0n ? -num : num, den: den < 0n ? -den : den, exponent };
}

export const ZERO: Exact = rational(0n);
export const ONE: Exact = rational(1n);

export function withSign(x: Exact, negative: boolean): Exact {
  return { negative, num: x.num, den: x.den, exponent: x.exponent };
}

export function negate(x: Exact): Exact {
  return withSign(x, !x.negative);
}

export function abs(x: Exact): Exact {
  return withSign(x, false);
}

/** x * 2^k. */
export function scale(x: Exact, k: number): Exact {
  return { negative: x.negative, num: x.num, den: x.den, exponent: x.exponent + k };
}

/** x + y. A zero sum is +0; the arithmetic of a format chooses its own sign. */
export function add(x: Exact, y: Exact): Exact {
  const exponent = Math.min(x.exponent, y.exponent);
  const left = (x.num * y.den) << BigInt(x.exponent - exponent);
  const right = (y.num * x.den) << BigInt(y.exponent - exponent);
  const den = x.den * y.den;
  if (x.negative === y.negative) {
    const num = left + right;
    return { negative: x.negative && num !== 0n, num, den, exponent };
  }
  return left > right
    ? { negative: x.negative, num: left - right, den, exponent }
    : { negative: y.negative && left !== right, num: right - left, den, exponent };
}

export function sub(x: Exact, y: Exact): Exact {
  return add(x, negate(y));
}

export function mul(x: Exact, y: Exact): Exact {
  const negative = x.negative !== y.negative;
  return { negative, num: x.num * y.num, den: x.den * y.den, exponent: x.exponent + y.exponent };
}

/** x / y. Requires y != 0. */
export function div(x: Exact, y: Exact): Exact {
  const negative = x.negative !== y.negative;
  return { negative, num: x.num * y.den, den: x.den * y.num, exponent: x.exponent - y.exponent };
}

/** radix^k for any integer k. */
export function power(radix: number, k: number): Exact {
  if (radix === 2) return dyadic(false, 1n, k);
  return k < 0 ? rational(1n, BigInt(radix) ** BigInt(-k)) : rational(BigInt(radix) ** BigInt(k));
}

/** The k with 2^k <= |x| < 2^(k+1). Requires x != 0. */
export function floorLog2(x: Exact): number {
  if (x.den === 1n) return bitLength(x.num) - 1 + x.exponent;
  const k = bitLength(x.num) - bitLength(x.den);
  const reaches = k < 0 ? x.num << BigInt(-k) >= x.den : x.num >= x.den << BigInt(k);
  return (reaches ? k : k - 1) + x.exponent;
}

export function signOf(x: Exact): Order {
  if (x.num === 0n) return 0;
  return x.negative ? -1 : 1;
}

/** The sign of x - y. The two zeros are equal. */
export function compare(x: Exact, y: Exact): Order {
  const sign = signOf(x);
  if (sign !== signOf(y)) return sign < signOf(y) ? -1 : 1;
  if (sign === 0) return 0;
  // Different binades settle the order without a shift as long as the gap.
  const gap = floorLog2(x) - floorLog2(y);
  if (gap !== 0) return gap < 0 === x.negative ? 1 : -1;
  return signOf(sub(x, y));
}

export function equal(x: Exact, y: Exact): boolean {
  return compare(x, y) === 0;
}

/** |x| = whole + rest / unit, with 0 <= rest < unit. */
export interface Parts {
  readonly whole: bigint;
  readonly rest: bigint;
  readonly unit: bigint;
}

/** Splits |x| at the point. */
export function parts(x: Exact): Parts {
  const up = BigInt(Math.max(x.exponent, 0));
  const down = BigInt(x.exponent < 0 ? -x.exponent : 0);
  const num = x.num << up;
  const unit = x.den << down;
  if (x.den === 1n) return { whole: num >> down, rest: num & (unit - 1n), unit };
  return { whole: num / unit, rest: num % unit, unit };
}

/**
 * A dyadic that stands in for sqrt(|x|). It is the root itself where that has at most `precision` bits.
 * Otherwise both lie strictly between the same two consecutive numbers of `precision` bits, so that no
 * rounding whose thresholds have `precision` bits or fewer can tell them apart. Requires x != 0.
 */
export function sqrtStandIn(x: Exact, precision: number): Exact {
  const exponent = (floorLog2(x) >> 1) - precision + 1;
  const { whole, rest } = parts(scale(x, -2 * exponent));
  const root = floorSqrt(whole);
  const isExact = rest === 0n && root * root === whole;
  return dyadic(false, 2n * root + (isExact ? 0n : 1n), exponent - 1);
}
