import { order } from "../../spec/core/arithmetic.ts";
import { INEXACT, OVERFLOW, UNDERFLOW } from "../../spec/core/flags.ts";
import { pow10 } from "../../spec/decimal/datum.ts";
import { abs, compare, power } from "../../spec/numerics/exact.ts";
import { decimalLaw, exactly, gives } from "./laws.ts";

export const decimalNextToward = decimalLaw(
  "decimal-next-toward",
  "nextUp and nextDown are quiet and give the least quantum. " +
    "nexttoward takes the one on the side of y, and signals if that is infinite or below the normal range.",
  ({ x, y, format, range, ieee, general }) => {
    const got = general("nexttoward");
    const side = order(format.decode(format.encode(x)), format.decode(format.encode(y)));
    if (side === undefined) return got.datum.kind === "nan";
    if (side === 0) return gives(got, { ...x, negative: y.negative });
    const { datum, flags } = ieee(side < 0 ? "nextUp" : "nextDown");
    if (flags !== 0) return false;
    if (datum.kind !== "finite") return gives(got, datum, OVERFLOW | INEXACT);
    const isLeast = datum.quantum === range.leastQuantum || datum.coefficient >= pow10(range.precision - 1);
    const isTiny = compare(abs(exactly(datum)), power(10, range.minExponent)) < 0;
    return isLeast && gives(got, datum, isTiny ? UNDERFLOW | INEXACT : 0);
  },
);
