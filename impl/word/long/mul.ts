import { SIGN } from "../bits.ts";
import type { Scratch } from "../shape.ts";
import type { LongCore, PairOperation } from "./unit.ts";

/** Writes the 128-bit product of two unsigned pairs, least significant limb first. */
export type PairMultiplier = (xHigh: number, xLow: number, yHigh: number, yLow: number) => void;

export function pairMultiplier(product: Scratch): PairMultiplier {
  // The schoolbook method on 16-bit digits: a product of two digits plus two more digits fits 32 bits.
  return function multiplyPairs(xHigh: number, xLow: number, yHigh: number, yLow: number): void {
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    // Each row takes one digit of y and finishes one of the product, so each second row completes a limb.
    let finished = 0;
    for (let row = 0; row < 4; row++) {
      const digit = ((row < 2 ? yLow : yHigh) >>> ((row & 1) << 4)) & 0xffff;
      const sum0 = ((xLow & 0xffff) * digit + (sum1 & 0xffff)) | 0;
      sum1 = ((xLow >>> 16) * digit + (sum2 & 0xffff) + (sum0 >>> 16)) | 0;
      sum2 = ((xHigh & 0xffff) * digit + (sum3 & 0xffff) + (sum1 >>> 16)) | 0;
      sum3 = ((xHigh >>> 16) * digit + (sum3 >>> 16) + (sum2 >>> 16)) | 0;
      product[row >> 1] = (sum0 & 0xffff) * 0x1_0000 + finished;
      finished = sum0 & 0xffff;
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
