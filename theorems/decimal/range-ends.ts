import { suite } from "../../checker/suite.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { flagNames } from "../../spec/core/flags.ts";
import { type Datum, rangeOf } from "../../spec/decimal/datum.ts";
import { DATUM_OPERATIONS } from "../../spec/decimal/operations.ts";
import { parseDatum, showDatum } from "../../spec/decimal/text.ts";
import { onLists } from "../formats/listed.ts";

const name = "decimal-range-ends";
const statement =
  "With three digits, exponents from -9 to 9 and clamping, each listed case at an end of the range gives the datum and " +
  "flags of the decimal arithmetic specification.";

const RANGE = rangeOf(3, 9, -9, true);

/** An operation and its operands; then the result and its flags. */
const CASES = {
  quantum: `quantize 0 1E-11 = 0E-11; quantize 0 1E-12 = NaN invalid; quantize 0 1E+9 = 0E+7; quantize 0 1E+10 = NaN invalid;
    quantize 1 0.01 = 1.00; quantize 1 0.001 = NaN invalid; tointegralx 1E+7 = 1E+7; tointegralx 1E+8 = 1.0E+8;
    tointegralx 1E+9 = 1.00E+9; tointegralx 1E+10 = 1E+10; tointegralx 1234 = 1234; plus 1E+2 = 1E+2; reduce 0.00 = 0;
    reduce 0E+2 = 0`,
  quotient: `divideint 100 0.9 = 111; divideint 900 0.9 = NaN invalid; remaindernear 1 1 = 0;
    remainder 1E+999999999999 1 = NaN invalid`,
  neighbours: "nextplus -1E-11 = -0E-11; nextplus 0 = 1E-11; nextplus 9.99E+9 = Infinity",
  copies: "copy -sNaN1 = -sNaN1; copyabs -1234 = 1234; copynegate 0 = -0; copysign 1234 -NaN = -1234",
};

function isAsListed(entry: string): boolean {
  const [asked, wanted] = entry.split(" = ");
  const [op, ...texts] = asked.split(" ");
  const { arity, apply } = DATUM_OPERATIONS[op];
  const { datum, flags } = apply(texts.map(parseDatum) as Datum[], RANGE, DEFAULT_CONTEXT);
  return arity === texts.length && [showDatum(datum), ...flagNames(flags)].join(" ") === wanted;
}

export const decimalRangeEnds = suite({
  name,
  statement,
  obligations: () => onLists({ name, statement }, CASES, isAsListed),
});
