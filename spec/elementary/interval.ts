// Interval arithmetic on dyadics. Every operation rounds outward, so its result contains the true one.
import * as exact from "../numerics/exact.ts";
import { bitLength, floorSqrt, pow2 } from "../numerics/integer.ts";

/** The reals from lo * 2^exponent to hi * 2^exponent. Results computed from it keep about `precision` bits. */
export interface Interval {
  readonly lo: bigint;
  readonly hi: bigint;
  readonly exponent: number;
  readonly precision: number;
}

export function integer(n: bigint): Interval {
  return { lo: n, hi: n, exponent: 0, precision: 0 };
}

export const ONE: Interval = integer(1n);
export const TWO: Interval = integer(2n);

/** The narrowest interval of `precision` bits that contains x. */
export function around(x: exact.Exact, precision: number): Interval {
  if (x.num === 0n) return { lo: 0n, hi: 0n, exponent: 0, precision };
  const exponent = exact.floorLog2(x) - precision + 1;
  const { whole, rest } = exact.parts(exact.scale(x, -exponent));
  const magnitude = { lo: whole, hi: rest === 0n ? whole : whole + 1n, exponent, precision };
  return x.negative ? negate(magnitude) : magnitude;
}

export function lower(x: Interval): exact.Exact {
  return exact.rational(x.lo, 1n, x.exponent);
}

export function upper(x: Interval): exact.Exact {
  return exact.rational(x.hi, 1n, x.exponent);
}

/** The least k such that every member is below 2^k in magnitude. Requires a member other than zero. */
export function ceiling(x: Interval): number {
  return bitLength(x.lo + x.hi < 0n ? -x.lo : x.hi) + x.exponent;
}

/** Whether all members have one sign and agree to `bits` leading bits. */
export function isAccurate({ lo, hi }: Interval, bits: number): boolean {
  return (hi - lo) << BigInt(bits) < (lo > 0n ? lo : -hi);
}

/** x with both ends moved outward to multiples of 2^exponent. */
export function onScale(x: Interval, exponent: number): Interval {
  const shift = BigInt(exponent - x.exponent);
  return { lo: x.lo >> shift, hi: -(-x.hi >> shift), exponent, precision: x.precision };
}

/** x with no more than about `precision` bits. */
export function trimmed(x: Interval, precision: number): Interval {
  const { lo, hi, exponent } = onScale(x, Math.max(ceiling(x) - precision, x.exponent));
  return { lo, hi, exponent, precision };
}

export function negate(x: Interval): Interval {
  return { lo: -x.hi, hi: -x.lo, exponent: x.exponent, precision: x.precision };
}

/** x * 2^k. */
export function scale(x: Interval, k: number): Interval {
  return { lo: x.lo, hi: x.hi, exponent: x.exponent + k, precision: x.precision };
}

export function add(x: Interval, y: Interval): Interval {
  const precision = Math.max(x.precision, y.precision);
  if (x.lo === 0n && x.hi === 0n) return trimmed(y, precision);
  if (y.lo === 0n && y.hi === 0n) return trimmed(x, precision);
  const exponent = Math.max(ceiling(x), ceiling(y)) - precision;
  const left = onScale(x, exponent);
  const right = onScale(y, exponent);
  return { lo: left.lo + right.lo, hi: left.hi + right.hi, exponent, precision };
}

export function sub(x: Interval, y: Interval): Interval {
  return add(x, negate(y));
}

export function mul(x: Interval, y: Interval): Interval {
  const [lo, , , hi] = [x.lo * y.lo, x.lo * y.hi, x.hi * y.lo, x.hi * y.hi].sort((a, b) => (a < b ? -1 : 1));
  const precision = Math.max(x.precision, y.precision);
  return trimmed({ lo, hi, exponent: x.exponent + y.exponent, precision }, precision);
}

/** x / y. Throws a RangeError if y contains zero. */
export function div(x: Interval, y: Interval): Interval {
  if (y.hi < 0n) return div(negate(x), negate(y));
  if (y.lo <= 0n) throw new RangeError("The divisor's interval contains zero.");
  const precision = Math.max(x.precision, y.precision);
  const shift = precision + bitLength(y.hi);
  const one = pow2(shift);
  return mul(x, { lo: one / y.hi, hi: (one + y.lo - 1n) / y.lo, exponent: -shift - y.exponent, precision });
}

/** The roots of the members of x that are not negative. */
export function sqrt(x: Interval): Interval {
  const exponent = (ceiling(x) >> 1) - x.precision;
  const { lo, hi } = onScale(x, 2 * exponent);
  return { lo: lo > 0n ? floorSqrt(lo) : 0n, hi: floorSqrt(hi) + 1n, exponent, precision: x.precision };
}

/** The image of x under an increasing function, given enclosures of that function at single points. */
export function image(enclose: (x: exact.Exact, precision: number) => Interval, x: Interval): Interval {
  const least = enclose(lower(x), x.precision);
  const most = enclose(upper(x), x.precision);
  const exponent = Math.min(least.exponent, most.exponent);
  return {
    lo: onScale(least, exponent).lo,
    hi: onScale(most, exponent).hi,
    exponent,
    precision: x.precision,
  };
}

/** The integer nearest to the lower end of x. */
export function nearestInteger(x: Interval): bigint {
  return (onScale(x, -1).lo + 1n) >> 1n;
}
