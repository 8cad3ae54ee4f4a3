// The one place where the limb kernels round, and settle overflow and underflow.
import { INEXACT, OVERFLOW, UNDERFLOW } from "../../spec/core/flags.ts";

import { bitLength, LIMB_BITS, type Limbs } from "../integer/limbs.ts";
import { bitsFrom, flipBits, shiftRightRound } from "../integer/shift.ts";
import type { Target } from "../wide/target.ts";

/**
 * Writes the word for (-1)^sign * value * 2^exponent and returns its flags. The value is exact, or is
 * jammed and has at least two bits more than the precision.
 */
export type Packer = (word: Limbs, sign: number, value: Limbs, exponent: number) => number;

/** The packer of a layout with IEEE conventions. */
export function packer(target: Target): Packer {
  const { width, exponentBits, fractionBits, precision, minExponent } = target.layout;
  const infiniteField = (1 << exponentBits) - 1;
  const top = (width - 1) >> 5;
  const headShift = fractionBits - LIMB_BITS * top;
  const isHeadOnTop = headShift >= 0;
  const overflowed = target.overflowed.map((code) => {
    const word = new Uint32Array(Math.ceil(width / LIMB_BITS));
    for (let i = 0; i < word.length; i++)
      word[i] = Number(BigInt.asUintN(LIMB_BITS, code >> BigInt(LIMB_BITS * i)));
    return word;
  });

  function packConstant(word: Limbs, sign: number, overflows: boolean): void {
    for (let i = 0; i < word.length; i++) word[i] = overflows ? overflowed[sign][i] : 0;
    if (!overflows) flipBits(word, width - 1, sign);
  }

  /** For a value below the least normal number, whose leading bit has the weight 2^log. */
  function packSmall(word: Limbs, sign: number, value: Limbs, exponent: number, log: number): number {
    const increments = target.increments[sign];
    const shift = minExponent - fractionBits - exponent;
    let isTiny = true;
    if (log === minExponent - 1 && !target.isTinyBefore) {
      shiftRightRound(word, value, shift - 1, increments);
      isTiny = bitsFrom(word, precision) === 0;
    }
    if (isTiny && target.flushes) {
      packConstant(word, sign, false);
      return UNDERFLOW | INEXACT;
    }
    // A carry into the exponent field gives the least normal number, as it should.
    const isInexact = shiftRightRound(word, value, shift, increments);
    flipBits(word, width - 1, sign);
    if (!isInexact) return 0;
    return isTiny ? UNDERFLOW | INEXACT : INEXACT;
  }

  return (word, sign, value, exponent) => {
    const length = bitLength(value);
    if (length === 0) {
      packConstant(word, sign, false);
      return 0;
    }
    const log = exponent + length - 1;
    if (log < minExponent) return packSmall(word, sign, value, exponent, log);
    const isInexact = shiftRightRound(word, value, length - precision, target.increments[sign]);
    // The hidden bit reads as 1, or as 2 if rounding carried out of the significand.
    const hidden = isHeadOnTop ? word[top] >>> headShift : bitsFrom(word, fractionBits);
    const field = log - minExponent + hidden;
    if (field >= infiniteField) {
      packConstant(word, sign, true);
      return OVERFLOW | INEXACT;
    }
    const head = (hidden ^ field) | (sign << exponentBits);
    if (isHeadOnTop) word[top] ^= head << headShift;
    else flipBits(word, fractionBits, head);
    return isInexact ? INEXACT : 0;
  };
}
