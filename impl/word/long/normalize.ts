import { highShiftedLeft, leadingZeros, lowShiftedLeft } from "../bits.ts";
import type { Scratch } from "../shape.ts";
import type { LongFields } from "./fields.ts";

/**
 * Writes the significand of an ordinary word to pair[1]:pair[0], moved left until its top bit is set, and
 * returns the exponent that goes with it.
 */
export type Normalizer = (high: number, low: number) => number;

export function normalizer(fields: LongFields, pair: Scratch): Normalizer {
  const { exponentOf, significandHigh, significandLow } = fields;
  function normalizeSubnormal(): number {
    const zeros = leadingZeros(pair[1], pair[0]);
    pair[1] = highShiftedLeft(pair[1], pair[0], zeros);
    pair[0] = lowShiftedLeft(pair[0], zeros);
    return 1 - zeros;
  }
  return function normalize(high: number, low: number): number {
    const exponent = exponentOf(high);
    const top = significandHigh(high, low, exponent);
    pair[1] = top;
    pair[0] = significandLow(low);
    return top < 0 ? exponent : normalizeSubnormal();
  };
}
