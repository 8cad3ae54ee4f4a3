import { isFixed } from "../codes/fixed.ts";
import type { Context } from "../core/context.ts";
import { InputError } from "../core/errors.ts";
import type { Format, Outcome } from "../core/format.ts";
import type { Value } from "../core/value.ts";
import { bitLength } from "../numerics/integer.ts";
import { reachOf } from "../reach.ts";
import { literalValue, type Numeral, parseLiteral } from "./literal.ts";

/** Exponents up to this size are cheap, and are always evaluated as written. */
export const PLAIN_REACH = 4096;
const MAX_WRAPPED_EXPONENT = 1_000_000n;

/** From this exponent on, a whole number wraps to zero. A fraction never settles, so it has no bound but a limit. */
function wrappingLimit({ name, width }: Format, { den, exponent }: Numeral): bigint {
  if (den === 1n) return BigInt(width);
  if (exponent <= MAX_WRAPPED_EXPONENT) return exponent;
  throw new InputError(
    `${name} wraps, so a fraction's power of two is worked out in full. The limit is 2^${MAX_WRAPPED_EXPONENT}.`,
  );
}

/** The numeral, with an exponent that puts it far outside the format's range replaced by one that does so too. */
function bounded(format: Format, numeral: Numeral): Numeral {
  const { num, den, radix, exponent } = numeral;
  const size = exponent < 0n ? -exponent : exponent;
  if (size <= PLAIN_REACH) return numeral;
  const bits = BigInt(reachOf(format) + bitLength(num) + bitLength(den));
  // A power of ten is worth more than three bits.
  const beyond = radix === 10 ? bits / 3n + 1n : bits;
  const wrapping = isFixed(format) && format.layout.wraps ? wrappingLimit(format, numeral) : 0n;
  const limit = beyond > wrapping ? beyond : wrapping;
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
