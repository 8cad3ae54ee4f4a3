import { suite } from "../../checker/suite.ts";
import { order } from "../../spec/core/arithmetic.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { finite } from "../../spec/core/value.ts";
import { mul, power } from "../../spec/numerics/exact.ts";
import { onPairs, wordOf } from "./instances.ts";

const name = "ieee-scaling";
const statement = "scaleB(a, n) is a * radix^n rounded once, here for n = (b mod 32) - 16.";

export const scaling = suite({
  name,
  statement,
  obligations: (selection) =>
    onPairs(selection, { name, statement }, (format) => {
      const scaleB = wordOf(format, "scaleB");
      const radix = format.family === "decimal" ? 10 : 2;
      return {
        holds: ({ a, b }) => {
          const n = (b % 32n) - 16n;
          const x = format.decode(a);
          const got = format.decode(scaleB(a, BigInt.asUintN(32, n)));
          if (x.kind === "nan") return got.kind === "nan";
          const exact = x.kind === "finite" ? finite(mul(x, power(radix, Number(n)))) : x;
          return order(got, format.decode(format.quantize(exact, DEFAULT_CONTEXT).word)) === 0;
        },
      };
    }),
});
