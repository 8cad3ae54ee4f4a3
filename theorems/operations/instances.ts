// The formats on which the laws of IEEE 754's further operations are stated.

import { big } from "../../checker/domain.ts";
import type { Obligation, Selection } from "../../checker/suite.ts";
import { type Statement, type Theorem, theorem } from "../../checker/theorem.ts";
import { hardCases } from "../../refinements/cases/index.ts";
import { type Defaults, formatsOf } from "../../refinements/selection.ts";
import { type BinaryFormat, isBinary } from "../../spec/binary/format.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import type { Format } from "../../spec/core/format.ts";
import { ones } from "../../spec/numerics/integer.ts";
import { operationNamed } from "../../spec/operations.ts";

export type Pair = { readonly a: bigint; readonly b: bigint };

const FORMATS = { quick: ["e2m2-ieee", "decimal32-bid"], full: ["e4m3-ieee", "binary64", "decimal64-dpd"] };
const ENUMERATED_WIDTH = 8;
const SAMPLES = 600;

/** The spec's operation, from words to a word. */
export function wordOf(format: Format, op: string): (...words: bigint[]) => bigint {
  const operation = operationNamed(format, op);
  return (...words) => operation.apply(words, DEFAULT_CONTEXT).word;
}

/** One obligation for each selected binary format, of any policy. */
export function onBinary(
  selection: Selection,
  defaults: Defaults<string>,
  state: (format: BinaryFormat) => Theorem,
): Obligation[] {
  return formatsOf(selection, defaults, isBinary).map((format) => ({
    format: format.name,
    engine: format.width <= ENUMERATED_WIDTH ? "exhaustive" : "random",
    build: () => state(format),
  }));
}

/** A law about every pair of words, in each selected format that has infinities and NaNs as IEEE 754 gives them. */
export function onPairs(
  selection: Selection,
  heading: { readonly name: string; readonly statement: string },
  law: (format: Format) => Pick<Statement<Pair>, "given" | "holds">,
): Obligation[] {
  const applies = (format: Format): boolean =>
    isBinary(format) ? format.layout.policy === "ieee" : format.family === "decimal";
  return formatsOf(selection, FORMATS, applies).map((format) => ({
    format: format.name,
    engine: format.width <= ENUMERATED_WIDTH ? "exhaustive" : "random",
    build: () => {
      const draw = hardCases(operationNamed(format, "totalOrder"));
      const words = big(0n, ones(format.width));
      return theorem<Pair>({
        ...heading,
        ...law(format),
        forall: { a: words, b: words },
        aim: (random) => {
          const [a, b] = draw(random);
          return { a, b };
        },
        samples: SAMPLES,
      });
    },
  }));
}
