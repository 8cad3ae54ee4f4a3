// Long division in radix 2^32. Doubles only estimate each digit; the exact remainder corrects it.
import { anyBit, approximately, carryOf, HALF_WEIGHT, multiplyHigh, SIGN } from "../bits.ts";
import type { LongCore, PairOperation } from "./unit.ts";

/** Exceeds the error of an estimate below 2^32, so that its floor is the digit or one too many. */
export const DIGIT_MARGIN = 2 ** -16;

/**
 * Divides rest * 2^32 by the pair d1:d0, leaves the remainder in `rest`, and returns the digit as an int32.
 * Requires rest < divisor < 2^63, so that a remainder of either sign fits a pair.
 */
export function divideDigit(rest: Int32Array, d1: number, d0: number): number {
  const estimate = (approximately(rest[1], rest[0]) / approximately(d1, d0)) * HALF_WEIGHT;
  const digit = Math.floor(estimate + DIGIT_MARGIN) | 0;
  // A digit of 2^32 wraps to 0, and loses its product with the divisor, which is d0 in the high half.
  const wrapped = estimate + DIGIT_MARGIN >= HALF_WEIGHT ? d0 : 0;
  const low = (0 - Math.imul(digit, d0)) | 0;
  const high = (rest[0] - wrapped - Math.imul(digit, d1) - multiplyHigh(digit, d0) - anyBit(low)) | 0;
  const tooHigh = high >> 31;
  const restored = (low + (d0 & tooHigh)) | 0;
  rest[0] = restored;
  rest[1] = high + (d1 & tooHigh) + carryOf(low, d0 & tooHigh, restored);
  return (digit + tooHigh) | 0;
}

export function longDivider(core: LongCore): PairOperation {
  const { bias, isOrdinary, normalize, roundPack, specialQuotient } = core;
  const rest = new Int32Array(2);
  const divisor = new Int32Array(2);

  return function div(aHigh: number, aLow: number, bHigh: number, bLow: number): number {
    if (!isOrdinary(aHigh, aLow) || !isOrdinary(bHigh, bLow))
      return specialQuotient(aHigh, aLow, bHigh, bLow);
    const exponent = normalize(rest, aHigh, aLow) - normalize(divisor, bHigh, bLow) + bias;
    // Significands end in two zero bits or more. The numerator moves so that the quotient is in [1/2, 1).
    const d1 = divisor[1] >>> 1;
    const d0 = (divisor[0] >>> 1) | (divisor[1] << 31);
    const borrow = carryOf(~rest[0], divisor[0], (~rest[0] + divisor[0]) | 0);
    const isBelow = (((rest[1] - divisor[1]) | 0) - borrow) >>> 31;
    rest[0] = (rest[0] >>> (2 - isBelow)) | (rest[1] << (30 + isBelow));
    rest[1] >>>= 2 - isBelow;
    const high = divideDigit(rest, d1, d0);
    const low = divideDigit(rest, d1, d0);
    return roundPack((aHigh ^ bHigh) & SIGN, exponent - isBelow, high, low | anyBit(rest[1] | rest[0]));
  };
}
