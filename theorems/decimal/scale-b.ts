import { finite } from "../../spec/core/value.ts";
import { type Datum, decimal } from "../../spec/decimal/datum.ts";
import { mul, power } from "../../spec/numerics/exact.ts";
import { decimalLaw, exactly, gives, isInvalid } from "./laws.ts";

export const decimalScaleB = decimalLaw(
  "decimal-scale-b",
  "scaleb(x, n) is x * 10^n rounded once, with n added to the preferred quantum. " +
    "It is invalid unless n has quantum 0 and |n| <= 2 * (emax + precision).",
  ({ x, y, format, range, context, general }) => {
    if (x.kind === "nan" || y.kind === "nan") return general("scaleb").datum.kind === "nan";
    const limit = BigInt(2 * (range.maxExponent + range.precision));
    const scales = (by: Datum): boolean => {
      const got = general("scaleb", [x, by]);
      if (by.kind !== "finite" || by.quantum !== 0 || by.coefficient > limit) return isInvalid(got);
      if (x.kind === "infinite") return gives(got, x);
      const n = Number(by.negative ? -by.coefficient : by.coefficient);
      const scaled = { ...finite(mul(exactly(x), power(10, n))), quantum: x.quantum + n };
      const { word, flags } = format.quantize(scaled, context);
      return gives(got, format.datum(word), flags);
    };
    // Few words are valid powers, so y also stands for one that is, or is just too large.
    return scales(y) && (y.kind !== "finite" || scales(decimal(y.negative, y.coefficient % (limit + 2n), 0)));
  },
);
