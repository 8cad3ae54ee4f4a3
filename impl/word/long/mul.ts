import { SIGN } from "../bits.ts";
import type { Scratch } from "../shape.ts";
import type { LongCore, PairOperation } from "./unit.ts";

/** Writes the 128-bit product of two unsigned pairs, least significant limb first. */
export type PairMultiplier = (xHigh: number, xLow: number, yHigh: number, yLow: number) => void;

export function pairMultiplier(product: Scratch): PairMultiplier {
  // The schoolbook method on 16-bit digits: a product of two digits plus two more digits fits 32 bits.
  return function multiplyPairs(xHigh: number, xLow: number, yHigh: number, yLow: number): void {
    const x0 = xLow & 0xffff;
    const x1 = xLow >>> 16;
    const x2 = xHigh & 0xffff;
    const x3 = xHigh >>> 16;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    // Two rows take one limb of y, and finish one of the product.
    for (let limb = 0; limb < 2; limb++) {
      const y = limb === 0 ? yLow : yHigh;
      const y0 = y & 0xffff;
      const first = (x0 * y0 + (sum1 & 0xffff)) | 0;
      sum1 = (x1 * y0 + (sum2 & 0xffff) + (first >>> 16)) | 0;
      sum2 = (x2 * y0 + (sum3 & 0xffff) + (sum1 >>> 16)) | 0;
      sum3 = (x3 * y0 + (sum3 >>> 16) + (sum2 >>> 16)) | 0;
      const y1 = y >>> 16;
      const second = (x0 * y1 + (sum1 & 0xffff)) | 0;
      sum1 = (x1 * y1 + (sum2 & 0xffff) + (second >>> 16)) | 0;
      sum2 = (x2 * y1 + (sum3 & 0xffff) + (sum1 >>> 16)) | 0;
      sum3 = (x3 * y1 + (sum3 >>> 16) + (sum2 >>> 16)) | 0;
      product[limb] = (second & 0xffff) * 0x1_0000 + (first & 0xffff);
    }
    product[2] = (sum2 & 0xffff) * 0x1_0000 + (sum1 & 0xffff);
    product[3] = sum3;
  };
}

export function longMultiplier(core: LongCore): PairOperation {
  const { bias, isOrdinary, exponentOf, significandHigh, significandLow, specialProduct } = core;
  const { product, multiplyPairs, roundQuad } = core;

  return function mul(aHigh: number, aLow: number, bHigh: number, bLow: number): number {
    if (!isOrdinary(aHigh, aLow) || !isOrdinary(bHigh, bLow)) return specialProduct(aHigh, aLow, bHigh, bLow);
    const first = exponentOf(aHigh);
    const second = exponentOf(bHigh);
    const xHigh = significandHigh(aHigh, aLow, first);
    multiplyPairs(xHigh, significandLow(aLow), significandHigh(bHigh, bLow, second), significandLow(bLow));
    const exponent = first + second - bias + 1;
    return roundQuad((aHigh ^ bHigh) & SIGN, exponent, product[3], product[2], product[1], product[0]);
  };
}
