// Long division in radix 2^32. Doubles only estimate each digit; the exact remainder corrects it.
import { anyBit, approximately, carryOf, HALF_WEIGHT, SIGN } from "../bits.ts";
import type { Scratch } from "../shape.ts";
import type { LongCore, PairOperation } from "./unit.ts";

/** Exceeds the error of an estimate below 2^32, so that its floor is the digit or one too many. */
export const DIGIT_MARGIN = 2 ** -16;

/** The next digit of rest / divisor or the one after it, as an int32. */
export function estimateDigit(restHigh: number, restLow: number, d1: number, d0: number): number {
  const estimate = approximately(restHigh, restLow) * (HALF_WEIGHT / approximately(d1, d0)) + DIGIT_MARGIN;
  return estimate < HALF_WEIGHT ? estimate | 0 : -1;
}

/**
 * Divides rest * 2^32 by a pair, leaves the remainder in `rest`, and returns the digit as an int32.
 * Requires rest < divisor < 2^63, so that a remainder of either sign fits a pair.
 */
export type DigitDivider = (divisorHigh: number, divisorLow: number) => number;

export function digitDivider(rest: Scratch): DigitDivider {
  function restore(d1: number, d0: number): void {
    const low = (rest[0] + d0) | 0;
    rest[1] += d1 + carryOf(rest[0], d0, low);
    rest[0] = low;
  }
  return function divideDigit(d1: number, d0: number): number {
    const digit = estimateDigit(rest[1], rest[0], d1, d0);
    // The high half of digit * d0, from 16-bit pieces.
    const inner = ((digit >>> 16) * (d0 & 0xffff) + (((digit & 0xffff) * (d0 & 0xffff)) >>> 16)) | 0;
    const outer = ((digit & 0xffff) * (d0 >>> 16) + (inner & 0xffff)) | 0;
    const carried = ((digit >>> 16) * (d0 >>> 16) + (inner >>> 16) + (outer >>> 16)) | 0;
    const low = (0 - Math.imul(digit, d0)) | 0;
    const high = (rest[0] - Math.imul(digit, d1) - carried - anyBit(low)) | 0;
    rest[0] = low;
    rest[1] = high;
    if (high < 0) restore(d1, d0);
    return (digit + (high >> 31)) | 0;
  };
}

export function longDivider(core: LongCore): PairOperation {
  const { bias, isOrdinary, pair, normalize, divideDigit, decisiveBits, roundPack, specialQuotient } = core;

  return function div(aHigh: number, aLow: number, bHigh: number, bLow: number): number {
    if (!isOrdinary(aHigh, aLow) || !isOrdinary(bHigh, bLow))
      return specialQuotient(aHigh, aLow, bHigh, bLow);
    const below = normalize(bHigh, bLow);
    const d1 = pair[1];
    const d0 = pair[0];
    const above = normalize(aHigh, aLow);
    const n1 = pair[1];
    const n0 = pair[0];
    // Significands end in two zero bits or more. The numerator moves so that the quotient is in [1/2, 1).
    const isBelow = (n1 - d1 - (((n0 >>> 1) - (d0 >>> 1)) >>> 31)) >>> 31;
    pair[0] = (n0 >>> (2 - isBelow)) | (n1 << (30 + isBelow));
    pair[1] = n1 >>> (2 - isBelow);
    const halfHigh = d1 >>> 1;
    const halfLow = (d0 >>> 1) | (d1 << 31);
    const high = divideDigit(halfHigh, halfLow);
    let low = estimateDigit(pair[1], pair[0], halfHigh, halfLow);
    if ((low & decisiveBits) === 0) low = divideDigit(halfHigh, halfLow) | anyBit(pair[1] | pair[0]);
    return roundPack((aHigh ^ bHigh) & SIGN, above - below + bias - isBelow, high, low);
  };
}
