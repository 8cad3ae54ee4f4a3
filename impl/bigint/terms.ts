// Finite numbers as the bigint kernels hold them, and their sum in bounded space.
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import { lengthWithin, lowBits, shiftRightJam, toBig } from "../integer/big.ts";
import { NOT_FINITE, ZERO_EXPONENT } from "../wide/exponents.ts";

/** (-1)^sign * significand * 2^exponent, with a significand below 2^bound. */
export interface Term {
  readonly sign: number;
  readonly significand: bigint;
  readonly exponent: number;
  readonly bound: number;
}

/** Kept below the larger term of a sum: a guard bit, a sticky bit, and one that a subtraction may cancel. */
export const SPARE_BITS = 3;

/** Reads words of any policy. A nonzero significand has exactly the layout's precision, subnormals included. */
export function unpacker(layout: Descriptor, flushes: boolean): (word: bigint) => Term {
  const { exponentBits, precision: bound, leastQuantum, signBit, maxFinite } = layout;
  const fractionBits = BigInt(layout.fractionBits);
  const hidden = 1n << fractionBits;
  const fractionMask = hidden - 1n;
  const fieldMask = (1 << exponentBits) - 1;
  const hasNegativeZero = layout.policy !== "fnuz";

  function unpackSmall(sign: number, fraction: bigint): Term {
    if (fraction === 0n && sign === 1 && !hasNegativeZero) {
      return { sign, significand: 0n, exponent: NOT_FINITE, bound };
    }
    if (fraction === 0n || flushes) return { sign, significand: 0n, exponent: ZERO_EXPONENT, bound };
    const shift = bound - lengthWithin(fraction, bound);
    return { sign, significand: fraction << toBig(shift), exponent: leastQuantum - shift, bound };
  }

  return (word) => {
    const head = lowBits(word >> fractionBits);
    const sign = head >> exponentBits;
    const field = head & fieldMask;
    const fraction = word & fractionMask;
    if (field === 0) return unpackSmall(sign, fraction);
    const isFiniteCode = field !== fieldMask || (word & (signBit - 1n)) <= maxFinite;
    const exponent = isFiniteCode ? leastQuantum + field - 1 : NOT_FINITE;
    return { sign, significand: fraction | hidden, exponent, bound };
  };
}

export function product(x: Term, y: Term): Term {
  return {
    sign: x.sign ^ y.sign,
    significand: x.significand * y.significand,
    exponent: x.exponent + y.exponent,
    bound: x.bound + y.bound,
  };
}

/** `y`, or a sticky bit in its place if it lies wholly below the spare bits of x. */
export function compressed(y: Term, x: Term): Term {
  const exponent = x.exponent - SPARE_BITS;
  if (y.exponent + y.bound > exponent) return y;
  return { sign: y.sign, significand: shiftRightJam(y.significand, y.bound), exponent, bound: 1 };
}

/**
 * x + y, exact unless one term is negligible, and then jammed. The result is at most four bits longer than
 * both terms together. Requires each significand to be zero or to have at least the target's precision.
 */
export function sum(x: Term, y: Term, cancelledSign: number): Term {
  const upper = x.exponent >= y.exponent ? x : y;
  const lower = compressed(x.exponent >= y.exponent ? y : x, upper);
  const { exponent } = lower;
  const gap = upper.exponent - exponent;
  const aligned = upper.significand << toBig(gap);
  const bound = Math.max(upper.bound + gap, lower.bound) + 1;
  if (upper.sign === lower.sign) {
    return { sign: upper.sign, significand: aligned + lower.significand, exponent, bound };
  }
  if (aligned > lower.significand) {
    return { sign: upper.sign, significand: aligned - lower.significand, exponent, bound };
  }
  const significand = lower.significand - aligned;
  return { sign: significand === 0n ? cancelledSign : lower.sign, significand, exponent, bound };
}
