// The claim that a user's block quantizer equals the spec's.
import { sampled } from "../../checker/domain.ts";
import { UsageError } from "../../checker/errors.ts";
import { type Explanation, type Theorem, theorem } from "../../checker/theorem.ts";
import type { Context } from "../../spec/core/context.ts";
import { type Format, hex, type Operation } from "../../spec/core/format.ts";
import { showWord } from "../../spec/core/show.ts";
import { isZero } from "../../spec/core/value.ts";
import { type Block, type BlockLayout, pack, quantizeAt, unpack } from "../../spec/mx/block.ts";
import type { BlockFormat } from "../../spec/mx/format.ts";
import type { Passing } from "../audit/calling.ts";
import { valueOfNumber, wordOfValue } from "../audit/numbers.ts";
import { blockCases } from "./cases.ts";

/** `extra` is the scale for `quantizeAt`, and the tensor scale's value for `quantizeScaled`. */
export type BlockQuantizer = (
  values: Float32Array,
  extra: number,
) => { readonly scale: number; readonly elements: ArrayLike<number> };

/** The code that a returned number stands for, if any. An element may be a negative integer in two's complement. */
function codeOf(format: Format, returned: unknown, out: Passing): bigint | undefined {
  if (typeof returned !== "number") return undefined;
  if (out === "bits") {
    const least = format.family === "fixed" || format.family === "integer" ? -(2 ** (format.width - 1)) : 0;
    const isCode = Number.isInteger(returned) && returned >= least && returned < 2 ** format.width;
    return isCode ? BigInt.asUintN(format.width, BigInt(returned)) : undefined;
  }
  return wordOfValue(format, valueOfNumber(returned));
}

/** The block that a quantizer returned, or why it is none. */
function blockOf(
  { lanes, element, scale }: BlockLayout,
  returned: ReturnType<BlockQuantizer>,
  out: Passing,
): Block | string {
  if (returned?.scale === undefined || returned.elements?.length !== lanes) {
    throw new UsageError(
      `A block quantizer returns { scale, elements }, with ${lanes} elements, one to a lane.`,
    );
  }
  const kind = out === "bits" ? "code" : "value";
  const scaleCode = codeOf(scale, returned.scale, out);
  if (scaleCode === undefined) return `The scale ${returned.scale} is not a ${kind} of ${scale.name}.`;
  const elements = Array.from(returned.elements, (x) => codeOf(element, x, out));
  const lane = elements.indexOf(undefined);
  if (lane >= 0)
    return `Lane ${lane} is ${returned.elements[lane]}, which is not a ${kind} of ${element.name}.`;
  return { scale: scaleCode, elements: elements as bigint[] };
}

/** Every lane denotes zero. Such a block may have any finite scale, or any elements under a scale of zero. */
function isNothing({ element, scale }: BlockLayout, block: Block): boolean {
  const [unit, values] = [scale.decode(block.scale), block.elements.map(element.decode)];
  return [unit, ...values].every(({ kind }) => kind === "finite") && (isZero(unit) || values.every(isZero));
}

/** What is wrong with `got`, if anything. */
function faultOf(
  operation: Operation,
  words: readonly bigint[],
  context: Context,
  got: Block,
): string | undefined {
  const { layout } = operation.format as BlockFormat;
  const { lanes, element, scale } = layout;
  const single = operation.operands[0];
  const expected = unpack(layout, operation.apply(words, context).word);
  const values = words.slice(0, lanes).map(single.decode);
  const isFree = values.every(isZero) || isZero(scale.decode(expected.scale));
  if (isFree && isNothing(layout, got)) return undefined;
  if (got.scale !== expected.scale) {
    const lanesFit = pack(layout, quantizeAt(layout, values, got.scale, context)) === pack(layout, got);
    const remark = lanesFit ? " At that scale, every lane is right." : "";
    return `The scale is ${showWord(scale, got.scale)}, and should be ${showWord(scale, expected.scale)}.${remark}`;
  }
  const lane = got.elements.findIndex((code, i) => code !== expected.elements[i]);
  if (lane < 0) return undefined;
  const [is, should] = [got, expected].map(({ elements }) => showWord(element, elements[lane]));
  return `The scale is right. Lane ${lane}, for ${showWord(single, words[lane])}, is ${is}, and should be ${should}.`;
}

function sideBySide(
  operation: Operation,
  words: readonly bigint[],
  context: Context,
  got: Block | string,
): Explanation {
  const { operands, result } = operation;
  const { layout } = result as BlockFormat;
  const shown = words.flatMap((word, i) => (word !== 0n || i >= layout.lanes ? [i] : []));
  const byName = (show: (format: Format, word: bigint) => string): Record<string, string> =>
    Object.fromEntries(
      shown.map((i) => [i < layout.lanes ? `lane ${i}` : "extra", show(operands[i], words[i])]),
    );
  const expected = operation.apply(words, context).word;
  const word = typeof got === "string" ? undefined : pack(layout, got);
  return {
    inputs: byName((format, code) => hex(code, format)),
    got: word === undefined ? "not a block" : hex(word, result),
    expected: hex(expected, result),
    values: {
      ...byName(showWord),
      ...(word !== undefined && { got: showWord(result, word) }),
      expected: showWord(result, expected),
    },
  };
}

type Inputs = { readonly words: readonly bigint[] };

/** For `quantize`, `quantizeUp`, `quantizeAt` or `quantizeScaled` of a block format. `out` says whether it returns codes or values. */
export function quantizerEqualsSpec(
  operation: Operation,
  context: Context,
  quantizer: BlockQuantizer,
  out: Passing,
  samples: number,
): Theorem<Inputs> {
  const { name, result } = operation;
  const { layout } = result as BlockFormat;
  const run = ({ words }: Inputs): Block | string => {
    const codes = Uint32Array.from(words, Number);
    const values = new Float32Array(codes.buffer);
    const extra = (name === "quantizeAt" ? codes : values)[layout.lanes];
    return blockOf(layout, quantizer(values.slice(0, layout.lanes), extra), out);
  };
  const fault = (inputs: Inputs, got: Block | string): string | undefined =>
    typeof got === "string" ? got : faultOf(operation, inputs.words, context, got);
  // As many lanes as possible are set to zero first, so that the few that matter stand out.
  const explain = (given: Inputs): Explanation => {
    let { words } = given;
    for (let lane = layout.lanes - 1; lane >= 0; lane--) {
      const fewer = { words: words.with(lane, 0n) };
      if (fault(fewer, run(fewer)) !== undefined) words = fewer.words;
    }
    const got = run({ words });
    return {
      ...sideBySide(operation, words, context, got),
      note: `Lanes not shown are 0. ${fault({ words }, got)}`,
    };
  };
  return theorem<Inputs>({
    name: "audit",
    statement:
      "The quantizer chooses the specification's scale, and each element is its lane rounded and clamped at that scale.",
    forall: { words: sampled(`blocks of ${layout.lanes} finite binary32 values`, blockCases(operation)) },
    holds: (inputs) => fault(inputs, run(inputs)) === undefined,
    samples,
    explain,
  });
}
