import { int, oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { valueOfNumber } from "../../refinements/audit/numbers.ts";
import { explainCase } from "../../refinements/operands.ts";
import { formatsOf } from "../../refinements/selection.ts";
import { isBinary } from "../../spec/binary/format.ts";
import { contextOf } from "../../spec/core/context.ts";
import { DIVIDE_BY_ZERO, INVALID } from "../../spec/core/flags.ts";
import type { Format, Operation, Outcome } from "../../spec/core/format.ts";
import { quietNaN } from "../../spec/core/value.ts";
import { ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { isPosit } from "../../spec/posit/format.ts";
import { isAlike, isLeftToNaR, nearestWord, onFunctions, valuesOf } from "./instances.ts";
import { type SpecialCase, specialCases } from "./special-table.ts";

const name = "elementary-special-values";
const statement =
  "In every mode, elementary functions have IEEE 754's special values and exact results. A pole raises divide-by-zero, " +
  "a new NaN or a signalling one is invalid, and nothing else is raised. A posit is NaR where it has no real result.";

interface Row {
  readonly words: readonly bigint[];
  readonly expected: Outcome;
}

function isHeld(format: Format, x: number): boolean {
  return isAlike(format.decode(nearestWord(format, valueOfNumber(x))), valueOfNumber(x));
}

function flagsOf({ operands, result }: SpecialCase): number {
  if (Number.isNaN(result)) return operands.some(Number.isNaN) ? 0 : INVALID;
  return !Number.isFinite(result) && operands.every(Number.isFinite) ? DIVIDE_BY_ZERO : 0;
}

/** The case in words if the format holds it, and again with signalling NaNs if it has quiet ones. */
function rowsOf(operation: Operation, special: SpecialCase): Row[] {
  const { format } = operation;
  const { operands, result } = special;
  if (!operands.every((x, i) => isHeld(operation.operands[i], x))) return [];
  if (Number.isFinite(result) && !isHeld(format, Math.abs(result))) return [];
  const words = operands.map((x, i) => nearestWord(operation.operands[i], valueOfNumber(x)));
  const nan = nearestWord(format, quietNaN());
  const word = isLeftToNaR(operation, valuesOf(operation, words))
    ? nan
    : nearestWord(format, valueOfNumber(result));
  const row = { words, expected: { word, flags: format.hasFlags ? flagsOf(special) : 0 } };
  if (!isBinary(format) || format.layout.fractionBits < 2 || !operands.some(Number.isNaN)) return [row];
  // The code after infinity's.
  const signalling = words.map((each, i) =>
    Number.isNaN(operands[i]) ? format.layout.maxFinite + 2n : each,
  );
  return [row, { words: signalling, expected: { word: nan, flags: INVALID } }];
}

function asTabulated(operation: Operation): Theorem {
  const { format, operands } = operation;
  const ofNaNs = { operands: operands.map((each) => (each === format ? Number.NaN : 2)), result: Number.NaN };
  const rows = [...specialCases(operation.name), ofNaNs].flatMap((special) => rowsOf(operation, special));
  return theorem({
    name,
    statement,
    domain: "the tabulated cases whose operands and result the format holds, in each standard mode",
    forall: {
      row: int(0, rows.length - 1),
      rounding: oneOf(ROUNDINGS.filter((rounding) => format.roundings.includes(rounding))),
    },
    holds: ({ row, rounding }) => {
      const { words, expected } = rows[row];
      const got = operation.apply(words, contextOf({ rounding }));
      return isAlike(format.decode(got.word), format.decode(expected.word)) && got.flags === expected.flags;
    },
    explain: ({ row, rounding }) => {
      const { words, expected } = rows[row];
      const got = operation.apply(words, contextOf({ rounding }));
      return { ...explainCase(operation, words, got, expected), note: `The mode is ${rounding}.` };
    },
  });
}

const FORMATS = { quick: ["binary64", "posit16"], full: ["binary16", "binary128", "posit64"] };

function applies(format: Format): boolean {
  return isBinary(format) ? format.layout.policy === "ieee" : isPosit(format);
}

export const specialValues = suite({
  name,
  statement,
  obligations: (selection) =>
    onFunctions(selection, formatsOf(selection, FORMATS, applies), "exhaustive", asTabulated),
});
