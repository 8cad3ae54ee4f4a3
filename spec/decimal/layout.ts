import { InputError } from "../core/errors.ts";
import { type Range, rangeOf } from "./datum.ts";
import { DECLET_BITS } from "./declets.ts";

/** A value is worked out in full when it is converted, so the exponent's range bounds the cost. */
const MAX_CONTINUATION_BITS = 20;
const MAX_BIAS = 1 << (MAX_CONTINUATION_BITS + 2);
const MAX_DIGITS = 3001;

/** The sign and the five bits that start the combination field. */
export const LEADING_BITS = 6;

/** A sign, five combination bits, an exponent continuation and a trailing significand. */
export interface DecimalLayout {
  readonly encoding: "bid" | "dpd";
  readonly continuationBits: number;
  readonly trailingBits: number;
  /** The stored exponent is the quantum plus this. */
  readonly bias: number;
  readonly width: number;
  readonly range: Range;
}

function usualBias(precision: number, continuationBits: number): number {
  return (3 << (continuationBits - 1)) + precision - 2;
}

/** Throws an InputError unless there are 3d + 1 digits and at least one continuation bit. */
function describeDecimal(
  encoding: DecimalLayout["encoding"],
  precision: number,
  continuationBits: number,
  given?: number,
): DecimalLayout {
  const refuse = (cause: string): InputError =>
    new InputError(
      `No decimal format has ${precision} digits and ${continuationBits} exponent continuation bits: ${cause}.`,
    );
  if (precision % 3 !== 1 || precision > MAX_DIGITS)
    throw refuse(`the digits are 1, 4, 7, 10 and so on to ${MAX_DIGITS}`);
  if (continuationBits < 1 || continuationBits > MAX_CONTINUATION_BITS) {
    throw refuse(`the continuation has 1 to ${MAX_CONTINUATION_BITS} bits`);
  }
  const bias = given ?? usualBias(precision, continuationBits);
  if (Math.abs(bias) > MAX_BIAS) throw refuse(`the bias is at most ${MAX_BIAS} either way`);
  const trailingBits = ((precision - 1) / 3) * DECLET_BITS;
  const minExponent = precision - 1 - bias;
  const range = rangeOf(precision, minExponent + (3 << continuationBits) - 1, minExponent, true);
  const width = LEADING_BITS + continuationBits + trailingBits;
  return { encoding, continuationBits, trailingBits, bias, width, range };
}

export function decimalName({ encoding, continuationBits, bias, width, range }: DecimalLayout): string {
  const isUsual = bias === usualBias(range.precision, continuationBits);
  if (isUsual && width % 32 === 0 && continuationBits === width / 16 + 4)
    return `decimal${width}-${encoding}`;
  const biasText = isUsual ? "" : `b${bias < 0 ? "m" : ""}${Math.abs(bias)}`;
  return `decimal-p${range.precision}w${continuationBits}${biasText}-${encoding}`;
}

/** The layout that a lower-case name stands for, or undefined. Where the name has no encoding, it is BID. */
export function decimalLayoutNamed(given: string): DecimalLayout | undefined {
  const name = given.replace(/^(bid|dpd)(\d+)$/, "d$2-$1");
  const match =
    /^(?:decimal|dec|d)(?:(\d{1,9})|-?p(\d{1,9})w(\d{1,9})(?:b(m?\d{1,9}))?)(?:[-_]?(bid|dpd))?$/.exec(name);
  if (match === null) return undefined;
  const encoding = match[5] === "dpd" ? "dpd" : "bid";
  if (match[1] === undefined) {
    const bias = match[4] === undefined ? undefined : Number(match[4].replace("m", "-"));
    return describeDecimal(encoding, Number(match[2]), Number(match[3]), bias);
  }
  const width = Number(match[1]);
  if (width === 0 || width % 32 !== 0) {
    throw new InputError(
      `No decimal interchange format has ${width} bits: widths are multiples of 32. Name another layout as decimal-p<digits>w<continuation bits>.`,
    );
  }
  return describeDecimal(encoding, (9 * width) / 32 - 2, width / 16 + 4);
}
