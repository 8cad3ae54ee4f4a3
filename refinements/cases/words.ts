// Words chosen for their bits and not their values: NaNs, infinities, and non-canonical encodings.
import type { Random } from "../../checker/random.ts";
import { contextOf } from "../../spec/core/context.ts";
import type { Format } from "../../spec/core/format.ts";
import { finite, infinity, quietNaN, type Value } from "../../spec/core/value.ts";
import { dyadic } from "../../spec/numerics/exact.ts";
import { ones, pow2 } from "../../spec/numerics/integer.ts";
import { pattern, position } from "./digits.ts";

const SIGNS = [false, true];

/** The top bits of a word hold the sign and the exponent, and after them whatever marks a NaN as quiet. */
const MARKER_BITS = 28;

/** Zeros and infinities of both signs, then quiet and signalling NaNs with low and high payloads. */
export function specialWords(format: Format): bigint[] {
  const context = contextOf({ rounding: format.roundings[0] });
  const wordOf = (value: Value): bigint => format.quantize(value, context).word;
  const zeros = SIGNS.map((negative) => wordOf(finite(dyadic(negative, 0n, 0))));
  const nonFinite = SIGNS.flatMap((negative) => [wordOf(infinity(negative)), wordOf(quietNaN(negative))]);
  const places = Array.from({ length: Math.min(format.width, MARKER_BITS) }, (_, i) => format.width - 1 - i);
  const flipped = nonFinite.flatMap((word) => [0, ...places].map((place) => word ^ pow2(place)));
  const nans = (signalling: boolean): bigint[] => {
    const found = [...flipped, ones(format.width)].filter((word) => {
      const value = format.decode(word);
      return value.kind === "nan" && value.signalling === signalling;
    });
    return found
      .sort((x, y) => (x < y ? -1 : 1))
      .filter((_, i) => i === 0 || i >= found.length - 1 || i === 2);
  };
  return [...new Set([...zeros, ...nonFinite, ...nans(true), ...nans(false)])];
}

/** One of `specials`, half the time with other low bits: a payload, or junk that a decoder must ignore. */
export function specialWord(random: Random, format: Format, specials: readonly bigint[]): bigint {
  const word = random.pick(specials);
  return random.bool() ? word : word ^ pattern(random, 2, position(random, format.width - 1));
}

/** Any word at all, with a pattern in each field. */
export function rawWord(random: Random, format: Format): bigint {
  const word = random.bits(format.width);
  if (random.int(0, 2) === 0) return word;
  const joined = format
    .fields(word)
    .reduce((high, { width }) => (high << BigInt(width)) | pattern(random, 2, width), 0n);
  return BigInt.asUintN(format.width, joined);
}

/** The word with one bit changed, or a few codes on. */
export function nudged(random: Random, format: Format, word: bigint): bigint {
  if (random.int(0, 3) === 0) return word ^ pow2(position(random, format.width - 1));
  return BigInt.asUintN(format.width, word + BigInt(random.pick([-2, -1, -1, 1, 1, 2])));
}
