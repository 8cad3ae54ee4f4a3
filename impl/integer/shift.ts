// Shifting, jamming and rounding on limbs. A shift is any int32, and no cost grows with it.
import { GUARD, type Increments, STICKY } from "./increments.ts";
import { increment, type Limbs, limbAt } from "./limbs.ts";

/** The 32 bits that start `offset` bits into the pair high:low, for an offset from 0 to 31. */
export function funnel(low: number, high: number, offset: number): number {
  // JavaScript takes shift counts mod 32, so a shift by up to 32 takes two steps.
  return (low >>> offset) | ((high << 1) << (31 - offset));
}

/** The 32 bits of x from `position` upward, as an int32. Bits outside x are 0. */
export function bitsFrom(x: Limbs, position: number): number {
  const index = position >> 5;
  return funnel(limbAt(x, index), limbAt(x, index + 1), position & 31);
}

/** Inverts the bits of x that `bits` selects, from `position` upward. Requires the position within x. */
export function flipBits(x: Limbs, position: number, bits: number): void {
  const index = position >> 5;
  const offset = position & 31;
  x[index] ^= bits << offset;
  if (index + 1 < x.length) x[index + 1] ^= (bits >>> 1) >>> (31 - offset);
}

/** Writes floor(x / 2^shift), less the bits that do not fit, to `out`, which must not be x. */
export function shiftRight(out: Limbs, x: Limbs, shift: number): void {
  const skipped = shift >> 5;
  const offset = shift & 31;
  let low = limbAt(x, skipped);
  for (let i = 0; i < out.length; i++) {
    const high = limbAt(x, skipped + i + 1);
    out[i] = funnel(low, high, offset);
    low = high;
  }
}

/** 1 if any bit of x below `position` is set, and otherwise 0. */
export function stickyBelow(x: Limbs, position: number): number {
  const index = position >> 5;
  if ((limbAt(x, index) & ~(-1 << (position & 31))) !== 0) return STICKY;
  for (let i = 0; i < x.length && i < index; i++) {
    if (x[i] !== 0) return STICKY;
  }
  return 0;
}

/** Writes the paper's J_shift(x): as `shiftRight`, with the low bit set if a bit was lost. */
export function shiftRightJam(out: Limbs, x: Limbs, shift: number): void {
  shiftRight(out, x, shift);
  out[0] |= stickyBelow(x, shift);
}

/** As `shiftRight`. Returns the parity, guard and sticky bits. */
export function shiftToEnding(out: Limbs, x: Limbs, shift: number): number {
  shiftRight(out, x, shift);
  return (bitsFrom(x, shift - 2) & 7) | stickyBelow(x, shift - 2);
}

/** The same in one pass, where x has a limb for each of `out` after those skipped, and the offset is from 2 to 31. */
export function insideToEnding(out: Limbs, x: Limbs, skipped: number, offset: number): number {
  let high = limbAt(x, skipped + out.length);
  for (let i = out.length - 1; i >= 0; i--) {
    const low = x[skipped + i] | 0;
    out[i] = (low >>> offset) | (high << -offset);
    high = low;
  }
  let lost = (high << 2) << -offset;
  for (let i = 0; i < skipped; i++) lost |= x[i];
  return ((high >>> (offset - 2)) & 7) | (lost === 0 ? 0 : STICKY);
}

/** Writes x / 2^shift, rounded to an integer, to `out`, and returns whether that is inexact. */
export function shiftRightRound(out: Limbs, x: Limbs, shift: number, increments: Increments): boolean {
  const skipped = shift >> 5;
  const offset = shift & 31;
  const isInside = skipped >= 0 && offset >= 2 && skipped + out.length <= x.length;
  const ending = isInside ? insideToEnding(out, x, skipped, offset) : shiftToEnding(out, x, shift);
  increment(out, (increments >> ending) & 1);
  return (ending & (GUARD | STICKY)) !== 0;
}
