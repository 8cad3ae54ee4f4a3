import { DIVIDE_BY_ZERO } from "../../spec/core/flags.ts";
import { finite, infinity } from "../../spec/core/value.ts";
import { abs, compare, power, rational } from "../../spec/numerics/exact.ts";
import { decimalLaw, exactly, gives } from "./laws.ts";

export const decimalLogB = decimalLaw(
  "decimal-log-b",
  "logB(x) is the greatest e with 10^e <= |x|, rounded. It is +inf at infinities, and divides by zero at zeros.",
  ({ x, format, context, ieee }) => {
    const got = ieee("logB");
    if (x.kind === "nan") return got.datum.kind === "nan";
    if (x.kind === "infinite") return gives(got, infinity(false));
    if (x.coefficient === 0n) return gives(got, infinity(true), DIVIDE_BY_ZERO);
    let e = x.quantum;
    while (compare(power(10, e + 1), abs(exactly(x))) <= 0) e++;
    const { word, flags } = format.quantize(finite(rational(BigInt(e))), context);
    return gives(got, format.datum(word), flags);
  },
);
