import { INEXACT } from "../../spec/core/flags.ts";
import { decimal, pow10 } from "../../spec/decimal/datum.ts";
import { mul, power } from "../../spec/numerics/exact.ts";
import { roundMagnitude } from "../../spec/numerics/rounding.ts";
import { decimalLaw, exactly, gives, isInvalid } from "./laws.ts";

export const decimalQuantize = decimalLaw(
  "decimal-quantize",
  "quantize(x, y) is x rounded to the quantum of y. It is invalid if that takes too many digits, or just one is infinite.",
  ({ x, y, range, context, ieee }) => {
    const got = ieee("quantize");
    if (x.kind === "nan" || y.kind === "nan") return got.datum.kind === "nan";
    if (x.kind === "infinite" || y.kind === "infinite")
      return x.kind === y.kind ? gives(got, x) : isInvalid(got);
    const { whole, inexact } = roundMagnitude(mul(exactly(x), power(10, -y.quantum)), context);
    if (whole >= pow10(range.precision)) return isInvalid(got);
    return gives(got, decimal(x.negative, whole, y.quantum), inexact ? INEXACT : 0);
  },
);
