import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { hasNumbers } from "../../refinements/audit/numbers.ts";
import { asWords, type Operands } from "../../refinements/operands.ts";
import { formatsOf, roundingsOf, samplesFor } from "../../refinements/selection.ts";
import { contextOf } from "../../spec/core/context.ts";
import { DIVIDE_BY_ZERO, INVALID } from "../../spec/core/flags.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import { canRoundReals } from "../../spec/elementary/rounding.ts";
import { formatNamed } from "../../spec/formats.ts";
import { ALL_ROUNDINGS, type Rounding } from "../../spec/numerics/rounding.ts";
import { operationNamed } from "../../spec/operations.ts";
import { isAlike, nearestWord, onFunctions, onNumbers, valuesOf } from "./instances.ts";

const name = "elementary-narrowing";
const statement =
  "In every mode, an elementary function gives the value and flags that come of rounding it to odd in a much wider " +
  "format and then narrowing.";

function isMuchNarrower(format: Format): boolean {
  return format.family === "decimal" ? format.width <= 64 : canRoundReals(format) && hasNumbers(format);
}

function narrowing(operation: Operation, modes: readonly Rounding[], samples: number): Theorem {
  const { format } = operation;
  const isDecimal = format.family === "decimal";
  const wide = operationNamed(formatNamed(isDecimal ? "decimal128-bid" : "binary128"), operation.name);
  // In decimal, r05 is the mode that keeps an inexact result off every narrower threshold.
  const toOdd = contextOf({ rounding: isDecimal ? "r05" : "rto" });
  return theorem<Operands>({
    name,
    statement,
    ...onNumbers(operation),
    holds: (inputs) => {
      const words = asWords(inputs);
      const widened = valuesOf(operation, words).map((x, i) => nearestWord(wide.operands[i], x));
      const odd = wide.apply(widened, toOdd);
      return modes.every((rounding) => {
        const context = contextOf({ rounding });
        const direct = operation.apply(words, context);
        const narrowed = format.quantize(wide.format.decode(odd.word), context);
        const flags = format.hasFlags ? narrowed.flags | (odd.flags & (INVALID | DIVIDE_BY_ZERO)) : 0;
        return isAlike(format.decode(direct.word), format.decode(narrowed.word)) && direct.flags === flags;
      });
    },
    samples,
  });
}

const FORMATS = { quick: ["bfloat16"], full: ["binary16", "decimal32-bid", "posit16"] };

export const elementaryNarrowing = suite({
  name,
  statement,
  obligations: (selection) => {
    const modesOf = (format: Format): Rounding[] =>
      roundingsOf(selection, format, { quick: ALL_ROUNDINGS, full: [] });
    const formats = formatsOf(
      selection,
      FORMATS,
      (format) => isMuchNarrower(format) && modesOf(format).length > 0,
    );
    return onFunctions(selection, formats, "random", (operation) =>
      narrowing(operation, modesOf(operation.format), samplesFor(selection, operation.format, 15)),
    );
  },
});
