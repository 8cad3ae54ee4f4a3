import { carryOf, multiplyHigh, SIGN } from "../bits.ts";
import type { LongCore, PairOperation } from "./unit.ts";

/** Writes the 128-bit product of two unsigned pairs, least significant limb first. */
export function multiplyPairs(out: Uint32Array, x1: number, x0: number, y1: number, y0: number): void {
  // A product of two limbs plus two more limbs fits two limbs, so no high half overflows.
  const lowest = multiplyHigh(x0, y0);
  const first = Math.imul(x1, y0);
  const firstSum = (first + lowest) | 0;
  const firstHigh = (multiplyHigh(x1, y0) + carryOf(first, lowest, firstSum)) | 0;
  const second = Math.imul(x0, y1);
  const secondSum = (second + firstSum) | 0;
  const secondHigh = (multiplyHigh(x0, y1) + carryOf(second, firstSum, secondSum)) | 0;
  const middle = (firstHigh + secondHigh) | 0;
  const top = Math.imul(x1, y1);
  const topSum = (top + middle) | 0;
  out[0] = Math.imul(x0, y0);
  out[1] = secondSum;
  out[2] = topSum;
  out[3] = multiplyHigh(x1, y1) + carryOf(firstHigh, secondHigh, middle) + carryOf(top, middle, topSum);
}

export function longMultiplier(core: LongCore): PairOperation {
  const { bias, isOrdinary, exponentOf, significandHigh, significandLow, roundQuad, specialProduct } = core;
  const x = new Uint32Array(4);

  return function mul(aHigh: number, aLow: number, bHigh: number, bLow: number): number {
    if (!isOrdinary(aHigh, aLow) || !isOrdinary(bHigh, bLow)) return specialProduct(aHigh, aLow, bHigh, bLow);
    const first = significandHigh(aHigh, aLow);
    multiplyPairs(x, first, significandLow(aLow), significandHigh(bHigh, bLow), significandLow(bLow));
    const exponent = exponentOf(aHigh) + exponentOf(bHigh) - bias + 1;
    return roundQuad((aHigh ^ bHigh) & SIGN, exponent, x[3] | 0, x[2] | 0, x[1] | 0, x[0] | 0);
  };
}
