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
  const { exponentBits, fieldShift, kindOf } = parts;
  const lowShift = 32 - exponentBits;
  const plainCount = parts.maxHigh - 1;

  // V8 inlines a function this short whatever is left of its budget.
  function isPlain(high: number): boolean {
    // Zero wraps round to the largest unsigned word.
    return ((high & MAGNITUDE) - 1) >>> 0 < plainCount;
  }
  function isOrdinaryKind(high: number, low: number): boolean {
    return kindOf(high, low) === ORDINARY;
  }
  function isOrdinary(high: number, low: number): boolean {
    return isPlain(high) || isOrdinaryKind(high, low);
  }
  function exponentOf(high: number): number {
    return (high & MAGNITUDE) >> fieldShift || 1;
  }
  /** The field's last bit, and then the head of the fraction. */
  function headOf(high: number, low: number): number {
    return (high << exponentBits) | (low >>> lowShift);
  }
  function significandHigh(high: number, low: number, exponent: number): number {
    // The field differs from exponent - 1 in its last bit just when the number is normal.
    return headOf(high, low) ^ (~exponent << 31);
  }
  function significandLow(low: number): number {
    return low << exponentBits;
  }
  return { isOrdinary, exponentOf, significandHigh, significandLow };
}
