// The block formats on which the MX theorems are stated.
import { oneOf, sampled } from "../../checker/domain.ts";
import type { Obligation, Selection } from "../../checker/suite.ts";
import type { Statement, Theorem } from "../../checker/theorem.ts";
import { blockCases } from "../../refinements/blocks/cases.ts";
import { type Defaults, formatsOf, operationsOf, subjectsOf } from "../../refinements/selection.ts";
import { contextOf } from "../../spec/core/context.ts";
import type { Operation } from "../../spec/core/format.ts";
import { showWord } from "../../spec/core/show.ts";
import type { Finite } from "../../spec/core/value.ts";
import { type Block, type BlockLayout, unpack } from "../../spec/mx/block.ts";
import { E8M0 } from "../../spec/mx/e8m0.ts";
import { type BlockFormat, isBlock } from "../../spec/mx/format.ts";
import { type Exact, mul } from "../../spec/numerics/exact.ts";

const SAMPLES = { quick: 40, full: 2000 };

const FORMATS: Defaults<string> = {
  quick: [
    "mxfp8-e4m3",
    "mxfp8-e5m2",
    "mxfp6-e3m2",
    "mxfp6-e2m3",
    "mxfp4",
    "mxint8",
    "nvfp4",
    "block4-of-i4-by-binary16",
  ],
  full: ["block8-of-codebook:-1:0:1/3:2-by-binary32"],
};

export function blockFormats(selection: Selection, defaults = FORMATS): BlockFormat[] {
  return formatsOf(selection, defaults, isBlock);
}

/** One enumeration for each selected block whose scale is a power of two. */
export function onE8M0Blocks(selection: Selection, state: (layout: BlockLayout) => Theorem): Obligation[] {
  return blockFormats(selection)
    .filter(({ layout }) => layout.scale === E8M0)
    .map(({ name, layout }) => ({ format: name, engine: "exhaustive", build: () => state(layout) }));
}

export type Call = { readonly words: readonly bigint[] };

export interface Calls {
  readonly format: BlockFormat;
  readonly setting: Pick<Statement<Call>, "domain" | "forall" | "samples" | "explain">;
  /** The values that a quantizer was given. */
  inputs(call: Call): Exact[];
  /** The word that the backend gives. */
  result(call: Call): bigint;
}

/** What the lanes of a block with a finite scale and finite elements denote. */
export function laneValues({ layout }: BlockFormat, block: Block | bigint): Exact[] {
  const { scale, elements } = typeof block === "bigint" ? unpack(layout, block) : block;
  return elements.map((code) =>
    mul(layout.scale.decode(scale) as Finite, layout.element.decode(code) as Finite),
  );
}

/** A finite list of calls to enumerate in place of sampling. */
export interface Listed {
  readonly part: string;
  readonly domain: string;
  readonly calls: (operation: Operation) => bigint[][];
}

/** The named operations of each format, in round to nearest even, on every backend. */
export function onBlocks(
  selection: Selection,
  formats: readonly BlockFormat[],
  names: readonly string[],
  state: (calls: Calls) => Theorem,
  listed?: Listed,
): Obligation[] {
  return formats
    .flatMap((format) => operationsOf(selection, format, names))
    .flatMap((operation) => subjectsOf(selection, operation, contextOf()))
    .map(({ operation, context, backend, labels }) => ({
      ...labels,
      part: listed?.part,
      engine: listed ? "exhaustive" : "random",
      build() {
        const format = operation.format as BlockFormat;
        const kernel = backend.kernel(operation, context);
        const result = ({ words }: Call): bigint => kernel.apply(words).word;
        const setting: Calls["setting"] = {
          domain: listed?.domain,
          forall: {
            words: listed
              ? oneOf(listed.calls(operation))
              : sampled(`finite operands of ${format.name} ${operation.name}`, blockCases(operation)),
          },
          samples: SAMPLES[selection.level],
          explain: (call) => ({
            inputs: { words: call.words.map((word, i) => showWord(operation.operands[i], word)).join(" ") },
            note: `the result is ${showWord(operation.result, result(call))}`,
          }),
        };
        const inputs = ({ words }: Call): Exact[] =>
          words.slice(0, format.lanes).map(operation.operands[0].decode) as Finite[];
        return state({ format, setting, inputs, result });
      },
    }));
}
