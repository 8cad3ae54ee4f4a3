import { MAGNITUDE } from "../bits.ts";
import { type Classifier, ORDINARY } from "../codes.ts";
import type { Shape } from "../shape.ts";

/** The unpacking step. A finite word has the magnitude significand * 2^(exponent - bias - 63). */
export interface LongFields {
  /** Whether the word is finite and not zero. */
  isOrdinary(high: number, low: number): boolean;
  /** The exponent field, except that subnormals share the exponent 1. */
  exponentOf(high: number): number;
  /** The significand is a pair whose top bit is the hidden bit. `exponent` is the word's own. */
  significandHigh(high: number, low: number, exponent: number): number;
  significandLow(low: number): number;
}

export function longFields(parts: Shape & Classifier): LongFields {
  const { exponentBits, fieldShift, maxHigh, kindOf } = parts;
  const lowShift = 32 - exponentBits;
  function isOrdinary(high: number, low: number): boolean {
    // The high half settles nearly every case. Zero wraps round to the largest unsigned word.
    return ((high & MAGNITUDE) - 1) >>> 0 < maxHigh - 1 || kindOf(high, low) === ORDINARY;
  }
  function exponentOf(high: number): number {
    const field = (high & MAGNITUDE) >> fieldShift;
    return field === 0 ? 1 : field;
  }
  function significandHigh(high: number, low: number, exponent: number): number {
    return ((high - ((exponent - 1) << fieldShift)) << exponentBits) | (low >>> lowShift);
  }
  function significandLow(low: number): number {
    return low << exponentBits;
  }
  return { isOrdinary, exponentOf, significandHigh, significandLow };
}
