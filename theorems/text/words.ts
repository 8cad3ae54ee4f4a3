// The formats on which the text theorems are stated, and the domain of all their words.
import { bits } from "../../checker/domain.ts";
import type { Obligation, Selection } from "../../checker/suite.ts";
import type { Statement, Theorem } from "../../checker/theorem.ts";
import { formatsOf, samplesFor } from "../../refinements/selection.ts";
import { type Format, hex } from "../../spec/core/format.ts";
import { showWord } from "../../spec/core/show.ts";

const FORMATS = {
  quick: ["e5m2", "e4m3fn", "posit8", "binary32", "binary64", "posit32"],
  full: ["binary16", "bfloat16", "binary128", "posit12", "binary8p4se", "decimal64-bid"],
};

export function textFormats(selection: Selection, further: readonly string[] = []): Format[] {
  return formatsOf(
    selection,
    { ...FORMATS, quick: [...FORMATS.quick, ...further] },
    ({ lanes }) => lanes === undefined,
  );
}

export function onFormat(selection: Selection, format: Format, build: () => Theorem): Obligation {
  const engine = format.width <= 16 && selection.engine !== "random" ? "exhaustive" : "random";
  return { format: format.name, engine, build };
}

export type Word = { readonly word: bigint };

export function overWords(
  selection: Selection,
  format: Format,
): Pick<Statement<Word>, "forall" | "samples" | "explain"> {
  return {
    forall: { word: bits(format.width) },
    samples: samplesFor(selection, format, 100),
    explain: ({ word }) => ({
      inputs: { word: hex(word, format) },
      values: { word: showWord(format, word) },
    }),
  };
}
