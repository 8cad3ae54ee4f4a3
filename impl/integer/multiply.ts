// Exact products of limbs. A limb times half a limb has 48 bits, which a double holds exactly.
import { BASE, LIMB_BITS, type Limbs } from "./limbs.ts";

export const HALF_BASE = 2 ** (LIMB_BITS / 2);

/** This many 48-bit terms and a carry stay below 2^53. */
export const TERMS_PER_RUN = 30;

/**
 * Writes the low limbs of x * y + addend to `out`, and returns the carry out of its last limb. `out` is at
 * least as long as the addend, and is no operand.
 */
export type MultiplyAdd = (out: Limbs, x: Limbs, y: Limbs, addend: Limbs) => number;

/** Multiplication of limbs that hold `limbBits` bits each, an even number up to 32. */
export function multiplier(limbBits: number): MultiplyAdd {
  const halfBits = limbBits >> 1;
  const half = 1 << halfBits;
  const base = half * half;
  return (out, x, y, addend) => {
    let carry = 0;
    for (let column = 0; column < out.length; column++) {
      const end = Math.min(column + 1, x.length);
      let i = Math.max(0, column + 1 - y.length);
      let digit = column < addend.length ? carry + addend[column] : carry;
      carry = 0;
      do {
        // Invariant: the column's sum so far is digit + low + high * half + carry * base.
        let low = 0;
        let high = 0;
        for (const stop = Math.min(end, i + TERMS_PER_RUN); i < stop; i++) {
          const u = x[i];
          const v = y[column - i] | 0;
          low += u * (v & (half - 1));
          high += u * (v >>> halfBits);
        }
        digit += low + (high & (half - 1)) * half;
        carry += Math.floor(high / half) + Math.floor(digit / base);
        digit = (digit & (base - 1)) >>> 0;
      } while (i < end);
      out[column] = digit;
    }
    return carry;
  };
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
  const factorLow = factor & (HALF_BASE - 1);
  // The carry is held in two parts, of which only the first depends on the column before.
  let carry = 0;
  let spill = carryIn;
  for (let i = from; i < to; i++) {
    const high = x[i] * factorHigh;
    const own = target[at + i] + x[i] * factorLow + spill;
    spill = Math.floor(high / HALF_BASE);
    const column = own + (high & (HALF_BASE - 1)) * HALF_BASE + carry;
    target[at + i] = column;
    carry = Math.floor(column / BASE);
  }
  return carry + spill;
}
