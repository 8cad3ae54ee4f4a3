import { SIGN } from "../bits.ts";
import type { ShortCore } from "./unit.ts";

export interface ShortDivider {
  /** The leading precision + 2 bits of n / d, the last one sticky. Both have exactly `precision` bits. */
  quotientDigits(n: number, d: number): number;
  div(a: number, b: number): number;
}

export function shortDivider(core: ShortCore): ShortDivider {
  const { bias, isOrdinary, fullExponentOf, fullSignificandOf, roundPack, specialQuotient } = core;
  const scale = 1 << core.precision;

  function quotientDigits(n: number, d: number): number {
    // Below 2^53, the whole part of a quotient of doubles is the integer quotient.
    const numerator = n << ((n - d) >>> 31);
    const quotient = ((numerator * scale) / d) | 0;
    // The remainder is below 2^24, so arithmetic modulo 2^32 finds it.
    return (quotient << 1) | ((Math.imul(quotient, d) - Math.imul(numerator, scale)) >>> 31);
  }

  function div(a: number, b: number): number {
    if (!isOrdinary(a) || !isOrdinary(b)) return specialQuotient(a, 0, b, 0);
    const n = fullSignificandOf(a);
    const d = fullSignificandOf(b);
    const exponent = fullExponentOf(a) - fullExponentOf(b) + bias - ((n - d) >>> 31);
    return roundPack((a ^ b) & SIGN, exponent, quotientDigits(n, d));
  }

  return { quotientDigits, div };
}
