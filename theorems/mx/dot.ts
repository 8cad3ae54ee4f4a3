import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { gridOf } from "../../spec/binary/descriptor.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import type { Finite } from "../../spec/core/value.ts";
import { formatNamed } from "../../spec/formats.ts";
import { abs, add, compare, equal, mul } from "../../spec/numerics/exact.ts";
import { roundToGrid } from "../../spec/numerics/grid.ts";
import { blockFormats, type Call, laneValues, onBlocks } from "./instances.ts";

const name = "mx-dot";
const statement =
  "For finite scales and elements, the dot product is the exact sum of the lanes' products, rounded once to binary32.";

export const mxDot = suite({
  name,
  statement,
  paper: "Section 4.4",
  obligations: (selection) =>
    onBlocks(selection, blockFormats(selection), ["dot"], ({ format, setting, result }) => {
      const { layout, decode } = formatNamed("binary32") as BinaryFormat;
      return theorem<Call>({
        name,
        statement,
        ...setting,
        holds: (call) => {
          const [a, b] = call.words.map((word) => laneValues(format, word));
          const sum = a.map((x, i) => mul(x, b[i])).reduce(add);
          const [got, once] = [decode(result(call)), roundToGrid(gridOf(layout), sum, { rounding: "rne" })];
          const overflows = compare(abs(once), decode(layout.maxFinite) as Finite) > 0;
          return overflows
            ? got.kind === "infinite" && got.negative === once.negative
            : got.kind === "finite" && equal(got, once);
        },
      });
    }),
});
