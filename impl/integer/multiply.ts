// Exact products of limbs. A limb times half a limb has 48 bits, which a double holds exactly.
import { BASE, LIMB_BITS, type Limbs } from "./limbs.ts";

export const HALF_BASE = 2 ** (LIMB_BITS / 2);

/** This many 48-bit terms and a carry stay below 2^53. */
export const TERMS_PER_RUN = 30;

/**
 * Writes the low limbs of x * y + addend to `out`, and returns the carry out of its last limb. Limbs hold
 * `limbBits` bits each, an even number up to 32. `out` is at least as long as the addend, and no operand.
 */
export function multiplyAdd(out: Limbs, x: Limbs, y: Limbs, addend: Limbs, limbBits: number): number {
  const halfBits = limbBits >> 1;
  const half = 1 << halfBits;
  const base = half * half;
  let carry = 0;
  for (let column = 0; column < out.length; column++) {
    const end = Math.min(column + 1, x.length);
    let i = Math.max(0, column + 1 - y.length);
    let low = column < addend.length ? carry + addend[column] : carry;
    carry = 0;
    do {
      // Invariant: the column's sum so far is low + high * half + carry * base.
      let high = 0;
      for (const stop = Math.min(end, i + TERMS_PER_RUN); i < stop; i++) {
        const limb = y[column - i];
        low += x[i] * (limb & (half - 1));
        high += x[i] * (limb >>> halfBits);
      }
      const spill = Math.floor(high / half);
      low += (high - spill * half) * half;
      const excess = Math.floor(low / base);
      low -= excess * base;
      carry += spill + excess;
    } while (i < end);
    out[column] = low;
  }
  return carry;
}

/**
 * Adds carryIn and factor * x[from..to) to target[at + from..at + to), and returns the signed carry out.
 * The factor and the carry are integers of either sign, at most 2^34 in magnitude.
 */
export function addMultiple(
  target: Limbs,
  at: number,
  x: Limbs,
  from: number,
  to: number,
  factor: number,
  carryIn: number,
): number {
  const factorHigh = Math.floor(factor / HALF_BASE);
  const factorLow = factor - factorHigh * HALF_BASE;
  let carry = carryIn;
  for (let i = from; i < to; i++) {
    const high = x[i] * factorHigh;
    const spill = Math.floor(high / HALF_BASE);
    const column = target[at + i] + x[i] * factorLow + (high - spill * HALF_BASE) * HALF_BASE + carry;
    target[at + i] = column;
    carry = Math.floor(column / BASE) + spill;
  }
  return carry;
}
