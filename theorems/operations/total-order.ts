import { suite } from "../../checker/suite.ts";
import { order } from "../../spec/core/arithmetic.ts";
import type { Value } from "../../spec/core/value.ts";
import { onPairs, wordOf } from "./instances.ts";

const name = "ieee-total-order";
const statement =
  "totalOrder relates every pair, puts negative signs first and NaNs outermost, and otherwise agrees with <.";

/** Negative NaNs, negative numbers, positive numbers and positive NaNs, in that order. */
function band({ kind, negative }: Value): number {
  return (negative ? -1 : 1) * (kind === "nan" ? 2 : 1);
}

export const totalOrder = suite({
  name,
  statement,
  obligations: (selection) =>
    onPairs(selection, { name, statement }, (format) => {
      const precedes = wordOf(format, "totalOrder");
      return {
        holds: ({ a, b }) => {
          const [x, y] = [format.decode(a), format.decode(b)];
          const sign = band(x) - band(y) || (order(x, y) ?? 0);
          const [forward, backward] = [precedes(a, b) === 1n, precedes(b, a) === 1n];
          return sign === 0 ? forward || backward : forward === sign < 0 && backward === sign > 0;
        },
      };
    }),
});
