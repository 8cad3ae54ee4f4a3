// Doubles estimate the 64-bit root, never too low and at most one too high. Its exact square corrects it.
import { anyBit, approximately, HALF_WEIGHT } from "../bits.ts";
import { DIGIT_MARGIN } from "./div.ts";
import { multiplyPairs } from "./mul.ts";
import type { LongCore } from "./unit.ts";

/** The pair n1:n0 less the square of an integer within one of its root. Every step is exact. */
export function lessSquare(n1: number, n0: number, root: number): number {
  const upper = Math.floor(root / 0x1_0000);
  const lower = root - upper * 0x1_0000;
  return ((n1 >>> 0) - upper * upper) * HALF_WEIGHT - upper * lower * 0x2_0000 + (n0 >>> 0) - lower * lower;
}

export function longRooter(core: LongCore): (high: number, low: number) => number {
  const { bias, isOrdinary, normalize, roundPack, specialRoot } = core;
  const significand = new Int32Array(2);
  const square = new Uint32Array(4);

  /** Rounds the root of n * 2^64, for a pair n from 2^62 to 2^64 - 4. */
  function roundRoot(exponent: number, n1: number, n0: number): number {
    const rough = Math.sqrt(approximately(n1, n0));
    const whole = Math.floor(rough);
    // sqrt(n) - whole = (n - whole^2) / (sqrt(n) + whole), which loses nothing to cancellation.
    const fraction = Math.floor((lessSquare(n1, n0, whole) / (rough + whole)) * HALF_WEIGHT + DIGIT_MARGIN);
    const high = (whole + Math.floor(fraction / HALF_WEIGHT)) | 0;
    const low = fraction | 0;
    multiplyPairs(square, high, low, high, low);
    // The square is within 2^66 of n * 2^64, so the difference of their third limbs shows the sign.
    const excess = (square[2] - n0) | 0;
    const isInexact = anyBit(excess | square[1] | square[0]);
    const isTooHigh = isInexact & ~(excess >> 31);
    const borrow = isTooHigh & ~anyBit(low);
    return roundPack(0, exponent, (high - borrow) | 0, (low - isTooHigh) | isInexact);
  }

  return function sqrt(high: number, low: number): number {
    if (high < 0 || !isOrdinary(high, low)) return specialRoot(high, low);
    const doubled = normalize(significand, high, low) + bias;
    const isEven = ~doubled & 1;
    const n0 = (significand[0] >>> isEven) | ((significand[1] & isEven) << 31);
    return roundRoot(doubled >> 1, (significand[1] >>> isEven) | 0, n0);
  };
}
