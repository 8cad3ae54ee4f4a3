// Sums of significands in bounded space, whatever the gap between their exponents. Each significand is zero
// or has its top bit set, and its three low bits are clear, so that x is already the paper's 8a.
import { add, bitLength, isBelow, type Limbs, subtract, zeroLimbs } from "../integer/limbs.ts";
import { shiftRight, shiftRightJam, stickyBelow } from "../integer/shift.ts";
import type { Packer } from "./pack.ts";

/** The cancellation guard: from this gap on, a difference loses one leading bit at most. */
export const GUARDED_GAP = 2;

/** Writes J_gap(x * 2^gap + y) to `sum`, which has one more limb than x, y and the scratch `aligned`. */
export function addAligned(sum: Limbs, aligned: Limbs, x: Limbs, y: Limbs, gap: number): void {
  shiftRightJam(aligned, y, gap);
  sum[x.length] = add(sum, x, aligned);
}

/** Writes J_gap(|x * 2^gap - y|) as `addAligned` does. Returns 1 if the difference is negative, or else 0. */
export function subtractAligned(sum: Limbs, aligned: Limbs, x: Limbs, y: Limbs, gap: number): number {
  shiftRight(aligned, y, gap);
  sum[x.length] = 0;
  if (gap >= GUARDED_GAP) {
    // A lost tail borrows from the prefix, and what then remains of it is not zero either.
    const borrow = stickyBelow(y, gap);
    subtract(sum, x, aligned, borrow);
    sum[0] |= borrow;
    return 0;
  }
  // So short a shift lost nothing, and the cancellation may be as deep as it likes.
  if (isBelow(x, aligned)) {
    subtract(sum, aligned, x, 0);
    return 1;
  }
  subtract(sum, x, aligned, 0);
  return 0;
}

/** Writes the rounded sum of two terms (-1)^sign * significand * 2^exponent, and returns its flags. */
export type Summer = (
  word: Limbs,
  signX: number,
  x: Limbs,
  exponentX: number,
  signY: number,
  y: Limbs,
  exponentY: number,
) => number;

/** The summer for significands of `count` limbs. */
export function summer(count: number, pack: Packer, cancelledSign: number): Summer {
  const aligned = zeroLimbs(count);
  const sum = zeroLimbs(count + 1);
  const sumOrdered: Summer = (word, signX, x, exponentX, signY, y, exponentY) => {
    const gap = exponentX - exponentY;
    let sign = signX;
    if (signX === signY) {
      addAligned(sum, aligned, x, y, gap);
    } else {
      sign ^= subtractAligned(sum, aligned, x, y, gap);
      if (bitLength(sum) === 0) sign = cancelledSign;
    }
    return pack(word, sign, sum, exponentX);
  };
  return (word, signX, x, exponentX, signY, y, exponentY) =>
    exponentX >= exponentY
      ? sumOrdered(word, signX, x, exponentX, signY, y, exponentY)
      : sumOrdered(word, signY, y, exponentY, signX, x, exponentX);
}
