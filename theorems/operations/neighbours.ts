import { suite } from "../../checker/suite.ts";
import { order } from "../../spec/core/arithmetic.ts";
import { onPairs, wordOf } from "./instances.ts";

const name = "ieee-neighbours";
const statement = "If a < b, then a < nextUp(a) <= b and a <= nextDown(b) < b.";

export const neighbours = suite({
  name,
  statement,
  obligations: (selection) =>
    onPairs(selection, { name, statement }, (format) => {
      const [nextUp, nextDown] = [wordOf(format, "nextUp"), wordOf(format, "nextDown")];
      const isLess = (a: bigint, b: bigint): boolean => order(format.decode(a), format.decode(b)) === -1;
      return {
        given: ({ a, b }) => isLess(a, b),
        holds: ({ a, b }) =>
          isLess(a, nextUp(a)) && !isLess(b, nextUp(a)) && isLess(nextDown(b), b) && !isLess(nextDown(b), a),
      };
    }),
});
