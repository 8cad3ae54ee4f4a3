// The scale of an MX block: code c denotes 2^(c - 127), and the last code is NaN. It has no sign and no zero.
import type { Context } from "../core/context.ts";
import type { Family, Format } from "../core/format.ts";
import { arithmeticOperators, type Representation } from "../core/operators.ts";
import { finite, isZero, quietNaN, type Value } from "../core/value.ts";
import { floorLog2, parts, power, scale } from "../numerics/exact.ts";
import { ROUNDINGS, roundsAway } from "../numerics/rounding.ts";

const BIAS = 127;
const LARGEST = 254;
const NAN = 255;

/** What has no code gives NaN, unless the context saturates. Positive values below the range take the least code. */
function selectCode(value: Value, context: Context): number {
  const saturates = context.saturate !== "none";
  if (isZero(value)) return saturates ? 0 : NAN;
  if (value.kind === "nan" || value.negative) return NAN;
  if (value.kind === "infinite") return saturates ? LARGEST : NAN;
  const log = floorLog2(value);
  const lower = log + BIAS;
  if (lower < 0) return 0;
  const code = roundsAway(context, false, parts(scale(value, -log)), lower % 2 === 1) ? lower + 1 : lower;
  if (code <= LARGEST) return code;
  return saturates || context.rounding === "rtz" || context.rounding === "rdn" ? LARGEST : NAN;
}

const representation: Representation = {
  hasFlags: false,
  decode: (word) => (Number(word) === NAN ? quietNaN() : finite(power(2, Number(word) - BIAS))),
  quantize: (value, context) => ({ word: BigInt(selectCode(value, context)), flags: 0 }),
};

export const E8M0: Format = {
  ...representation,
  name: "e8m0",
  family: "e8m0",
  width: 8,
  roundings: ROUNDINGS,
  operations: arithmeticOperators(representation, 2),
  fields: () => [{ name: "exponent", width: 8 }],
};

export const e8m0Family: Family = {
  name: "e8m0",
  pattern: "e8m0",
  examples: ["e8m0"],
  parse: (name) => (/^(float8_?)?u?e8m0(fnu)?$/.test(name) ? E8M0 : undefined),
};
