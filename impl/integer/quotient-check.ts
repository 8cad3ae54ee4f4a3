import { isBelow, isEqual, type Limbs, zeroLimbs } from "./limbs.ts";
import { multiplier } from "./multiply.ts";

/** Says whether quotient * divisor + remainder = numerator and remainder < divisor. */
export type QuotientCheck = (numerator: Limbs, divisor: Limbs, quotient: Limbs, remainder: Limbs) => boolean;

/**
 * The paper's quotient check for operands of `count` limbs and a numerator of twice as many. Four 32-bit
 * limbs make its two words; the same source runs at any even `limbBits` up to 32.
 */
export function quotientCheck(count: number, limbBits: number): QuotientCheck {
  const multiplyAdd = multiplier(limbBits);
  const sum = zeroLimbs(2 * count);
  return (numerator, divisor, quotient, remainder) => {
    const carry = multiplyAdd(sum, quotient, divisor, remainder);
    return carry === 0 && isEqual(sum, numerator) && isBelow(remainder, divisor);
  };
}
