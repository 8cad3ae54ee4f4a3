import type { Datum } from "../../spec/decimal/datum.ts";
import { abs, compare, power, ZERO } from "../../spec/numerics/exact.ts";
import { decimalLaw, exactly } from "./laws.ts";

export const decimalPredicates = decimalLaw(
  "decimal-predicates",
  "A nonzero number is normal from 10^emin and subnormal below. " +
    "sameQuantum holds of equal quanta, of two infinities and of two NaNs.",
  ({ x, y, range, asks }) => {
    const size = x.kind === "finite" ? abs(exactly(x)) : ZERO;
    const isNormal = compare(size, power(10, range.minExponent)) >= 0;
    const quantum = (z: Datum): number | string => (z.kind === "finite" ? z.quantum : z.kind);
    return (
      asks("isNormal") === isNormal &&
      asks("isSubnormal") === (size.num > 0n && !isNormal) &&
      asks("sameQuantum") === (quantum(x) === quantum(y))
    );
  },
);
