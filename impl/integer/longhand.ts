// Division and square root, a 32-bit digit at a time. Each digit is estimated in doubles, never too low
// and at most one too high, then tried, and corrected if the remainder went negative.
import { BASE, type Limbs, zeroLimbs } from "./limbs.ts";
import { addMultiple } from "./multiply.ts";

/**
 * Writes the quotient and remainder of numerator / divisor. The numerator has twice the limbs of the others
 * and is left as it was. Requires the divisor's top bit set, and a quotient that fits.
 */
export type Divider = (numerator: Limbs, divisor: Limbs, quotient: Limbs, remainder: Limbs) => void;

/**
 * Writes floor(sqrt(radicand)) and radicand - root^2. The radicand has twice the limbs of the root and is
 * left as it was; the remainder has one more than the root. Requires one of the radicand's top two bits set.
 */
export type RootExtractor = (radicand: Limbs, root: Limbs, remainder: Limbs) => void;

/** How a backend divides and takes roots of significands of `count` limbs. */
export interface Methods {
  readonly divider: (count: number) => Divider;
  readonly rootExtractor: (count: number) => RootExtractor;
}

/** Exceeds the error of an estimate, which is a few roundings of 2^-53 on a digit below 2^32. */
export const ESTIMATE_MARGIN = 2 ** -16;

export function estimateDigit(dividend: number, reciprocal: number): number {
  const estimate = Math.floor(dividend * reciprocal + ESTIMATE_MARGIN);
  return estimate < BASE ? estimate : BASE - 1;
}

/** The limbs of x at `index` and below it, as a fraction of the base. Requires index >= 1. */
export function fractionAt(x: Limbs, index: number): number {
  return (x[index] + x[index - 1] / BASE) / BASE;
}

/** Knuth's Algorithm D in radix 2^32, for divisors of `count` >= 2 limbs. */
export function longDivider(count: number): Divider {
  const rest = zeroLimbs(2 * count);
  return (numerator, divisor, quotient, remainder) => {
    for (let i = 0; i < rest.length; i++) rest[i] = numerator[i];
    const reciprocal = 1 / fractionAt(divisor, count - 1);
    for (let place = count - 1; place >= 0; place--) {
      const head = rest[place + count];
      const digit = estimateDigit(head + fractionAt(rest, place + count - 1), reciprocal);
      const isTooHigh = head + addMultiple(rest, place, divisor, 0, count, -digit, 0) < 0;
      if (isTooHigh) addMultiple(rest, place, divisor, 0, count, 1, 0);
      quotient[place] = isTooHigh ? digit - 1 : digit;
    }
    for (let i = 0; i < count; i++) remainder[i] = rest[i];
  };
}

/** Adds sign * (what the digit at `place` contributes to the root's square) to `rest`; returns the carry. */
export function addDigitSquare(rest: Limbs, root: Limbs, place: number, sign: number): number {
  const factor = sign * root[place];
  const carry = addMultiple(rest, place, root, place, place + 1, factor, 0);
  return addMultiple(rest, place, root, place + 1, root.length, 2 * factor, carry);
}

/** The schoolbook square root in radix 2^32, for roots of `count` >= 2 limbs. */
export function longRootExtractor(count: number): RootExtractor {
  const rest = zeroLimbs(2 * count);
  return (radicand, root, remainder) => {
    for (let i = 0; i < rest.length; i++) rest[i] = radicand[i];
    for (let i = 0; i < count; i++) root[i] = 0;
    const approximateRoot = Math.sqrt(fractionAt(radicand, 2 * count - 1));
    // The part of radicand - root^2 above the limbs that the next digit changes.
    let head = 0;
    for (let place = count - 1; place >= 0; place--) {
      head = head * BASE + rest[place + count];
      // The digits still to find are (radicand - root^2) / (sqrt(radicand) + root).
      const reciprocal = 1 / (approximateRoot + fractionAt(root, count - 1));
      root[place] = estimateDigit(head + fractionAt(rest, place + count - 1), reciprocal);
      head += addDigitSquare(rest, root, place, -1);
      if (head < 0) {
        head += addDigitSquare(rest, root, place, 1);
        root[place] -= 1;
        head += addDigitSquare(rest, root, place, -1);
      }
    }
    for (let i = 0; i < count; i++) remainder[i] = rest[i];
    remainder[count] = head;
  };
}

export function longhandMethods(): Methods {
  return { divider: longDivider, rootExtractor: longRootExtractor };
}
