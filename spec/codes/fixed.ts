import type { Context } from "../core/context.ts";
import { InputError } from "../core/errors.ts";
import type { Family, Format } from "../core/format.ts";
import { MAX_WIDTH } from "../core/limits.ts";
import type { Representation } from "../core/operators.ts";
import { finite, type Value } from "../core/value.ts";
import { mul, power, rational } from "../numerics/exact.ts";
import { ones, pow2 } from "../numerics/integer.ts";
import { ROUNDINGS, roundMagnitude, STOCHASTIC_ROUNDINGS } from "../numerics/rounding.ts";
import { rationalOperators } from "./operators.ts";

/** A code is an integer, in two's complement if signed, and denotes that integer over radix^scale. */
export interface FixedLayout {
  readonly width: number;
  readonly signed: boolean;
  readonly radix: 2 | 10;
  readonly scale: number;
  /** Whether a result beyond the range is taken modulo 2^width, unless the context saturates. Otherwise it is clamped. */
  readonly wraps: boolean;
}

export interface FixedFormat extends Format {
  readonly family: "fixed";
  readonly layout: FixedLayout;
}

export function isFixed(format: Format): format is FixedFormat {
  return format.family === "fixed";
}

/** The integer that a word holds. */
export function fixedInteger({ width, signed }: FixedLayout, word: bigint): bigint {
  return signed ? BigInt.asIntN(width, word) : word;
}

export function fixedName({ width, signed, radix, scale, wraps }: FixedLayout): string {
  return `${signed ? "" : "u"}fixed${width}${radix === 2 ? "f" : "d"}${scale}${wraps ? "-wrap" : ""}`;
}

/** The integer that the context selects, before it is cut to the width. NaN gives 0. */
function selectInteger(layout: FixedLayout, value: Value, context: Context): bigint {
  const least = layout.signed ? -pow2(layout.width - 1) : 0n;
  const most = least + ones(layout.width);
  if (value.kind === "nan") return 0n;
  if (value.kind === "infinite") return value.negative ? least : most;
  const { whole } = roundMagnitude(mul(value, power(layout.radix, layout.scale)), context);
  const integer = value.negative ? -whole : whole;
  if (layout.wraps && context.saturate === "none") return integer;
  if (integer < least) return least;
  return integer > most ? most : integer;
}

function fixedFormat(layout: FixedLayout): FixedFormat {
  const { width, radix, scale } = layout;
  const unit = power(radix, -scale);
  const representation: Representation = {
    hasFlags: false,
    decode: (word) => finite(mul(rational(fixedInteger(layout, word)), unit)),
    quantize: (value, context) => ({
      word: BigInt.asUintN(width, selectInteger(layout, value, context)),
      flags: 0,
    }),
  };
  return {
    ...representation,
    name: fixedName(layout),
    family: "fixed",
    width,
    layout,
    roundings: [...ROUNDINGS, ...STOCHASTIC_ROUNDINGS],
    operations: rationalOperators(representation, () => 2n * BigInt(radix) ** BigInt(scale)),
    fields: () => [{ name: "integer", width }],
  };
}

export const fixedFamily: Family = {
  name: "fixed",
  pattern: "[u]fixed<N><f<bits>|d<digits>>[-wrap]",
  examples: ["fixed8f4", "fixed16f15", "fixed32f16", "ufixed8f8", "fixed32d2"],
  parse(name) {
    const match = /^(u?)fixed(\d{1,9})([fd])(\d{1,9})(-wrap)?$/.exec(name);
    if (match === null) return undefined;
    const [width, scale] = [Number(match[2]), Number(match[4])];
    if (width < 1 || width > MAX_WIDTH || scale > MAX_WIDTH) {
      throw new InputError(
        `No format is ${name}: the width runs from 1, and the scale from 0, to ${MAX_WIDTH}.`,
      );
    }
    const radix = match[3] === "f" ? 2 : 10;
    return fixedFormat({ width, signed: match[1] === "", radix, scale, wraps: match[5] !== undefined });
  },
};
