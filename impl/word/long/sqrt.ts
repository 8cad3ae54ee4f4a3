// Doubles estimate the 64-bit root, never too low and at most one too high. Its exact square corrects it.
import { anyBit, approximately, HALF_WEIGHT } from "../bits.ts";
import { DIGIT_MARGIN } from "./div.ts";
import type { LongCore } from "./unit.ts";

export function longRooter(core: LongCore): (high: number, low: number) => number {
  const { bias, isOrdinary, pair, normalize, product, multiplyPairs } = core;
  const { decisiveBits, roundPack, specialRoot } = core;

  /** Rounds the root of n * 2^64, for a pair n from 2^62 to 2^64 - 4. */
  function roundRoot(exponent: number, n1: number, n0: number): number {
    const rough = Math.sqrt(approximately(n1, n0));
    const whole = Math.floor(rough);
    const upper = Math.floor(whole / 0x1_0000);
    const lower = whole - upper * 0x1_0000;
    // rest = n - whole^2, in steps that are all exact because they nearly cancel.
    const rest =
      ((n1 >>> 0) - upper * upper) * HALF_WEIGHT - upper * lower * 0x2_0000 + (n0 >>> 0) - lower * lower;
    // sqrt(n) - whole = rest / (sqrt(n) + whole).
    const fraction = Math.floor((rest / (rough + whole)) * HALF_WEIGHT + DIGIT_MARGIN);
    const high = (whole + Math.floor(fraction / HALF_WEIGHT)) | 0;
    const low = fraction | 0;
    if ((low & decisiveBits) !== 0) return roundPack(0, exponent, high, low);
    return roundChecked(exponent, high, low, n0);
  }

  /** Rounds the root, given an estimate of it and the third limb of its square. */
  function roundChecked(exponent: number, high: number, low: number, n0: number): number {
    multiplyPairs(high, low, high, low);
    // The square is within 2^66 of n * 2^64, so the difference of their third limbs shows the sign.
    const excess = (product[2] - n0) | 0;
    const isInexact = anyBit(excess | product[1] | product[0]);
    const isTooHigh = isInexact & ~(excess >> 31);
    const borrow = isTooHigh & ~anyBit(low);
    return roundPack(0, exponent, (high - borrow) | 0, (low - isTooHigh) | isInexact);
  }

  return function sqrt(high: number, low: number): number {
    if (high < 0 || !isOrdinary(high, low)) return specialRoot(high, low);
    const doubled = normalize(high, low) + bias;
    const isEven = ~doubled & 1;
    const n0 = (pair[0] >>> isEven) | ((pair[1] & isEven) << 31);
    return roundRoot(doubled >> 1, (pair[1] >>> isEven) | 0, n0);
  };
}
