// A rounding mode as a table over the three bits that decide it: parity, guard and sticky.
import type { StandardRounding } from "../../spec/numerics/rounding.ts";

/** The low bits of a magnitude that keeps a guard and a sticky bit below its last place. */
export const STICKY = 1;
export const GUARD = 2;
export const ODD = 4;

/** Bit `ODD | GUARD | STICKY` of a table says whether a magnitude that ends in those bits is incremented. */
export type Increments = number;

function tabulate(increments: (odd: boolean, guard: boolean, sticky: boolean) => boolean): Increments {
  let table = 0;
  for (let bits = 0; bits <= (ODD | GUARD | STICKY); bits++) {
    if (increments((bits & ODD) !== 0, (bits & GUARD) !== 0, (bits & STICKY) !== 0)) table |= 1 << bits;
  }
  return table;
}

export const NEAREST_EVEN = tabulate((odd, guard, sticky) => guard && (sticky || odd));
const NEAREST_AWAY = tabulate((_odd, guard) => guard);
const OUTWARD = tabulate((_odd, guard, sticky) => guard || sticky);
const TO_ODD = tabulate((odd, guard, sticky) => !odd && (guard || sticky));
const INWARD = 0;

/** How `rounding` treats the magnitude of a number with the given sign. */
export function incrementsOf(rounding: StandardRounding, negative: boolean): Increments {
  switch (rounding) {
    case "rne":
      return NEAREST_EVEN;
    case "rna":
      return NEAREST_AWAY;
    case "rtz":
      return INWARD;
    case "rup":
      return negative ? INWARD : OUTWARD;
    case "rdn":
      return negative ? OUTWARD : INWARD;
    case "rto":
      return TO_ODD;
  }
}
