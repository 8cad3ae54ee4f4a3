import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import type { Trial } from "../../refinements/families/trials.ts";
import { compare, type Exact, signOf } from "../../spec/numerics/exact.ts";
import { deterministicModes, isInRange, onP3109 } from "./instances.ts";

const name = "p3109-direction";
const statement =
  "Where the exact result x is in range, rup gives at least x, rdn at most x, and rtz no more in magnitude.";

const DIRECTED = ["rtz", "rup", "rdn"];

export const p3109Direction = suite({
  name,
  statement,
  paper: "Section 4.4",
  obligations: (selection) =>
    onP3109(
      selection,
      (format) => deterministicModes(selection, format).filter(({ rounding }) => DIRECTED.includes(rounding)),
      (format, { setting, context, exact, result }) =>
        theorem<Trial>({
          name,
          statement,
          ...setting,
          given: (trial) => isInRange(format, exact(trial)),
          holds: (trial) => {
            const [x, rounded, { rounding }] = [exact(trial) as Exact, result(trial), context(trial)];
            const goesUp = rounding === "rup" || (rounding === "rtz" && signOf(x) < 0);
            return rounded.kind === "finite" && compare(rounded, x) !== (goesUp ? -1 : 1);
          },
        }),
    ),
});
