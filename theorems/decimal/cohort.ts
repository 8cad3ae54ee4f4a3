import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import type { Trial } from "../../refinements/families/trials.ts";
import { INEXACT } from "../../spec/core/flags.ts";
import { ARITHMETIC } from "../../spec/core/format.ts";
import { type DecimalNumber, pow10 } from "../../spec/decimal/datum.ts";
import { onDecimal } from "./instances.ts";

const name = "decimal-cohort";
const statement =
  "Of the datums with its value, an inexact result has the least quantum, and an exact one the quantum nearest to the preferred exponent.";

const PREFERRED: Readonly<Record<string, (q: readonly number[]) => number>> = {
  add: ([x, y]) => Math.min(x, y),
  sub: ([x, y]) => Math.min(x, y),
  mul: ([x, y]) => x + y,
  div: ([x, y]) => x - y,
  sqrt: ([x]) => Math.floor(x / 2),
  fma: ([x, y, z]) => Math.min(x + y, z),
};

export const decimalCohort = suite({
  name,
  statement,
  paper: "Section 4.4",
  obligations: (selection) =>
    onDecimal(selection, ARITHMETIC, ({ range, datum }, { setting, operation, words, outcome }) =>
      theorem<Trial>({
        name,
        statement,
        ...setting,
        given: (trial) =>
          [...words(trial), outcome(trial).word].every((word) => datum(word).kind === "finite"),
        holds: (trial) => {
          const { word, flags } = outcome(trial);
          const { coefficient, quantum } = datum(word) as DecimalNumber;
          const canFall = quantum > range.leastQuantum && 10n * coefficient < pow10(range.precision);
          const canRise = quantum < range.mostQuantum && coefficient % 10n === 0n;
          if ((flags & INEXACT) !== 0) return !canFall;
          const preferred = PREFERRED[operation.name](
            words(trial).map((x) => (datum(x) as DecimalNumber).quantum),
          );
          return !(canFall && quantum > preferred) && !(canRise && quantum < preferred);
        },
      }),
    ),
});
