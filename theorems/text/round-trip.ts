import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { order } from "../../spec/core/arithmetic.ts";
import { contextOf } from "../../spec/core/context.ts";
import type { Format } from "../../spec/core/format.ts";
import type { Value } from "../../spec/core/value.ts";
import { readNumber } from "../../spec/text/parse.ts";
import { printWord } from "../../spec/text/print.ts";
import { onFormat, overWords, textFormats, type Word } from "./words.ts";

const name = "text-round-trip";
const statement =
  "A word printed in exact decimal, in hexadecimal or in its shortest form reads back as the same value, " +
  "with the same sign of zero and kind of NaN.";

function isSame(x: Value, y: Value): boolean {
  if (x.kind === "nan") return y.kind === "nan" && x.signalling === y.signalling;
  return order(x, y) === 0 && x.negative === y.negative;
}

function readsBack(format: Format, word: bigint, notation: "exact" | "hex" | "shortest"): boolean {
  const value = format.decode(word);
  const hasNoHexForm = notation === "hex" && value.kind === "finite" && value.den !== 1n;
  if (hasNoHexForm) return true;
  const read = readNumber(
    format,
    printWord(format, word, { notation }),
    contextOf({ rounding: format.roundings[0] }),
  );
  return isSame(value, format.decode(read.word));
}

export const textRoundTrip = suite({
  name,
  statement,
  paper: "Section 3.6",
  obligations: (selection) =>
    textFormats(selection).map((format) =>
      onFormat(selection, format, () =>
        theorem<Word>({
          name,
          statement,
          ...overWords(selection, format),
          holds: ({ word }) =>
            readsBack(format, word, "exact") &&
            readsBack(format, word, "hex") &&
            readsBack(format, word, "shortest"),
        }),
      ),
    ),
});
