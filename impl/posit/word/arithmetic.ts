// The six operations on aligned posits of `width` <= 32 bits. Each finds the leading bits of its exact result,
// sets the lowest if any bit after them is set, and leaves the rest to `round`.
// Helpers and constants are exported so that `specialize` can find them by name.
import { NAR, round, scaleOf, significandOf } from "./codec.ts";

/** The most bits that a significand has, which is at 32 bits and near one. */
export const PRECISION = 28;
export const HALF_BITS = PRECISION / 2;
export const HALF_MASK = (1 << HALF_BITS) - 1;
export const PRECISION_MASK = (1 << PRECISION) - 1;

/** Up to this width a significand has 12 bits or fewer, and one multiplication gives a whole product. */
export const SHORT_WIDTH = 16;
export const SHORT_PRECISION = 12;

/** The limbs of a fused sum, which leave an int32 room for a carry. */
export const LIMB_BITS = 30;
export const LIMB_MASK = (1 << LIMB_BITS) - 1;

/** x >> shift, with the low bit set if a bit was lost. Requires x >= 0 and shift >= 0. */
export function jam(x: number, shift: number): number {
  const count = Math.min(shift, 31);
  const kept = x >> count;
  return kept | (kept << count === x ? 0 : 1);
}

export function add(width: number, x: number, y: number): number {
  if (x === NAR || y === NAR) return NAR;
  if (x === 0 || y === 0) return x | y;
  if (((x + y) | 0) === 0) return 0;
  // Posits are ordered as their words are.
  const swap = (x ^ y) & ((Math.abs(x) - Math.abs(y)) >> 31);
  const large = x ^ swap;
  const small = y ^ swap;
  const scale = scaleOf(large);
  // Bits are lost only beyond a gap of three, and then the sum cancels one bit at most.
  const addend = jam(significandOf(small), scale - scaleOf(small));
  const opposed = (x ^ y) >> 31;
  return round(width, large >> 31, scale + 1, (significandOf(large) + ((addend ^ opposed) - opposed)) | 0);
}

export function sub(width: number, x: number, y: number): number {
  return add(width, x, (0 - y) | 0);
}

/** The significand of an aligned posit as an integer of `precision` bits. */
export function factorOf(x: number, precision: number): number {
  return significandOf(x) >> (31 - precision);
}

/** floor(u * v / 2^28), for u and v below 2^28. */
export function productHigh(u: number, v: number): number {
  const lowest = Math.imul(u & HALF_MASK, v & HALF_MASK) >> HALF_BITS;
  const middle = Math.imul(u >> HALF_BITS, v & HALF_MASK) + Math.imul(u & HALF_MASK, v >> HALF_BITS);
  return Math.imul(u >> HALF_BITS, v >> HALF_BITS) + ((middle + lowest) >> HALF_BITS);
}

/** u * v mod 2^28. */
export function productLow(u: number, v: number): number {
  return Math.imul(u, v) & PRECISION_MASK;
}

/** The product of two significands as an int32 whose bit 30 is worth one, jammed. */
export function leadingProduct(width: number, x: number, y: number): number {
  if (width <= SHORT_WIDTH) {
    return (factorOf(x, SHORT_PRECISION) * factorOf(y, SHORT_PRECISION)) << (32 - 2 * SHORT_PRECISION);
  }
  const u = factorOf(x, PRECISION);
  const v = factorOf(y, PRECISION);
  return (productHigh(u, v) << (32 - PRECISION)) | jam(productLow(u, v), 2 * PRECISION - 32);
}

export function mul(width: number, x: number, y: number): number {
  if (x === NAR || y === NAR) return NAR;
  if (x === 0 || y === 0) return 0;
  return round(width, (x ^ y) >> 31, scaleOf(x) + scaleOf(y) + 1, leadingProduct(width, x, y));
}

