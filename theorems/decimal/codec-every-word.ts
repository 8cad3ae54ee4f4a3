import { bits } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { formatsOf } from "../../refinements/selection.ts";
import { isDecimal } from "../../spec/decimal/format.ts";

const name = "decimal-codec/every-word";
const statement = "Decoding any word and encoding its datum gives that word back.";

export const decimalEveryWord = suite({
  name,
  statement,
  paper: "Section 4.4",
  expect: "refuted",
  obligations: (selection) =>
    formatsOf(selection, { quick: ["decimal32-bid", "decimal32-dpd"], full: [] }, isDecimal).map(
      (format) => ({
        format: format.name,
        backend: "reference",
        engine: "random",
        build: () =>
          theorem({
            name,
            statement,
            expect: "refuted",
            forall: { word: bits(format.width) },
            aim: (random) => ({ word: random.bits(format.width) }),
            holds: ({ word }) => format.encode(format.datum(word)) === word,
          }),
      }),
    ),
});
