import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { onEveryBackend, type Trial } from "../../refinements/families/trials.ts";
import { formatsOf } from "../../refinements/selection.ts";
import { order } from "../../spec/core/arithmetic.ts";
import { contextOf } from "../../spec/core/context.ts";
import { finite } from "../../spec/core/value.ts";
import type { Exact } from "../../spec/numerics/exact.ts";
import { roundToGrid } from "../../spec/numerics/grid.ts";
import { operationNamed } from "../../spec/operations.ts";
import { p3109Grid } from "../../spec/p3109/descriptor.ts";
import { isP3109 } from "../../spec/p3109/format.ts";
import { isInRange } from "./instances.ts";

const name = "p3109-projection/even-significand";
const statement = "At precision 1, a tie goes to the even significand, as it does in IEEE 754.";

export const p3109EvenSignificand = suite({
  name,
  statement,
  paper: "Section 4.4",
  expect: "refuted",
  obligations: (selection) =>
    formatsOf(selection, { quick: ["binary4p1se"], full: ["binary8p1se"] }, isP3109)
      // With fewer exponent bits, no sum in range is such a tie.
      .filter(({ layout }) => layout.precision === 1 && layout.exponentBits > 2)
      .flatMap((format) =>
        onEveryBackend(
          selection,
          operationNamed(format, "add"),
          [contextOf()],
          ({ setting, exact, result }) =>
            theorem<Trial>({
              name,
              statement,
              expect: "refuted",
              ...setting,
              given: (trial) => isInRange(format, exact(trial)),
              holds: (trial) => {
                const usual = roundToGrid(p3109Grid(format.layout), exact(trial) as Exact, {
                  rounding: "rne",
                });
                return order(result(trial), finite(usual)) === 0;
              },
            }),
        ),
      ),
});