/** floor(u * 2^31 / v) as an int32, jammed, for 2^27 <= u, v < 2^28. Each step's numerator is exact in a double. */
export function leadingQuotient(u: number, v: number): number {
  const high = Math.floor((u * 0x8000) / v);
  const rest = (u * 0x8000 - high * v) * 0x1_0000;
  const low = Math.floor(rest / v);
  return (high << 16) | low | (low * v === rest ? 0 : 1);
}

export function div(width: number, x: number, y: number): number {
  if (x === NAR || y === NAR || y === 0) return NAR;
  if (x === 0) return 0;
  const quotient = leadingQuotient(factorOf(x, PRECISION), factorOf(y, PRECISION));
  return round(width, (x ^ y) >> 31, scaleOf(x) - scaleOf(y), quotient);
}

/** floor(sqrt(u * 2^31)), jammed, for 2^27 <= u < 2^29. */
export function leadingRoot(u: number): number {
  // The host's root is right or one too high, so the remainder fits an int32 and can be taken mod 2^32.
  const estimate = Math.floor(Math.sqrt(u * 0x8000_0000));
  const remainder = ((u << 31) - Math.imul(estimate, estimate)) | 0;
  return (estimate + (remainder >> 31)) | (remainder === 0 ? 0 : 1);
}

export function sqrt(width: number, x: number): number {
  if (x <= 0) return x === 0 ? 0 : NAR;
  const scale = scaleOf(x);
  return round(width, 0, (scale >> 1) + 2, leadingRoot(factorOf(x, PRECISION) << (scale & 1)));
}

export function fma(width: number, x: number, y: number, z: number): number {
  if (z === 0) return mul(width, x, y);
  if (x === NAR || y === NAR || z === NAR) return NAR;
  if (x === 0 || y === 0) return z;
  const u = factorOf(x, PRECISION);
  const v = factorOf(y, PRECISION);
  // Both terms become two limbs with the leading bit at 2^58, which leaves three low zeros in each.
  const upper = productHigh(u, v);
  const lower = productLow(u, v);
  const carry = upper >> (PRECISION - 1);
  const high = (upper << (2 - carry)) | (lower >> (PRECISION - 2 + carry));
  const low = (lower << (4 - carry)) & LIMB_MASK;
  const scale = scaleOf(x) + scaleOf(y) + carry;
  const addend = factorOf(z, PRECISION + 1);
  const gap = scale - scaleOf(z);
  const opposed = (x ^ y ^ z) >> 31;
  return gap > 0 || (gap === 0 && high >= addend)
    ? fusedSum(width, (x ^ y) >> 31, scale, high, low, addend, 0, gap, opposed)
    : fusedSum(width, z >> 31, scale - gap, addend, 0, high, low, 0 - gap, opposed);
}

/** Rounds high:low plus smallHigh:smallLow / 2^gap, or minus it if `opposed` is -1. The first is no less. */
export function fusedSum(
  width: number,
  sign: number,
  scale: number,
  high: number,
  low: number,
  smallHigh: number,
  smallLow: number,
  gap: number,
  opposed: number,
): number {
  const shiftedHigh = smallHigh >> Math.min(gap, LIMB_BITS);
  const shiftedLow =
    gap < LIMB_BITS
      ? ((smallHigh << (LIMB_BITS - gap)) & LIMB_MASK) | jam(smallLow, gap)
      : jam(smallHigh, gap - LIMB_BITS) | (smallLow === 0 ? 0 : 1);
  const lowSum = low + ((shiftedLow ^ opposed) - opposed);
  const highSum = high + ((shiftedHigh ^ opposed) - opposed) + (lowSum >> LIMB_BITS);
  const rest = lowSum & LIMB_MASK;
  if (highSum === 0) return rest === 0 ? 0 : round(width, sign, scale + 3 - LIMB_BITS, rest);
  const room = Math.min(Math.clz32(highSum), LIMB_BITS);
  return round(width, sign, scale + 3 - room, (highSum << room) | jam(rest, LIMB_BITS - room));
}
