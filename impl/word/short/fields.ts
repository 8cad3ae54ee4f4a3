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
  /** The significand of an ordinary word, moved left until it has all `precision` bits. */
  fullSignificandOf(word: number): number;
  /** The exponent that goes with the full significand. */
  fullExponentOf(word: number): number;
}

export function shortFields({ width, exponentBits, fieldShift, maxHigh }: Shape): ShortFields {
  const padding = 32 - width;
  const hiddenBit = 1 << fieldShift;
  const fractionMask = hiddenBit - 1;
  const fieldMask = MAGNITUDE - fractionMask;
  function isOrdinary(word: number): boolean {
    // Zero wraps round to the largest unsigned word.
    return ((word & MAGNITUDE) - 1) >>> 0 < maxHigh;
  }
  function exponentOf(word: number): number {
    return (word & fieldMask) >> fieldShift || 1;
  }
  function significandOf(word: number, exponent: number): number {
    return ((word & MAGNITUDE) - ((exponent - 1) << fieldShift)) >> padding;
  }
  function deficitOf(subnormal: number): number {
    return Math.clz32(subnormal & MAGNITUDE) - exponentBits;
  }
  function fullSignificandOf(word: number): number {
    const moved = (word & fieldMask) === 0 ? word << deficitOf(word) : word;
    return ((moved & fractionMask) | hiddenBit) >> padding;
  }
  function fullExponentOf(word: number): number {
    return (word & fieldMask) === 0 ? 1 - deficitOf(word) : (word & fieldMask) >> fieldShift;
  }
  return { isOrdinary, exponentOf, significandOf, fullSignificandOf, fullExponentOf };
}
