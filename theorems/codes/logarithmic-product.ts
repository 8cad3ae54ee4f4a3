import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { onEveryBackend, type Trial } from "../../refinements/families/trials.ts";
import { formatsOf, operationsOf } from "../../refinements/selection.ts";
import { logarithmOf } from "../../spec/codes/logarithmic.ts";
import { contextOf } from "../../spec/core/context.ts";

const name = "logarithmic-product";
const statement =
  "Multiplication adds the exponents of a logarithmic format, and division subtracts them, up to the largest; the signs combine by exclusive or.";

const FORMATS = { quick: ["log4b2", "log5b3over2"], full: ["log8b2", "log8b9over8"] };

export const logarithmicProduct = suite({
  name,
  statement,
  paper: "Section 4.4",
  obligations: (selection) =>
    formatsOf(selection, FORMATS, ({ family }) => family === "logarithmic")
      .flatMap((format) => operationsOf(selection, format, ["mul", "div"]))
      .flatMap((operation) =>
        onEveryBackend(selection, operation, [contextOf()], ({ setting, outcome }) => {
          const { width } = operation.format;
          const reach = 2 ** (width - 2) - 1;
          const log = (word: bigint): ReturnType<typeof logarithmOf> => logarithmOf(width, Number(word));
          const combined = ({ a, b }: Trial): number =>
            (log(a)?.exponent ?? Number.NaN) +
            (operation.name === "mul" ? 1 : -1) * (log(b)?.exponent ?? Number.NaN);
          return theorem<Trial>({
            name,
            statement,
            ...setting,
            given: (trial) => combined(trial) >= -reach,
            holds: (trial) => {
              const got = log(outcome(trial).word);
              const negative = log(trial.a)?.negative !== log(trial.b)?.negative;
              return got?.exponent === Math.min(combined(trial), reach) && got.negative === negative;
            },
          });
        }),
      ),
});
