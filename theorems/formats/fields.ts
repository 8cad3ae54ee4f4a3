import { bits } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { formatsOf } from "../../refinements/selection.ts";
import type { Format } from "../../spec/core/format.ts";
import { FAMILIES } from "../../spec/families.ts";
import { negateWord } from "../../spec/posit/decode.ts";
import { isPosit } from "../../spec/posit/format.ts";

const name = "format-fields";
const statement =
  "A word's fields are not empty, and their widths add up to that of its format. A posit has the fields of its opposite.";

const FORMATS = {
  quick: [
    ...FAMILIES.map(({ examples }) => examples[0]),
    "binary8p1ue",
    "decimal-p1w1-bid",
    "quire2",
    "quire16",
  ],
  full: FAMILIES.flatMap(({ examples }) => examples),
};
const ENUMERATED_WIDTH = 8;
const SAMPLES = 100;

function isDivided(format: Format, word: bigint): boolean {
  const widthsOf = (each: bigint): number[] => format.fields(each).map(({ width }) => width);
  const widths = widthsOf(word);
  if (isPosit(format) && String(widths) !== String(widthsOf(negateWord(format.width, word)))) return false;
  return widths.every((width) => width > 0) && widths.reduce((sum, width) => sum + width) === format.width;
}

export const formatFields = suite({
  name,
  statement,
  obligations: (selection) =>
    formatsOf(selection, FORMATS).map((format) => ({
      format: format.name,
      engine: format.width <= ENUMERATED_WIDTH ? "exhaustive" : "random",
      build: () =>
        theorem({
          name,
          statement,
          forall: { word: bits(format.width) },
          holds: ({ word }) => isDivided(format, word),
          samples: SAMPLES,
        }),
    })),
});
