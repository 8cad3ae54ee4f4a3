import { carryOf, highShiftedRight, lowJammed, MAGNITUDE, SIGN } from "../bits.ts";
import type { LongCore, PairOperation } from "./unit.ts";

/** A sum needs a carry bit above the significand and three guard bits below it, all within a pair. */
export const MAX_PAIR_SUM_PRECISION = 60;

/** Adds b, after flipping its sign by `flip`. Both are ordinary. */
export type OrdinarySum = (aHigh: number, aLow: number, bHigh: number, bLow: number, flip: number) => number;

export function pairSum(core: LongCore): OrdinarySum {
  const { exponentOf, significandHigh, significandLow, roundPair, cancelled } = core;

  /** Requires |a| >= |b|. */
  function addOrdered(aHigh: number, aLow: number, bHigh: number, bLow: number): number {
    const exponent = exponentOf(aHigh);
    const lower = exponentOf(bHigh);
    const distance = exponent - lower + 1;
    const top = significandHigh(aHigh, aLow, exponent);
    const xLow = (significandLow(aLow) >>> 1) | (top << 31);
    const smaller = significandHigh(bHigh, bLow, lower);
    // To subtract is to add the complement and one. The sticky bit of the jammed term takes the borrow.
    const opposite = (aHigh ^ bHigh) >> 31;
    const yLow = lowJammed(smaller, significandLow(bLow), distance) ^ opposite;
    const low = (xLow + yLow - opposite) | 0;
    const high =
      ((top >>> 1) + (highShiftedRight(smaller, distance) ^ opposite) + carryOf(xLow, yLow, low)) | 0;
    return (high | low) === 0 ? cancelled() : roundPair(aHigh & SIGN, exponent + 1, high, low);
  }

  return (aHigh, aLow, bHigh, bLow, flip) => {
    const borrow = carryOf(~aLow, bLow, (~aLow + bLow) | 0);
    const isSmaller = ((aHigh & MAGNITUDE) - (bHigh & MAGNITUDE) - borrow) >> 31;
    const high = (aHigh ^ bHigh ^ flip) & isSmaller;
    const low = (aLow ^ bLow) & isSmaller;
    return addOrdered(aHigh ^ high, aLow ^ low, bHigh ^ flip ^ high, bLow ^ low);
  };
}

export function longAdder(core: LongCore, sum: OrdinarySum): Record<"add" | "sub", PairOperation> {
  const { isOrdinary, specialSum } = core;
  const signedSum: OrdinarySum = (aHigh, aLow, bHigh, bLow, flip) =>
    isOrdinary(aHigh, aLow) && isOrdinary(bHigh, bLow)
      ? sum(aHigh, aLow, bHigh, bLow, flip)
      : specialSum(aHigh, aLow, bHigh, bLow, flip);
  return {
    add: (aHigh, aLow, bHigh, bLow) => signedSum(aHigh, aLow, bHigh, bLow, 0),
    sub: (aHigh, aLow, bHigh, bLow) => signedSum(aHigh, aLow, bHigh, bLow, SIGN),
  };
}
