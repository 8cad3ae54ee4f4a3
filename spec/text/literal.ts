// Numbers as they are written: 1.5e3, 0x1.8p3, 3*2^-5, 1/3, inf, nan.
import { InputError, quoted } from "../core/errors.ts";
import { MAX_LITERAL_LENGTH } from "../core/limits.ts";
import { finite, infinity, quietNaN, type Value } from "../core/value.ts";
import { mul, power } from "../numerics/exact.ts";

/** (-1)^negative * (num / den) * radix^exponent, with the power left unevaluated, since it may be enormous. */
export interface Numeral {
  readonly kind: "numeral";
  readonly negative: boolean;
  readonly num: bigint;
  readonly den: bigint;
  readonly radix: 2 | 10;
  readonly exponent: bigint;
}

export type Literal = Numeral | Exclude<Value, { kind: "finite" }>;

const DECIMAL = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/;
const HEXADECIMAL = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/;
const DYADIC = /^(?:(\d+)(?:\/(\d+))? ?\* ?)?2(?:\^|\*\*)([+-]?\d+)$/;
const FRACTION = /^(\d+)\/(\d+)$/;

function magnitudeOf(text: string): Omit<Numeral, "kind" | "negative"> | undefined {
  const decimal = DECIMAL.exec(text);
  if (decimal !== null) {
    const [, whole, fraction = "", exponent = "0"] = decimal;
    return {
      num: BigInt(whole + fraction),
      den: 1n,
      radix: 10,
      exponent: BigInt(exponent) - BigInt(fraction.length),
    };
  }
  const hexadecimal = HEXADECIMAL.exec(text);
  if (hexadecimal !== null) {
    const [, whole, fraction = "", exponent = "0"] = hexadecimal;
    const num = BigInt(`0x${whole}${fraction}`);
    return { num, den: 1n, radix: 2, exponent: BigInt(exponent) - 4n * BigInt(fraction.length) };
  }
  const ratio = DYADIC.exec(text) ?? FRACTION.exec(text);
  if (ratio === null) return undefined;
  const [, num = "1", den = "1", exponent = "0"] = ratio;
  return { num: BigInt(num), den: BigInt(den), radix: 2, exponent: BigInt(exponent) };
}

/** Reads a number in any letter case. Throws an InputError. */
export function parseLiteral(given: string): Literal {
  if (given.length > MAX_LITERAL_LENGTH) {
    throw new InputError(
      `${quoted(given)} has ${given.length} characters; the limit for a number is ${MAX_LITERAL_LENGTH}.`,
    );
  }
  const signed = given
    .trim()
    .toLowerCase()
    .replace(/^\u2212/, "-");
  const negative = signed.startsWith("-");
  const text = signed.replace(/^[+-]/, "");
  if (text === "inf" || text === "infinity" || text === "\u221e") return infinity(negative);
  if (text === "nan" || text === "qnan" || text === "nar") return quietNaN(negative);
  if (text === "snan") return { ...quietNaN(negative), signalling: true };

  const magnitude = magnitudeOf(text);
  if (magnitude === undefined) {
    throw new InputError(
      `${quoted(given)} is not a number. Write it like 1.5e3, 0x1.8p3, 3*2^-5, 1/3, inf or nan.`,
    );
  }
  if (magnitude.den === 0n)
    throw new InputError(`${quoted(given)} divides by zero. Write inf for an infinity.`);
  return { kind: "numeral", negative, ...magnitude };
}

/** The exact value. Its cost grows with a decimal exponent; `readNumber` has no such cost. */
export function literalValue(literal: Literal): Value {
  if (literal.kind !== "numeral") return literal;
  const { negative, num, den, radix } = literal;
  const exponent = Number(literal.exponent);
  const value = finite(mul({ negative, num, den, exponent: 0 }, power(radix, exponent)));
  return radix === 10 ? { ...value, quantum: exponent } : value;
}
