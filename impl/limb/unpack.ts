// From a word with IEEE conventions to a sign, an exponent and a significand that fills its limbs from the top.
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import { bitLength, LIMB_BITS, type Limbs } from "../integer/limbs.ts";
import { bitsFrom, shiftRight } from "../integer/shift.ts";
import { NOT_FINITE, ZERO_EXPONENT } from "../wide/exponents.ts";

/** Zero bits below every significand: a guard bit, a sticky bit, and one that a subtraction may cancel. */
export const SPARE_BITS = 3;

export const TOP_BIT = 1 << 31;

/** How many limbs hold a significand of the layout. */
export function significandLimbs({ precision }: Descriptor): number {
  return Math.ceil((precision + SPARE_BITS) / LIMB_BITS);
}

/** The sign bit. */
export function signOf(layout: Descriptor, word: Limbs): number {
  return bitsFrom(word, layout.width - 1) & 1;
}

/**
 * Writes a significand with its top bit set, subnormals included, and returns the exponent e for which the
 * magnitude is significand * 2^e. A zero writes 0 and returns ZERO_EXPONENT. `significand` may be longer than needed.
 */
export function unpack(layout: Descriptor, flushes: boolean, significand: Limbs, word: Limbs): number {
  const fieldMask = (1 << layout.exponentBits) - 1;
  const field = bitsFrom(word, layout.fractionBits) & fieldMask;
  if (field === fieldMask) return NOT_FINITE;
  const size = LIMB_BITS * significand.length;
  const shift = layout.precision - size;
  // The sign and exponent fall off the top, but for the exponent's low bit, in the place of the hidden bit.
  shiftRight(significand, word, shift);
  if (field !== 0) {
    significand[significand.length - 1] |= TOP_BIT;
    return layout.leastQuantum + field - 1 + shift;
  }
  const leadingZeros = size - bitLength(significand);
  if (leadingZeros === size || flushes) {
    significand.fill(0);
    return ZERO_EXPONENT;
  }
  shiftRight(significand, word, shift - leadingZeros);
  return layout.leastQuantum + shift - leadingZeros;
}
