// The x87's 80-bit format: 15 exponent bits and a 64-bit significand whose leading bit is stored.
import { decode, read } from "../binary/decode.ts";
import { type Descriptor, describe } from "../binary/descriptor.ts";
import { quantize } from "../binary/quantize.ts";
import type { Context } from "../core/context.ts";
import type { Family, Format, Operator, Outcome } from "../core/format.ts";
import { arithmeticOperators, type Representation } from "../core/operators.ts";
import { quietNaN, type Value } from "../core/value.ts";
import { binaryOperators } from "../ieee/binary.ts";
import { ones, pow2 } from "../numerics/integer.ts";
import { ROUNDINGS } from "../numerics/rounding.ts";

const EXPONENT_BITS = 15;
const PRECISION = 64;

/** The same values with the leading bit hidden. */
const HIDDEN = describe(EXPONENT_BITS, PRECISION - 1);
const LEADING_BIT = pow2(PRECISION - 1);

/** The x87 refuses an unnormal, a pseudo-infinity or a pseudo-NaN as invalid, and gives its default NaN. */
const UNSUPPORTED: Value = { ...quietNaN(true), signalling: true };

/** Reads a word through the hidden-bit word of the same value. */
function denote(word: bigint, readHidden: (hidden: bigint) => Value): Value {
  const signAndExponent = word >> BigInt(PRECISION);
  const exponentIsZero = (signAndExponent & ones(EXPONENT_BITS)) === 0n;
  if (!exponentIsZero && (word & LEADING_BIT) === 0n) return UNSUPPORTED;
  // A pseudo-denormal keeps its leading bit, which lands in the exponent field as the 1 that it stands for.
  const significand = word & ones(exponentIsZero ? PRECISION : PRECISION - 1);
  return readHidden((signAndExponent << BigInt(PRECISION - 1)) | significand);
}

/** Rounds to the precision of `layout`, with the full exponent range. A NaN keeps its whole payload. */
function round(given: Descriptor, value: Value, context: Context): Outcome {
  const layout = value.kind === "nan" ? HIDDEN : given;
  const { word, flags } = quantize(layout, value, context);
  const signAndExponent = word >> BigInt(layout.fractionBits);
  const fraction = (word & ones(layout.fractionBits)) << BigInt(PRECISION - layout.precision);
  const leading = (signAndExponent & ones(EXPONENT_BITS)) === 0n ? 0n : LEADING_BIT;
  return { word: (signAndExponent << BigInt(PRECISION)) | leading | fraction, flags };
}

function representation(precision: number): Representation {
  const layout = describe(EXPONENT_BITS, precision - 1);
  return {
    hasFlags: true,
    decode: (word) => denote(word, (hidden) => decode(HIDDEN, hidden)),
    read: (word, context) => denote(word, (hidden) => read(HIDDEN, hidden, context)),
    quantize: (value, context) => round(layout, value, context),
  };
}

/** On an x86 only the x87 computes in this format, so its choice between two NaNs applies. */
function onX87(operator: Operator): Operator {
  return {
    ...operator,
    apply: (words, context) =>
      operator.apply(words, context.convention === "x86" ? { ...context, convention: "x87" } : context),
  };
}

/** Precision control narrows the results of arithmetic, but not of conversions, rem or roundToInt. */
function extendedFormat(precision: number): Format {
  const operations: Record<string, Operator> = {};
  const format: Format = {
    ...representation(PRECISION),
    name: precision === PRECISION ? "extf80" : `extf80-pc${precision}`,
    family: "extended",
    width: 1 + EXPONENT_BITS + PRECISION,
    roundings: ROUNDINGS,
    operations,
    fields: () => [
      { name: "sign", width: 1 },
      { name: "exponent", width: EXPONENT_BITS },
      { name: "significand", width: PRECISION },
    ],
  };
  const all = {
    ...arithmeticOperators(representation(precision), precision + 1),
    ...binaryOperators(format, HIDDEN),
  };
  for (const [name, operator] of Object.entries(all)) operations[name] = onX87(operator);
  return format;
}

export const extendedFamily: Family = {
  name: "extended",
  pattern: "extf80[-pc<24|53>]",
  examples: ["extf80", "extf80-pc24", "extf80-pc53"],
  parse(name) {
    const match = /^(?:extf|binary|float|fp|f)80(?:-pc(24|53|64))?$/.exec(name);
    return match === null ? undefined : extendedFormat(Number(match[1] ?? PRECISION));
  },
};
