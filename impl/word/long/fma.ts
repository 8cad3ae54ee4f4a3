// The product is exact in 128 bits, with a carry bit above it and three zero bits or more below. So whichever
// term moves right to meet the other loses bits only when it is too small to cancel more than two.
import { anyBit, carryOf, SIGN } from "../bits.ts";
import { ZERO } from "../codes.ts";
import { type Scratch, scratch } from "../shape.ts";
import type { LongCore, PairOperation, TripleOperation } from "./unit.ts";

/** Moves four limbs right by any distance from 0, and sets the low bit if a bit was lost. */
export function jamQuad(x: Scratch, distance: number): void {
  let x0 = x[0];
  let x1 = x[1];
  let x2 = x[2];
  let x3 = x[3];
  let lost = 0;
  for (let limbs = 0; limbs < 4 && limbs < distance >> 5; limbs++) {
    lost |= x0;
    x0 = x1;
    x1 = x2;
    x2 = x3;
    x3 = 0;
  }
  const offset = distance & 31;
  const back = 31 - offset;
  x[0] = (x0 >>> offset) | ((x1 << 1) << back) | anyBit(lost | ((x0 << 1) << back));
  x[1] = (x1 >>> offset) | ((x2 << 1) << back);
  x[2] = (x2 >>> offset) | ((x3 << 1) << back);
  x[3] = x3 >>> offset;
}

/** a * b + c for ordinary operands. */
export function ordinaryFuser(core: LongCore): TripleOperation {
  const { bias, pair, normalize, product, multiplyPairs, roundQuad, cancelled } = core;
  const addend = scratch(4);

  /** Rounds the sum of the aligned terms, or their difference where `opposite` is -1. */
  function settle(sign: number, exponent: number, opposite: number): number {
    const sum0 = (product[0] + (addend[0] ^ opposite) - opposite) | 0;
    const sum1 = (product[1] + (addend[1] ^ opposite) + carryOf(product[0], addend[0] ^ opposite, sum0)) | 0;
    const sum2 = (product[2] + (addend[2] ^ opposite) + carryOf(product[1], addend[1] ^ opposite, sum1)) | 0;
    const sum3 = (product[3] + (addend[3] ^ opposite) + carryOf(product[2], addend[2] ^ opposite, sum2)) | 0;
    if ((sum3 | sum2 | sum1 | sum0) === 0) return cancelled();
    // Negation complements each limb, and adds one as far as the limbs below are zero.
    const negative = (sum3 & opposite) >> 31;
    const x0 = ((sum0 ^ negative) - negative) | 0;
    const x1 = ((sum1 ^ negative) - (sum0 === 0 ? negative : 0)) | 0;
    const x2 = ((sum2 ^ negative) - ((sum1 | sum0) === 0 ? negative : 0)) | 0;
    const x3 = ((sum3 ^ negative) - ((sum2 | sum1 | sum0) === 0 ? negative : 0)) | 0;
    return roundQuad(sign ^ (negative & SIGN), exponent, x3, x2, x1, x0);
  }

  // Each exponent is that of bit 127.
  return function fuse(aHigh, aLow, bHigh, bLow, cHigh, cLow): number {
    const first = normalize(aHigh, aLow);
    const xHigh = pair[1];
    const xLow = pair[0];
    const productExponent = first + normalize(bHigh, bLow) - bias + 2;
    multiplyPairs(xHigh, xLow, pair[1] >>> 1, (pair[0] >>> 1) | (pair[1] << 31));
    const gap = productExponent - normalize(cHigh, cLow) - 1;
    addend[3] = pair[1] >>> 1;
    addend[2] = (pair[0] >>> 1) | (pair[1] << 31);
    addend[1] = 0;
    addend[0] = 0;
    if (gap >= 0) jamQuad(addend, gap);
    else jamQuad(product, -gap);
    const exponent = productExponent - (gap & (gap >> 31));
    return settle((aHigh ^ bHigh) & SIGN, exponent, (aHigh ^ bHigh ^ cHigh) >> 31);
  };
}

export function longFuser(core: LongCore, mul: PairOperation, fuse: TripleOperation): TripleOperation {
  const { isOrdinary, kindOf, specialFused } = core;
  return (aHigh, aLow, bHigh, bLow, cHigh, cLow) => {
    if (isOrdinary(aHigh, aLow) && isOrdinary(bHigh, bLow)) {
      if (isOrdinary(cHigh, cLow)) return fuse(aHigh, aLow, bHigh, bLow, cHigh, cLow);
      if (kindOf(cHigh, cLow) === ZERO) return mul(aHigh, aLow, bHigh, bLow);
    }
    return specialFused(aHigh, aLow, bHigh, bLow, cHigh, cLow);
  };
}
