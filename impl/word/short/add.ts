import { jam, MAGNITUDE, negateWhere, SIGN } from "../bits.ts";
import type { ShortCore } from "./unit.ts";

/** Cancellation after an inexact alignment costs one bit at most, which leaves a guard and a sticky bit. */
export const SHORT_GUARD_BITS = 3;

export interface ShortAdder {
  /**
   * The magnitude of the sum of two ordinary words, jammed three places below the last place of the first,
   * whose exponent is given and whose magnitude must be at least the second's.
   */
  alignedSum(larger: number, smaller: number, exponent: number): number;
  add(a: number, b: number): number;
  sub(a: number, b: number): number;
}

export function shortAdder(core: ShortCore): ShortAdder {
  const { isOrdinary, exponentOf, significandOf, roundWhole, cancelled, specialSum } = core;
  const placesBelow = core.precision - 1 + SHORT_GUARD_BITS;

  function alignedSum(larger: number, smaller: number, exponent: number): number {
    const lower = exponentOf(smaller);
    const aligned = jam(significandOf(smaller, lower) << SHORT_GUARD_BITS, exponent - lower);
    // An even number less a jammed one is the jammed difference: the sticky bit takes the borrow.
    const signed = negateWhere(aligned, (larger ^ smaller) >> 31);
    return ((significandOf(larger, exponent) << SHORT_GUARD_BITS) + signed) | 0;
  }

  function addOrdinary(a: number, b: number): number {
    const exchange = (a ^ b) & (((a & MAGNITUDE) - (b & MAGNITUDE)) >> 31);
    const larger = a ^ exchange;
    const exponent = exponentOf(larger);
    const sum = alignedSum(larger, b ^ exchange, exponent);
    return sum === 0 ? cancelled() : roundWhole(larger & SIGN, exponent - placesBelow, sum);
  }

  function add(a: number, b: number): number {
    return isOrdinary(a) && isOrdinary(b) ? addOrdinary(a, b) : specialSum(a, 0, b, 0, 0);
  }

  function sub(a: number, b: number): number {
    return isOrdinary(a) && isOrdinary(b) ? addOrdinary(a, b ^ SIGN) : specialSum(a, 0, b, 0, SIGN);
  }

  return { alignedSum, add, sub };
}
