import { describe } from "../binary/descriptor.ts";
import { binaryFormat } from "../binary/format.ts";
import { div, invalid } from "../core/arithmetic.ts";
import type { Context } from "../core/context.ts";
import { InputError, quoted } from "../core/errors.ts";
import type { Family, Format, Operator, Outcome } from "../core/format.ts";
import { MAX_WIDTH } from "../core/limits.ts";
import { operand, rounded } from "../core/operators.ts";
import { showWord } from "../core/show.ts";
import type { Value } from "../core/value.ts";
import { integerFamily } from "../integer/format.ts";
import { signOf } from "../numerics/exact.ts";
import { ROUNDINGS } from "../numerics/rounding.ts";
import {
  type BlockLayout,
  exactDot,
  laneValue,
  largestElement,
  pack,
  quantizeAt,
  type ScaleRule,
  selectScale,
  unpack,
} from "./block.ts";
import { E8M0 } from "./e8m0.ts";

export interface BlockFormat extends Format {
  readonly family: "block";
  readonly lanes: number;
  readonly layout: BlockLayout;
}

export function isBlock(format: Format): format is BlockFormat {
  return format.family === "block";
}

const MAX_LANES = 1024;

/** Blocks with names of their own: lanes, element, scale, then aliases. */
const WELL_KNOWN: Readonly<Record<string, readonly [number, string, string, ...string[]]>> = {
  "mxfp8-e4m3": [32, "e4m3fn", "e8m0", "mxfp8-e4m3fn"],
  "mxfp8-e5m2": [32, "e5m2", "e8m0"],
  "mxfp6-e3m2": [32, "e3m2fn", "e8m0"],
  "mxfp6-e2m3": [32, "e2m3fn", "e8m0"],
  mxfp4: [32, "e2m1fn", "e8m0", "mxfp4-e2m1"],
  mxint8: [32, "fixed8f6", "e8m0"],
  nvfp4: [16, "e2m1fn", "e4m3fn"],
};

function nameOf({ lanes, element, scale }: BlockLayout): string {
  const known = Object.entries(WELL_KNOWN).find(
    ([, row]) => row[0] === lanes && row[1] === element.name && row[2] === scale.name,
  );
  return known?.[0] ?? `block${lanes}-of-${element.name}-by-${scale.name}`;
}

function quantized(
  layout: BlockLayout,
  values: readonly Value[],
  rule: ScaleRule,
  context: Context,
): Outcome {
  return {
    word: pack(layout, quantizeAt(layout, values, selectScale(layout, values, rule), context)),
    flags: 0,
  };
}

/** Values come and go as binary32. A block whose scale is not E8M0 may sit under a second, binary32 scale, as NVFP4's does. */
function blockOperators(format: Format, layout: BlockLayout): Record<string, Operator> {
  const { lanes, scale } = layout;
  const single = binaryFormat(describe(8, 23));
  const index = integerFamily.parse(`ui${(lanes - 1).toString(2).length}`) as Format;
  const operator = (operands: Format[], result: Format, apply: Operator["apply"]): Operator => ({
    arity: operands.length,
    operands,
    result,
    apply,
  });
  const singles = (count: number): Format[] => new Array<Format>(count).fill(single);
  const values = (words: readonly bigint[], context: Context): Value[] =>
    words.map((word) => operand(single, word, context));
  const quantizer = (rule: ScaleRule): Operator =>
    operator(singles(lanes), format, (words, context) =>
      quantized(layout, values(words, context), rule, context),
    );
  const dot = (factors: number): Operator =>
    operator([format, format, ...singles(factors)], single, ([a, b, ...rest], context) => {
      const blocks = [unpack(layout, a), unpack(layout, b)];
      return rounded(single, exactDot(layout, blocks, values(rest, context), context), context);
    });
  const quantizeScaled = operator(singles(lanes + 1), format, (words, context) => {
    const all = values(words, context);
    const ratios = all.slice(0, lanes).map((x) => div(x, all[lanes], context).value);
    return quantized(layout, ratios, "usual", context);
  });
  return {
    quantize: quantizer("usual"),
    ...(scale.roundings.includes("rup") && { quantizeUp: quantizer("up") }),
    quantizeAt: operator([...singles(lanes), scale], format, (words, context) => {
      const block = quantizeAt(layout, values(words.slice(0, lanes), context), words[lanes], context);
      return { word: pack(layout, block), flags: 0 };
    }),
    dequantize: operator([format, index], single, ([word, lane], context) => {
      const exact =
        lane < lanes ? laneValue(layout, unpack(layout, word), Number(lane), context) : invalid(context);
      return rounded(single, exact, context);
    }),
    dot: dot(0),
    ...(scale !== E8M0 && { quantizeScaled, dotScaled: dot(2) }),
  };
}

/** Throws an InputError if there can be no such block. */
export function blockFormat(layout: BlockLayout, name = nameOf(layout)): BlockFormat {
  const { lanes, element, scale } = layout;
  const width = scale.width + lanes * element.width;
  const refuse = (cause: string): InputError => new InputError(`No format is ${name}: ${cause}.`);
  if (isBlock(element) || isBlock(scale))
    throw refuse("the element and the scale are single numbers, not blocks");
  if (lanes < 1 || lanes > MAX_LANES) throw refuse(`a block has 1 to ${MAX_LANES} lanes`);
  if (width > MAX_WIDTH) throw refuse(`the limit is ${MAX_WIDTH} bits in all`);
  const top: Value = largestElement(layout);
  if (top.kind !== "finite" || signOf(top) <= 0)
    throw refuse("its element has no largest positive value to scale to");

  const operations: Record<string, Operator> = {};
  const format: BlockFormat = {
    name,
    family: "block",
    width,
    lanes,
    layout,
    hasFlags: false,
    roundings: ROUNDINGS.filter((rounding) => element.roundings.includes(rounding)),
    operations,
    // As one value, a block is its scale, so that all blocks with a NaN scale are alike.
    decode: (word) => scale.decode(unpack(layout, word).scale),
    quantize: (value, context) => quantized(layout, new Array<Value>(lanes).fill(value), "usual", context),
    show(word) {
      const block = unpack(layout, word);
      return `${showWord(scale, block.scale)} * [${block.elements.map((code) => showWord(element, code)).join(" ")}]`;
    },
    fields: () => [
      { name: "scale", width: scale.width },
      { name: "elements", width: lanes * element.width },
    ],
  };
  Object.assign(operations, blockOperators(format, layout));
  return format;
}

/** The family of blocks whose elements and scales come from the given families. */
export function blockFamily(scalars: readonly Family[]): Family {
  const scalar = (name: string): Format => {
    const format = scalars.reduce<Format | undefined>(
      (found, family) => found ?? family.parse(name),
      undefined,
    );
    if (format === undefined)
      throw new InputError(`A block cannot be made of ${quoted(name)}, which is no built-in scalar format.`);
    return format;
  };
  return {
    name: "block",
    pattern: "block<lanes>-of-<element>-by-<scale>",
    examples: Object.keys(WELL_KNOWN),
    parse(given) {
      const name = given.replaceAll("_", "-");
      const row = Object.entries(WELL_KNOWN).find(([known, [, , , ...aliases]]) =>
        [known, ...aliases].includes(name),
      );
      const [lanes, element, scale] =
        row?.[1] ?? /^block(\d{1,9})-of-(.+?)-by-(.+)$/.exec(given)?.slice(1) ?? [];
      if (lanes === undefined) return undefined;
      return blockFormat({ lanes: Number(lanes), element: scalar(element), scale: scalar(scale) });
    },
  };
}
