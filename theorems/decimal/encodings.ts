import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import type { Trial } from "../../refinements/families/trials.ts";
import { ARITHMETIC } from "../../spec/core/format.ts";
import { sameDatum } from "../../spec/decimal/datum.ts";
import type { DecimalFormat } from "../../spec/decimal/format.ts";
import { formatNamed } from "../../spec/formats.ts";
import { operationNamed } from "../../spec/operations.ts";
import { onDecimal } from "./instances.ts";

const name = "decimal-encodings";
const statement =
  "BID and DPD agree: on the same datums, an operation gives the same datum and the same flags in both.";

function otherEncoding({ name, layout }: DecimalFormat): DecimalFormat {
  return formatNamed(
    name.replace(layout.encoding, layout.encoding === "bid" ? "dpd" : "bid"),
  ) as DecimalFormat;
}

export const decimalEncodings = suite({
  name,
  statement,
  paper: "Section 4.4",
  obligations: (selection) =>
    onDecimal(
      selection,
      [...ARITHMETIC, "quantize"],
      (format, { setting, operation, context, words, outcome }) => {
        const other = otherEncoding(format);
        const counterpart = operationNamed(other, operation.name);
        return theorem<Trial>({
          name,
          statement,
          ...setting,
          holds: (trial) => {
            const transcoded = words(trial).map((word) => other.encode(format.datum(word)));
            const [here, there] = [outcome(trial), counterpart.apply(transcoded, context(trial))];
            return sameDatum(format.datum(here.word), other.datum(there.word)) && here.flags === there.flags;
          },
        });
      },
    ),
});
