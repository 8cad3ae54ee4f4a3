// Division and square root one bit at a time: slow, but each step is simple enough to prove.
import { isBelow, LIMB_BITS, type Limbs, subtract } from "../integer/limbs.ts";
import type { Divider, RootExtractor } from "../integer/longhand.ts";
import { bitsFrom, shiftRight } from "../integer/shift.ts";

/** Replaces x by 2x + bit, and returns the bit that falls off the top. */
export function shiftIn(x: Limbs, bit: number): number {
  let carry = bit;
  for (let i = 0; i < x.length; i++) {
    const limb = x[i];
    x[i] = (limb << 1) | carry;
    carry = limb >>> 31;
  }
  return carry;
}

/** Takes q * d + r = n and r < d to the same for 2n + bit. Requires the quotient's top bit clear. */
export function divisionStep(quotient: Limbs, remainder: Limbs, divisor: Limbs, bit: number): void {
  const fits = shiftIn(remainder, bit) === 1 || !isBelow(remainder, divisor);
  if (fits) subtract(remainder, remainder, divisor, 0);
  shiftIn(quotient, fits ? 1 : 0);
}

export const restoringDivide: Divider = (numerator, divisor, quotient, remainder) => {
  const size = LIMB_BITS * divisor.length;
  quotient.fill(0);
  shiftRight(remainder, numerator, size);
  for (let position = size - 1; position >= 0; position--) {
    divisionStep(quotient, remainder, divisor, bitsFrom(numerator, position) & 1);
  }
};

/**
 * Takes root^2 + r = n and r <= 2 * root to the same for 4n + pair. The remainder and the scratch `trial`
 * have one more limb than the root, whose top bit must be clear.
 */
export function rootStep(root: Limbs, remainder: Limbs, trial: Limbs, pair: number): void {
  shiftIn(remainder, pair >> 1);
  shiftIn(remainder, pair & 1);
  // (2 * root + 1)^2 exceeds (2 * root)^2 by 4 * root + 1.
  shiftRight(trial, root, -2);
  trial[0] |= 1;
  const fits = !isBelow(remainder, trial);
  if (fits) subtract(remainder, remainder, trial, 0);
  shiftIn(root, fits ? 1 : 0);
}

export function restoringRootExtractor(count: number): RootExtractor {
  const trial = new Uint32Array(count + 1);
  return (radicand, root, remainder) => {
    root.fill(0);
    remainder.fill(0);
    for (let position = LIMB_BITS * count - 1; position >= 0; position--) {
      rootStep(root, remainder, trial, bitsFrom(radicand, 2 * position) & 3);
    }
  };
}
