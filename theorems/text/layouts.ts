// The other text claims hold of any layout that reads back. This one fixes the layouts, by the host's own.
import { bits, int } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { parseDatum, showDatum } from "../../spec/decimal/text.ts";
import { formatNamed } from "../../spec/formats.ts";
import { readNumber } from "../../spec/text/parse.ts";
import { type Notation, printWord } from "../../spec/text/print.ts";
import { onLists } from "../formats/listed.ts";

const name = "text-layouts";
const statement =
  "binary64 prints as JavaScript's String, toExponential and toFixed do. Other notations give the listed text.";

/** A format, a notation, a number, and how it prints if that differs. */
const PRINTED = `binary16 exact 0; binary16 exact -0; binary16 exact 1200; binary16 exact 0.1 0.0999755859375;
  binary16 exact 2^-24 0.000000059604644775390625; binary16 hex 0 0x0p+0; binary16 hex 1 0x1p+0;
  binary16 hex -0.1 -0x1.998p-4; binary16 hex 65504 0x1.ffcp+15; binary16 shortest 65504 65500; binary16 shortest -inf;
  binary16 shortest snan; binary32 hex 16777215 0x1.fffffep+23; decimal32-bid exact 1.50 1.5; decimal32-bid exact 0.001;
  codebook:0:1/3 exact 1/3; binary16 shortest 1e999999999 inf; binary16 shortest -1e-999999999 -0;
  binary256 shortest 1e-70000; binary256 shortest 1e+70000; e14m3-ieee-b1 hex 0x1p+16000;
  e14m3-ieee-b16382 hex 0x1p-16000`;

/** Decimal datums in the decimal arithmetic specification's scientific form, which keeps the cohort. */
const DATUMS =
  "0 -0 123 1.50 0.00 0E+1 1.23E+3 1E+2 0.000001 0.0000010 1E-7 1.0E-7 0E-7 -Infinity NaN -sNaN12";

function likeTheHost(): Theorem {
  const format = formatNamed("binary64");
  return theorem({
    name,
    statement,
    forall: { digits: bits(60), dropped: int(0, 59), exponent: int(-27, 23), places: int(0, 20) },
    holds: ({ digits, dropped, exponent, places }) => {
      const text = `${digits >> BigInt(dropped)}e${exponent}`;
      const [x, { word }] = [Number(text), readNumber(format, text, DEFAULT_CONTEXT)];
      // The host rounds ties away from zero, and gives up fixed notation at 10^21.
      const rounded = (notation: "fixed" | "scientific"): string =>
        printWord(format, word, { notation, digits: places, rounding: "rna" });
      return (
        printWord(format, word) === String(x) &&
        rounded("scientific") === x.toExponential(places) &&
        (x >= 1e21 || rounded("fixed") === x.toFixed(places))
      );
    },
    aim: (random) => ({
      digits: random.bits(60),
      dropped: random.pick([0, 10, 56, 57]),
      exponent: random.pick([-25, -24, -8, -7, -6, 0, 3, 4, 20, 21]),
      places: random.int(0, 20),
    }),
    samples: 300,
  });
}

function printsAsListed(entry: string): boolean {
  const [formatName, notation, text, printed = text] = entry.split(" ");
  const format = formatNamed(formatName);
  return (
    printWord(format, readNumber(format, text, DEFAULT_CONTEXT).word, { notation } as Notation) === printed
  );
}

function showsAsWritten(entry: string): boolean {
  const datum = parseDatum(entry);
  return datum !== undefined && showDatum(datum) === entry;
}

export const textLayouts = suite({
  name,
  statement,
  obligations: () => [
    { format: "binary64", part: "as the host", engine: "random", build: likeTheHost },
    ...onLists({ name, statement }, { listed: PRINTED }, printsAsListed),
    ...onLists({ name, statement }, { "decimal datums": DATUMS.replaceAll(" ", "; ") }, showsAsWritten),
  ],
});
