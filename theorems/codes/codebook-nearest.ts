import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { onEveryBackend, type Trial } from "../../refinements/families/trials.ts";
import { rivalsIn } from "../../refinements/families/values.ts";
import { formatsOf, operationsOf } from "../../refinements/selection.ts";
import { isCodebook } from "../../spec/codes/codebook.ts";
import { contextOf } from "../../spec/core/context.ts";
import type { Exact } from "../../spec/numerics/exact.ts";

const name = "codebook-nearest";
const statement =
  "No finite entry is nearer to the exact result than the one chosen, and, unless the codebook has another rule for ties, none with a lower code is as near.";

const FORMATS = {
  quick: ["codebook:-1:0:1/3:2", "codebook:3:1:nan:-2:2:1:inf:1/2", "log4b2"],
  full: ["log6b3over2", "log8b9over8"],
};

export const codebookNearest = suite({
  name,
  statement,
  paper: "Section 2.1",
  obligations: (selection) =>
    formatsOf(selection, FORMATS, isCodebook)
      .filter(({ codebook }) => codebook.round === undefined)
      .flatMap((format) =>
        operationsOf(selection, format, ["add", "sub", "mul", "div", "fma"]).flatMap((operation) =>
          onEveryBackend(selection, operation, [contextOf()], ({ setting, exact, outcome, result }) => {
            const rivals = rivalsIn(format);
            const lowerWins = format.codebook.ties === "lower-code";
            return theorem<Trial>({
              name,
              statement,
              ...setting,
              given: (trial) => exact(trial) !== undefined,
              holds: (trial) => {
                const { word } = outcome(trial);
                if (result(trial).kind !== "finite") return false;
                return !rivals(exact(trial) as Exact, word).some(
                  (rival) => rival.isNearer || (lowerWins && rival.word < word),
                );
              },
            });
          }),
        ),
      ),
});
