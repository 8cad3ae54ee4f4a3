import { big, bool, int, oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { roundingsOf, samplesFor } from "../../refinements/selection.ts";
import { contextOf } from "../../spec/core/context.ts";
import { ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { literalValue, parseLiteral } from "../../spec/text/literal.ts";
import { PLAIN_REACH, readNumber } from "../../spec/text/parse.ts";
import { textFormats } from "./words.ts";

const name = "text-bounded-parsing";
const statement =
  "Parsing, which bounds huge exponents, gives the word and flags of rounding the text's exact value, in every mode.";

/** Past the point where the parser bounds exponents for formats up to binary128, yet cheap to evaluate. */
const EXPONENT_RANGE = 80_000;

/** Formats whose values, or a threshold, lie far from 1 on one side only; and one that wraps. */
const LOPSIDED = [
  "ufixed8f20000",
  "decimal-p4w2bm5000-bid",
  "decimal-p4w2b5000-bid",
  "codebook:-1e4096:0",
  "codebook:0:1e4096",
  "codebook:1e-4096:1",
  "fixed256f0-wrap",
];

export const textBoundedParsing = suite({
  name,
  statement,
  paper: "Section 3.6",
  obligations: (selection) =>
    textFormats(selection, LOPSIDED).flatMap((format) => {
      const roundings = roundingsOf(selection, format, { quick: ROUNDINGS, full: [] });
      if (roundings.length === 0) return [];
      const build = (): Theorem =>
        theorem({
          name,
          statement,
          forall: {
            negative: bool(),
            digits: big(0n, 10n ** 40n),
            marker: oneOf(["e", "*2^"]),
            exponent: int(-EXPONENT_RANGE, EXPONENT_RANGE),
            rounding: oneOf(roundings),
          },
          aim: (random) => ({
            negative: random.bool(),
            digits: random.bits(random.int(1, 128)),
            marker: random.pick(["e", "*2^"] as const),
            exponent:
              random.pick([-1, 1]) * random.int(PLAIN_REACH, random.pick([6000, 24_000, EXPONENT_RANGE])),
            rounding: random.pick(roundings),
          }),
          samples: samplesFor(selection, format, 40),
          holds: ({ negative, digits, marker, exponent, rounding }) => {
            const text = `${negative ? "-" : ""}${digits}${marker}${exponent}`;
            const bounded = readNumber(format, text, contextOf({ rounding }));
            const unbounded = format.quantize(literalValue(parseLiteral(text)), contextOf({ rounding }));
            return bounded.word === unbounded.word && (!format.hasFlags || bounded.flags === unbounded.flags);
          },
        });
      return [{ format: format.name, engine: "random", build }];
    }),
});
