import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { contextOf } from "../../spec/core/context.ts";
import { finite } from "../../spec/core/value.ts";
import { type Block, quantizeAt, unpack } from "../../spec/mx/block.ts";
import { add, compare, type Exact, mul, sub } from "../../spec/numerics/exact.ts";
import { blockFormats, type Call, laneValues, onBlocks } from "./instances.ts";

const name = "mx-lane-error/best-scale";
const statement =
  "The recommended scale is the best one: twice that scale never gives a smaller sum of squared errors.";

export const mxBestScale = suite({
  name,
  statement,
  paper: "Section 4.4",
  expect: "refuted",
  obligations: (selection) =>
    onBlocks(
      selection,
      blockFormats(selection, { quick: ["mxfp4", "mxfp8-e4m3"], full: [] }).filter((format) =>
        format.name.startsWith("mxfp"),
      ),
      ["quantize"],
      ({ format, setting, inputs, result }) => {
        const { layout } = format;
        const error = (call: Call, block: Block): Exact => {
          const held = laneValues(format, block);
          const differences = inputs(call).map((x, i) => sub(held[i], x));
          return differences.map((d) => mul(d, d)).reduce(add);
        };
        return theorem<Call>({
          name,
          statement,
          expect: "refuted",
          ...setting,
          samples: 5000,
          holds: (call) => {
            const chosen = unpack(layout, result(call));
            const doubled = quantizeAt(layout, inputs(call).map(finite), chosen.scale + 1n, contextOf());
            return compare(error(call, chosen), error(call, doubled)) <= 0;
          },
        });
      },
    ),
});
