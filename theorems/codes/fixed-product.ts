import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { onEveryBackend, type Trial } from "../../refinements/families/trials.ts";
import { formatsOf } from "../../refinements/selection.ts";
import { type FixedFormat, fixedInteger, fixedName, isFixed } from "../../spec/codes/fixed.ts";
import { contextOf } from "../../spec/core/context.ts";
import { MAX_WIDTH } from "../../spec/core/limits.ts";
import { type Exact, equal } from "../../spec/numerics/exact.ts";
import { operationNamed } from "../../spec/operations.ts";

const name = "fixed-product";
const statement =
  "Scales add under multiplication: the product of codes at scales d1 and d2 is the code of the exact product at scale d1 + d2.";

const FORMATS = {
  quick: ["fixed4f2", "ufixed4d1", "fixed32f16"],
  full: ["fixed8f6", "fixed8d2", "fixed128d18"],
};

export const fixedProduct = suite({
  name,
  statement,
  paper: "Section 4.4",
  obligations: (selection) =>
    formatsOf(selection, FORMATS, isFixed)
      .filter(({ layout }) => 2 * Math.max(layout.width, layout.scale + 1) <= MAX_WIDTH)
      .flatMap((format) => {
        const { layout } = format;
        // The second factor has another scale, so that adding scales differs from doubling one.
        const factor = fixedName({ ...layout, scale: layout.scale + 1 });
        const wide = fixedName({ ...layout, width: 2 * layout.width, scale: 2 * layout.scale + 1 });
        const operation = operationNamed(format, `mul-with-${factor}-to-${wide}`);
        return onEveryBackend(selection, operation, [contextOf()], ({ setting, exact, outcome, result }) =>
          theorem<Trial>({
            name,
            statement,
            ...setting,
            holds: (trial) => {
              const code = fixedInteger((operation.result as FixedFormat).layout, outcome(trial).word);
              const isExact = equal(result(trial) as Exact, exact(trial) as Exact);
              return isExact && code === fixedInteger(layout, trial.a) * fixedInteger(layout, trial.b);
            },
          }),
        );
      }),
});
