import { type Context, contextOf } from "../core/context.ts";
import { InputError } from "../core/errors.ts";
import type { Format, Outcome } from "../core/format.ts";
import { MAX_EXPONENT_BITS } from "../core/limits.ts";
import { finite, type Value } from "../core/value.ts";
import { power } from "../numerics/exact.ts";
import { bitLength } from "../numerics/integer.ts";
import { literalValue, type Numeral, parseLiteral } from "./literal.ts";

/** Exponents up to this size are cheap, and are always evaluated as written. */
export const PLAIN_REACH = 4096;
const MAX_REACH = 2 ** (MAX_EXPONENT_BITS + 2);

/** A k such that 2^k lies far above the format's range and 2^-k far below: doubling changed neither result. */
function reachOf(format: Format): number {
  const context = contextOf({ rounding: format.roundings[0] });
  const wordAt = (k: number): bigint => format.quantize(finite(power(2, k)), context).word;
  let k = PLAIN_REACH;
  while (k < MAX_REACH && (wordAt(k) !== wordAt(2 * k) || wordAt(-k) !== wordAt(-2 * k))) k *= 2;
  return 2 * k;
}

/** The numeral, with an exponent that puts it far outside the format's range replaced by one that does so too. */
function bounded(format: Format, numeral: Numeral): Numeral {
  const { num, den, radix, exponent } = numeral;
  const size = exponent < 0n ? -exponent : exponent;
  if (size <= PLAIN_REACH) return numeral;
  const bits = BigInt(reachOf(format) + bitLength(num) + bitLength(den));
  // A power of ten is worth more than three bits.
  const limit = radix === 10 ? bits / 3n + 1n : bits;
  return size <= limit ? numeral : { ...numeral, exponent: exponent < 0n ? -limit : limit };
}

/** The value of a text, or for one far outside the format's range a nearer value that rounds alike. */
export function boundedValue(format: Format, text: string): Value {
  const literal = parseLiteral(text);
  return literalValue(literal.kind === "numeral" ? bounded(format, literal) : literal);
}

/** The word for a text, with the exceptions that rounding it raised. Throws an InputError. */
export function readNumber(format: Format, text: string, context: Context): Outcome {
  if (format.lanes !== undefined)
    throw new InputError(`${format.name} is a block, so no single number is one of its words.`);
  const value = boundedValue(format, text);
  const { word, flags } = format.quantize(value, context);
  const isSignalling = value.kind === "nan" && value.signalling;
  return { word: isSignalling ? signallingNear(format, word) : word, flags: format.hasFlags ? flags : 0 };
}

/** Quantizers give quiet NaNs. A signalling one differs in one bit, and may need a payload to stay a NaN. */
function signallingNear(format: Format, quiet: bigint): bigint {
  for (let bit = format.width - 2; bit >= 0; bit--) {
    const flipped = quiet ^ (1n << BigInt(bit));
    for (const word of [flipped, flipped | 1n]) {
      const value = format.decode(word);
      if (value.kind === "nan" && value.signalling) return word;
    }
  }
  throw new InputError(`${format.name} has no signalling NaN.`);
}
