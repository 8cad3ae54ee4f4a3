import { highShiftedLeft, leadingZeros, lowShiftedLeft } from "../bits.ts";
import type { LongFields } from "./fields.ts";

/**
 * Writes the significand of an ordinary word to into[1]:into[0], moved left until its top bit is set, and
 * returns the exponent that goes with it.
 */
export type Normalizer = (into: Int32Array, high: number, low: number) => number;

export function normalizer({ exponentOf, significandHigh, significandLow }: LongFields): Normalizer {
  function normalizeSubnormal(into: Int32Array): number {
    const zeros = leadingZeros(into[1], into[0]);
    into[1] = highShiftedLeft(into[1], into[0], zeros);
    into[0] = lowShiftedLeft(into[0], zeros);
    return 1 - zeros;
  }
  return (into, high, low) => {
    const top = significandHigh(high, low);
    into[1] = top;
    into[0] = significandLow(low);
    return top < 0 ? exponentOf(high) : normalizeSubnormal(into);
  };
}
