import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { order } from "../../spec/core/arithmetic.ts";
import { contextOf } from "../../spec/core/context.ts";
import { finite, type Value } from "../../spec/core/value.ts";
import { formatNamed } from "../../spec/formats.ts";
import { add, type Exact, mul, ZERO } from "../../spec/numerics/exact.ts";
import { blockFormats, type Call, laneValues, onBlocks } from "./instances.ts";

const name = "mx-dot/running-sum";
const statement =
  "Adding the exact products one at a time in binary32 gives the same dot product as rounding once.";

export const mxRunningSum = suite({
  name,
  statement,
  paper: "Section 4.4",
  expect: "refuted",
  obligations: (selection) =>
    onBlocks(
      selection,
      // Narrower elements have sums that binary32 holds exactly.
      blockFormats(selection, { quick: ["mxfp8-e5m2"], full: ["mxfp8-e4m3"] }).filter((format) =>
        format.name.startsWith("mxfp8"),
      ),
      ["dot"],
      ({ format, setting, result }) => {
        const { decode, quantize } = formatNamed("binary32");
        const accumulate = (total: Value, term: Exact): Value =>
          total.kind === "finite" ? decode(quantize(finite(add(total, term)), contextOf()).word) : total;
        return theorem<Call>({
          name,
          statement,
          expect: "refuted",
          ...setting,
          samples: 5000,
          holds: (call) => {
            const [a, b] = call.words.map((word) => laneValues(format, word));
            const running = a.map((x, i) => mul(x, b[i])).reduce(accumulate, finite(ZERO));
            return order(running, decode(result(call))) === 0;
          },
        });
      },
    ),
});
