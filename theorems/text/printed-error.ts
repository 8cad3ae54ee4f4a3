import { bits, int } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { samplesFor } from "../../refinements/selection.ts";
import type { Format } from "../../spec/core/format.ts";
import type { Finite } from "../../spec/core/value.ts";
import { abs, compare, power, scale, sub } from "../../spec/numerics/exact.ts";
import { literalValue, parseLiteral } from "../../spec/text/literal.ts";
import { printWord } from "../../spec/text/print.ts";
import { onFormat, textFormats } from "./words.ts";

const name = "text-printed-error";
const statement =
  "Fixed and scientific output has the digits asked for, and the number that the string denotes is within " +
  "half a unit of its last digit from the word's value.";

function isWithinHalfUnit(
  format: Format,
  word: bigint,
  notation: "fixed" | "scientific",
  digits: number,
): boolean {
  const text = printWord(format, word, { notation, digits });
  const printed = literalValue(parseLiteral(text)) as Finite;
  const halfUnit = scale(power(10, printed.quantum as number), -1);
  const error = abs(sub(printed, format.decode(word) as Finite));
  return (/\.(\d+)/.exec(text)?.[1].length ?? 0) === digits && compare(error, halfUnit) <= 0;
}

export const textPrintedError = suite({
  name,
  statement,
  paper: "Section 3.6",
  obligations: (selection) =>
    textFormats(selection).map((format) =>
      onFormat(selection, format, () =>
        theorem({
          name,
          statement,
          forall: { word: bits(format.width), digits: int(0, format.width <= 16 ? 5 : 40) },
          samples: samplesFor(selection, format, 200),
          given: ({ word }) => format.decode(word).kind === "finite",
          holds: ({ word, digits }) =>
            isWithinHalfUnit(format, word, "fixed", digits) &&
            isWithinHalfUnit(format, word, "scientific", digits),
        }),
      ),
    ),
});
