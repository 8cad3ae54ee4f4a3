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
  return (word[word.length - 1] >>> (layout.width - 1)) & 1;
}

/**
 * Writes a significand with its top bit set, subnormals included, and returns the exponent e for which the
 * magnitude is significand * 2^e. A zero writes 0 and returns ZERO_EXPONENT.
 */
export type Unpacker = (significand: Limbs, word: Limbs) => number;

/** The unpacker into `significandLimbs(layout)` limbs. */
export function unpacker(layout: Descriptor, flushes: boolean): Unpacker {
  const { fractionBits, precision, leastQuantum } = layout;
  const fieldMask = (1 << layout.exponentBits) - 1;
  const count = significandLimbs(layout);
  const size = LIMB_BITS * count;
  const shift = precision - size;

  function unpackSmall(significand: Limbs, word: Limbs): number {
    const leadingZeros = size - bitLength(significand);
    if (leadingZeros === size || flushes) {
      significand.fill(0);
      return ZERO_EXPONENT;
    }
    shiftRight(significand, word, shift - leadingZeros);
    return leastQuantum + shift - leadingZeros;
  }

  return (significand, word) => {
    const field = bitsFrom(word, fractionBits) & fieldMask;
    if (field === fieldMask) return NOT_FINITE;
    // The sign and exponent fall off the top, but for the exponent's low bit, in the place of the hidden bit.
    shiftRight(significand, word, shift);
    if (field === 0) return unpackSmall(significand, word);
    significand[count - 1] |= TOP_BIT;
    return leastQuantum + field - 1 + shift;
  };
}
