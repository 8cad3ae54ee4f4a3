import { suite } from "../../checker/suite.ts";
import { contextOf } from "../../spec/core/context.ts";
import { ARITHMETIC } from "../../spec/core/format.ts";
import { STOCHASTIC_ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { distinct, operationsOf, samplesFor } from "../selection.ts";
import { agreement } from "./agreement.ts";
import { CHANGES_OF_METHOD, LIMITS, operationOf } from "./limits.ts";

const name = "kernels/limits";
const statement =
  "Kernels equal the spec on the formats that sit exactly on their limits of width, precision and range.";

const DETERMINISTIC = [contextOf(), contextOf({ rounding: "rdn" })];
const STOCHASTIC = STOCHASTIC_ROUNDINGS.map((rounding) => contextOf({ rounding }));
const SAMPLES = 30;

export const kernelsAtLimits = suite({
  name,
  statement,
  obligations: (selection) => {
    const cases = [
      ...LIMITS.map(([backend, within]) => [backend, within]),
      ...CHANGES_OF_METHOD.map((text) => ["word", text]),
    ];
    const all = cases.flatMap(([backend, text]) => {
      const listed = operationOf(text);
      const isPlain = ARITHMETIC.some((op) => op === listed.name);
      const operations =
        isPlain && selection.level === "full" ? operationsOf(selection, listed.format, ARITHMETIC) : [listed];
      const contexts = listed.name.startsWith("random") ? STOCHASTIC : DETERMINISTIC;
      const samples = samplesFor(selection, listed.format, SAMPLES);
      return operations
        .flatMap((operation) => agreement(operation, contexts, { name, statement, samples }))
        .filter((obligation) => obligation.backend === backend);
    });
    return distinct(all);
  },
});
