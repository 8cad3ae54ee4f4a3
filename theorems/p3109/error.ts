import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import type { Trial } from "../../refinements/families/trials.ts";
import { abs, compare, type Exact, scale, sub } from "../../spec/numerics/exact.ts";
import { ulp } from "../../spec/numerics/grid.ts";
import { p3109Grid } from "../../spec/p3109/descriptor.ts";
import { deterministicModes, isInRange, onP3109 } from "./instances.ts";

const name = "p3109-error";
const statement =
  "Where the exact result is in range, the error is at most half an ulp in rne and rna, and below one ulp in the other modes.";

export const p3109Error = suite({
  name,
  statement,
  paper: "Section 4.4",
  obligations: (selection) =>
    onP3109(
      selection,
      (format) => deterministicModes(selection, format),
      (format, { setting, context, exact, result }) =>
        theorem<Trial>({
          name,
          statement,
          ...setting,
          given: (trial) => isInRange(format, exact(trial)),
          holds: (trial) => {
            const [x, rounded, { rounding }] = [exact(trial) as Exact, result(trial), context(trial)];
            if (rounded.kind !== "finite") return false;
            const [error, unit] = [abs(sub(rounded, x)), ulp(p3109Grid(format.layout), x)];
            const isNearest = rounding === "rne" || rounding === "rna";
            return isNearest ? compare(error, scale(unit, -1)) <= 0 : compare(error, unit) < 0;
          },
        }),
    ),
});
