// Jamming and rounding on natural numbers held as bigints. No cost grows with the length of a right shift.
import { type Increments, STICKY } from "./increments.ts";

/** Storing a bigint here and reading half of it back allocates nothing, unlike a mask and `Number`. */
export const CELL = new BigInt64Array(new ArrayBuffer(8)).fill(1n);
export const CELL_HALVES = new Int32Array(CELL.buffer);
export const LOW_HALF = CELL_HALVES.indexOf(1);

/** x modulo 2^32, as an int32. */
export function lowBits(x: bigint): number {
  CELL[0] = x;
  return CELL_HALVES[LOW_HALF];
}

/** An int32 as a bigint. V8 converts inline only what it can see to be an int32. */
export function toBig(n: number): bigint {
  return BigInt(n | 0);
}

/** The paper's J_shift(x): x >> shift, with the low bit set if a bit was lost. A negative shift moves left. */
export function shiftRightJam(x: bigint, shift: number): bigint {
  const count = toBig(shift);
  const kept = x >> count;
  return kept << count === x ? kept : kept | 1n;
}

/** Up to this shift, the bits that decide a rounding fit in an int32. */
export const SHORT_SHIFT = 30;

/** The parity, guard and sticky bits of x / 2^shift, for x of either sign: the index into a table of increments. */
export function endingAt(x: bigint, shift: number): number {
  const j = shift - 2;
  const low = lowBits(x);
  if (shift > SHORT_SHIFT && low << 2 !== 0) return (lowBits(x >> toBig(j)) & 7) | STICKY;
  if (shift > SHORT_SHIFT || shift < 0) return lowBits(shiftRightJam(x, j)) & 7;
  if (j < 0) return (low << -j) & 7;
  return ((low >> j) & 7) | ((low & ((1 << j) - 1)) === 0 ? 0 : STICKY);
}

/** Rounds x / 4 to an integer, so that the two low bits of x are its guard and sticky bits. */
export function roundGuarded(x: bigint, increments: Increments): bigint {
  const kept = x >> 2n;
  return ((increments >> (lowBits(x) & 7)) & 1) === 0 ? kept : kept + 1n;
}

/** The bit length of x, for 0 <= x < 2^bound. It is cheap unless x is 32 bits or more short of the bound. */
export function lengthWithin(x: bigint, bound: number): number {
  const leading = lowBits(x >> toBig(bound - 32));
  if (leading !== 0) return bound - Math.clz32(leading);
  return x === 0n ? 0 : x.toString(2).length;
}
