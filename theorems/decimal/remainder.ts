import { type DatumOutcome, decimal, isZeroDatum, pow10 } from "../../spec/decimal/datum.ts";
import { div, dyadic, mul, sub, withSign } from "../../spec/numerics/exact.ts";
import { roundMagnitude } from "../../spec/numerics/rounding.ts";
import { decimalLaw, exactly, gives, givesValue, isInvalid } from "./laws.ts";

export const decimalRemainder = decimalLaw(
  "decimal-remainder",
  "A remainder is exactly x - n * y at the lesser quantum, for n the nearest or the truncated quotient. " +
    "Except in IEEE 754's rem, an n of too many digits is invalid.",
  ({ x, y, range, ieee, general }) => {
    const all = [ieee("rem"), general("remaindernear"), general("remainder")];
    if (x.kind === "nan" || y.kind === "nan") return all.every(({ datum }) => datum.kind === "nan");
    if (x.kind === "infinite" || isZeroDatum(y)) return all.every(isInvalid);
    const [negative, quotient] = [x.negative !== y.negative, general("divideint")];
    if (y.kind === "infinite")
      return all.every((got) => gives(got, x)) && gives(quotient, decimal(negative, 0n, 0));

    const ratio = div(exactly(x), exactly(y));
    const [nearest, truncated] = (["rne", "rtz"] as const).map(
      (rounding) => roundMagnitude(ratio, { rounding }).whole,
    );
    const leaves = (got: DatumOutcome, n: bigint): boolean => {
      const rest = sub(exactly(x), mul(dyadic(negative, n, 0), exactly(y)));
      const hasQuantum = got.datum.kind === "finite" && got.datum.quantum === Math.min(x.quantum, y.quantum);
      return hasQuantum && givesValue(got, rest.num === 0n ? withSign(rest, x.negative) : rest);
    };
    const limit = pow10(range.precision);
    return (
      leaves(all[0], nearest) &&
      (nearest < limit ? leaves(all[1], nearest) : isInvalid(all[1])) &&
      (truncated < limit
        ? leaves(all[2], truncated) && gives(quotient, decimal(negative, truncated, 0))
        : isInvalid(all[2]) && isInvalid(quotient))
    );
  },
);
