import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import type { Trial } from "../../refinements/families/trials.ts";
import { contextOf } from "../../spec/core/context.ts";
import { type Exact, equal } from "../../spec/numerics/exact.ts";
import { roundToGrid } from "../../spec/numerics/grid.ts";
import { p3109Grid } from "../../spec/p3109/descriptor.ts";
import { isInRange, onP3109, stochasticModes } from "./instances.ts";

const name = "p3109-membership";
const statement =
  "Whatever the random bits, a stochastic mode gives one of the two members of the grid around an exact result that is in range.";

export const p3109Membership = suite({
  name,
  statement,
  paper: "Section 4.4",
  obligations: (selection) =>
    onP3109(
      selection,
      () => stochasticModes(selection).map((rounding) => contextOf({ rounding })),
      (format, { setting, exact, result }) =>
        theorem<Trial>({
          name,
          statement,
          ...setting,
          given: (trial) => isInRange(format, exact(trial)),
          holds: (trial) => {
            const [x, rounded, grid] = [exact(trial) as Exact, result(trial), p3109Grid(format.layout)];
            const neighbours = [
              roundToGrid(grid, x, { rounding: "rdn" }),
              roundToGrid(grid, x, { rounding: "rup" }),
            ];
            return rounded.kind === "finite" && neighbours.some((member) => equal(member, rounded));
          },
        }),
      "random2-",
    ),
});
