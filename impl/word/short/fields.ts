import { MAGNITUDE } from "../bits.ts";
import type { Shape } from "../shape.ts";

/** The unpacking step. A finite word has the magnitude significand * 2^(exponent - bias - precision + 1). */
export interface ShortFields {
  /** Whether the word is finite and not zero. */
  isOrdinary(word: number): boolean;
  /** The exponent field, except that subnormals share the exponent 1. */
  exponentOf(word: number): number;
  /** The fraction, with the hidden bit of a normal number. `exponent` is the word's own. */
  significandOf(word: number, exponent: number): number;
  /** How far left a nonzero significand must move to have all `precision` bits. */
  deficitOf(significand: number): number;
}

export function shortFields({ width, precision, fieldShift, maxHigh }: Shape): ShortFields {
  const padding = 32 - width;
  const normalZeros = 32 - precision;
  function isOrdinary(word: number): boolean {
    // Zero wraps round to the largest unsigned word.
    return ((word & MAGNITUDE) - 1) >>> 0 < maxHigh;
  }
  function exponentOf(word: number): number {
    const field = (word & MAGNITUDE) >> fieldShift;
    return field === 0 ? 1 : field;
  }
  function significandOf(word: number, exponent: number): number {
    return ((word & MAGNITUDE) - ((exponent - 1) << fieldShift)) >> padding;
  }
  function deficitOf(significand: number): number {
    return Math.clz32(significand) - normalZeros;
  }
  return { isOrdinary, exponentOf, significandOf, deficitOf };
}
