// The product is exact in two limbs of precision + 2 bits, which leaves four zero bits below it. So whichever
// term moves right to meet the other loses bits only when it is too small to cancel more than two.
import { anyBit, jam, negateWhere, SIGN } from "../bits.ts";
import { ZERO } from "../codes.ts";
import type { ShortCore } from "./unit.ts";

export interface ShortFuser {
  /** The product of two nonzero significands, each first moved left to have precision + 2 bits. */
  fullProduct(x: number, y: number): number;
  fma(a: number, b: number, c: number): number;
}

export function shortFuser(core: ShortCore, mul: (a: number, b: number) => number): ShortFuser {
  const { bias, isOrdinary, kindOf, exponentOf, significandOf, deficitOf, roundLimbs } = core;
  const { cancelled, specialFused } = core;
  const limbBits = core.precision + 2;
  const limb = 1 << limbBits;
  const limbMask = limb - 1;

  function fullProduct(x: number, y: number): number {
    return (x << (deficitOf(x) + 2)) * (y << (deficitOf(y) + 2));
  }

  /** Rounds high * limb + low, where either limb may be negative and the low one may carry. */
  function settle(sign: number, exponent: number, high: number, low: number): number {
    const negative = (high + (low >> limbBits)) >> 31;
    const signedLow = negateWhere(low, negative);
    const sumHigh = negateWhere(high, negative) + (signedLow >> limbBits);
    const sumLow = signedLow & limbMask;
    if ((sumHigh | sumLow) === 0) return cancelled();
    return roundLimbs(sign ^ (negative & SIGN), exponent - 2 * limbBits + 1, sumHigh, sumLow);
  }

  /** The low limb of two moved right by `gap`, jammed. */
  function lowAligned(high: number, low: number, gap: number): number {
    if (gap >= limbBits) return jam(high, gap - limbBits) | anyBit(low);
    return ((high << (limbBits - gap)) & limbMask) | jam(low, gap);
  }

  function fuse(a: number, b: number, c: number): number {
    const x = significandOf(a);
    const y = significandOf(b);
    const z = significandOf(c);
    const product = fullProduct(x, y);
    const high = Math.floor(product / limb) | 0;
    const low = product & limbMask;
    const addend = z << (deficitOf(z) + 2);
    // Each exponent is that of the top bit of the high limb.
    const productExponent = exponentOf(a) - deficitOf(x) + exponentOf(b) - deficitOf(y) - bias + 1;
    const addendExponent = exponentOf(c) - deficitOf(z);
    const opposite = (a ^ b ^ c) >> 31;
    const gap = productExponent - addendExponent;
    if (gap >= 0) {
      const sumHigh = high + negateWhere(gap < limbBits ? addend >> gap : 0, opposite);
      const sumLow = low + negateWhere(lowAligned(addend, 0, gap), opposite);
      return settle((a ^ b) & SIGN, productExponent, sumHigh, sumLow);
    }
    const sumHigh = addend + negateWhere(-gap < limbBits ? high >> -gap : 0, opposite);
    return settle(c & SIGN, addendExponent, sumHigh, negateWhere(lowAligned(high, low, -gap), opposite));
  }

  function fma(a: number, b: number, c: number): number {
    if (isOrdinary(a) && isOrdinary(b)) {
      if (isOrdinary(c)) return fuse(a, b, c);
      if (kindOf(c, 0) === ZERO) return mul(a, b);
    }
    return specialFused(a, 0, b, 0, c, 0);
  }

  return { fullProduct, fma };
}
