import { funnel } from "../bits.ts";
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
    const skipped = pair[1] === 0 ? 32 : 0;
    const high = skipped === 0 ? pair[1] : pair[0];
    const low = skipped === 0 ? pair[0] : 0;
    const zeros = Math.clz32(high);
    pair[1] = funnel(high, low, zeros);
    pair[0] = low << zeros;
    return 1 - skipped - zeros;
  }
  return function normalize(high: number, low: number): number {
    const exponent = exponentOf(high);
    const top = significandHigh(high, low, exponent);
    pair[1] = top;
    pair[0] = significandLow(low);
    return top < 0 ? exponent : normalizeSubnormal();
  };
}
