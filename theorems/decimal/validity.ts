import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import type { Trial } from "../../refinements/families/trials.ts";
import { INEXACT, OVERFLOW, UNDERFLOW } from "../../spec/core/flags.ts";
import { ARITHMETIC } from "../../spec/core/format.ts";
import { type Datum, pow10, type Range, sameDatum } from "../../spec/decimal/datum.ts";
import { ON_DATUMS } from "../../spec/decimal/operators.ts";
import { onDecimal } from "./instances.ts";

const name = "decimal-validity";
const statement =
  "Every word decodes to a datum of the format. Every operation gives such a datum, never a signalling NaN, in its canonical word, " +
  "and raises overflow or underflow only with inexact.";

function isValid(x: Datum, { precision, payloadDigits, leastQuantum, mostQuantum }: Range): boolean {
  if (x.kind === "infinite") return true;
  if (x.kind === "nan") return x.payload >= 0n && x.payload < pow10(payloadDigits);
  return (
    x.coefficient >= 0n &&
    x.coefficient < pow10(precision) &&
    x.quantum >= leastQuantum &&
    x.quantum <= mostQuantum
  );
}

export const decimalValidity = suite({
  name,
  statement,
  paper: "Section 4.4",
  obligations: (selection) =>
    onDecimal(
      selection,
      [...ARITHMETIC, "quantize"],
      (format, { setting, operation, context, words, outcome }) =>
        theorem<Trial>({
          name,
          statement,
          ...setting,
          holds: (trial) => {
            const operands = words(trial).map(format.datum);
            const { datum } = ON_DATUMS[operation.name].apply(operands, format.range, context(trial));
            const { word, flags } = outcome(trial);
            return (
              [...operands, datum].every((x) => isValid(x, format.range)) &&
              !(datum.kind === "nan" && datum.signalling) &&
              word === format.encode(datum) &&
              sameDatum(format.datum(word), datum) &&
              ((flags & (OVERFLOW | UNDERFLOW)) === 0 || (flags & INEXACT) !== 0)
            );
          },
        }),
    ),
});
