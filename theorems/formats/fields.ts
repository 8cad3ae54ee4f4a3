import { bits } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { formatsOf } from "../../refinements/selection.ts";
import { FAMILIES } from "../../spec/families.ts";

const name = "format-fields";
const statement = "The widths of a word's fields add up to the width of its format.";

const FORMATS = {
  quick: [...FAMILIES.map(({ examples }) => examples[0]), "quire2", "quire16"],
  full: FAMILIES.flatMap(({ examples }) => examples),
};
const ENUMERATED_WIDTH = 8;
const SAMPLES = 100;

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
          holds: ({ word }) =>
            format.fields(word).reduce((sum, { width }) => sum + width, 0) === format.width,
          samples: SAMPLES,
        }),
    })),
});
