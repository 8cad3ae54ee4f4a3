// Jamming and rounding on natural numbers held as bigints. No cost grows with the length of a right shift.
import { type Increments, STICKY } from "./increments.ts";

/** The paper's J_shift(x): x >> shift, with the low bit set if a bit was lost. A negative shift moves left. */
export function shiftRightJam(x: bigint, shift: number): bigint {
  const count = BigInt(shift);
  const kept = x >> count;
  return kept << count === x ? kept : kept | 1n;
}

/** Up to this shift, the bits that decide a rounding fit in an int32. */
export const SHORT_SHIFT = 30;

/** The parity, guard and sticky bits of x / 2^shift: the index into a table of increments. */
export function endingAt(x: bigint, shift: number): number {
  const j = shift - 2;
  if (j < 0 || shift > SHORT_SHIFT) return Number(shiftRightJam(x, j) & 7n);
  const low = Number(x & 0x7fff_ffffn);
  return ((low >> j) & 7) | ((low & ((1 << j) - 1)) === 0 ? 0 : STICKY);
}

/** Rounds x / 4 to an integer, so that the two low bits of x are its guard and sticky bits. */
export function roundGuarded(x: bigint, increments: Increments): bigint {
  const kept = x >> 2n;
  return ((increments >> Number(x & 7n)) & 1) === 0 ? kept : kept + 1n;
}

/** The bit length of x, for 0 <= x < 2^bound. It is cheap unless x is 32 bits or more short of the bound. */
export function lengthWithin(x: bigint, bound: number): number {
  const leading = Number(x >> BigInt(bound - 32));
  if (leading !== 0) return bound - Math.clz32(leading);
  return x === 0n ? 0 : x.toString(2).length;
}
