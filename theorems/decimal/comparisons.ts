import { order } from "../../spec/core/arithmetic.ts";
import { finite, type Value } from "../../spec/core/value.ts";
import { type Datum, decimal, sameDatum } from "../../spec/decimal/datum.ts";
import { decimalLaw, exactly, gives, isInvalid } from "./laws.ts";

function asValue(x: Datum): Value {
  if (x.kind === "nan") return { ...x, payloadBits: 0 };
  return x.kind === "finite" ? finite(exactly(x)) : x;
}

/** Signs apart: numbers by value and then by quantum, signalling NaNs, then quiet ones, each by payload. */
function magnitudeOrder(x: Datum, y: Datum): number {
  const band = (z: Datum): number => (z.kind === "nan" ? 2 - Number(z.signalling) : 0);
  const last = (z: Datum): bigint =>
    z.kind === "nan" ? z.payload : BigInt(z.kind === "finite" ? z.quantum : 0);
  const byValue = order(asValue({ ...x, negative: false }), asValue({ ...y, negative: false }));
  return Math.sign(band(x) - band(y) || byValue || Number(last(x) - last(y)));
}

export const decimalComparisons = decimalLaw(
  "decimal-comparisons",
  "compare gives the order of the values. The total order goes by sign, value, quantum, kind of NaN and payload.",
  ({ x, y, asks, general }) => {
    const answers = (op: string, sign: number): boolean =>
      gives(general(op), decimal(sign < 0, BigInt(Math.abs(sign)), 0));
    const [byValue, byMagnitude] = [order(asValue(x), asValue(y)), magnitudeOrder(x, y)];
    const total = (x.negative ? -1 : 1) * (x.negative === y.negative ? byMagnitude : 1);
    return (
      (byValue === undefined
        ? isInvalid(general("comparesig"))
        : answers("compare", byValue) && answers("comparesig", byValue)) &&
      answers("comparetotmag", byMagnitude) &&
      answers("comparetotal", total) &&
      sameDatum(x, y) === (total === 0) &&
      asks("totalOrder") === total <= 0
    );
  },
);
