import { anyBit, SIGN } from "../bits.ts";
import type { ShortCore } from "./unit.ts";

export interface ShortDivider {
  /** The leading precision + 2 bits of n / d, the last one sticky. Both have exactly `precision` bits. */
  quotientDigits(n: number, d: number): number;
  div(a: number, b: number): number;
}

export function shortDivider(core: ShortCore): ShortDivider {
  const { bias, isOrdinary, exponentOf, significandOf, deficitOf, roundPack, specialQuotient } = core;
  const scale = 1 << core.precision;

  function quotientDigits(n: number, d: number): number {
    // Below 2^53, the floor of a quotient of doubles is the integer quotient.
    const numerator = (n << ((n - d) >>> 31)) * scale;
    const quotient = Math.floor(numerator / d) | 0;
    return (quotient << 1) | anyBit((numerator - quotient * d) | 0);
  }

  function div(a: number, b: number): number {
    if (!isOrdinary(a) || !isOrdinary(b)) return specialQuotient(a, 0, b, 0);
    const x = significandOf(a);
    const y = significandOf(b);
    const n = x << deficitOf(x);
    const d = y << deficitOf(y);
    const exponent = exponentOf(a) - deficitOf(x) - exponentOf(b) + deficitOf(y) + bias - ((n - d) >>> 31);
    return roundPack((a ^ b) & SIGN, exponent, quotientDigits(n, d));
  }

  return { quotientDigits, div };
}
