// Words and datums. Every word decodes; encoding gives the canonical word.
import { ones, pow2 } from "../numerics/integer.ts";
import { type Datum, decimal, pow10 } from "./datum.ts";
import { fromDeclets, toDeclets } from "./declets.ts";
import { type DecimalLayout, LEADING_BITS } from "./layout.ts";

const INFINITY_MARK = 0b11110n;
const NAN_MARK = 0b11111n;
/** Two set bits after the sign say that the coefficient starts with binary 100, and move the exponent down by two. */
const LARGE_MARK = 0b11n;
const LARGE_START = 0b1000n;

/** Appends fields, each a value and its width, to the bits `high`. */
function join(high: bigint, ...fields: (readonly [value: bigint, width: number])[]): bigint {
  return fields.reduce((word, [value, width]) => (word << BigInt(width)) | value, high);
}

/** A binary field with too many digits is not canonical, and reads as zero. */
function orZero(n: bigint, digits: number): bigint {
  return n < pow10(digits) ? n : 0n;
}

export function datumOf(layout: DecimalLayout, word: bigint): Datum {
  const { encoding, continuationBits, trailingBits, width, range } = layout;
  const bits = (skipped: number, count: number): bigint =>
    (word >> BigInt(width - skipped - count)) & ones(count);
  const negative = bits(0, 1) === 1n;
  const trailing = word & ones(trailingBits);
  if (bits(1, 5) === INFINITY_MARK) return { kind: "infinite", negative };
  if (bits(1, 5) === NAN_MARK) {
    const payload = encoding === "dpd" ? fromDeclets(trailing) : orZero(trailing, range.payloadDigits);
    return { kind: "nan", negative, signalling: bits(LEADING_BITS, 1) === 1n, payload };
  }
  const isLarge = bits(1, 2) === LARGE_MARK;
  const exponentAt = isLarge ? 3 : 1;
  const leadingBefore = (end: number): bigint =>
    isLarge ? LARGE_START | bits(end - 1, 1) : bits(end - 3, 3);
  if (encoding === "bid") {
    const coefficient = join(leadingBefore(LEADING_BITS + continuationBits), [trailing, trailingBits]);
    const stored = bits(exponentAt, continuationBits + 2);
    return decimal(negative, orZero(coefficient, range.precision), Number(stored) - layout.bias);
  }
  const coefficient = leadingBefore(LEADING_BITS) * pow10(range.precision - 1) + fromDeclets(trailing);
  const stored = join(bits(exponentAt, 2), [bits(LEADING_BITS, continuationBits), continuationBits]);
  return decimal(negative, coefficient, Number(stored) - layout.bias);
}

/** Requires a datum of the layout's range. */
export function wordOf(layout: DecimalLayout, x: Datum): bigint {
  const { encoding, continuationBits, trailingBits, range } = layout;
  const sign = BigInt(x.negative);
  if (x.kind === "infinite") return join(sign, [INFINITY_MARK, 5], [0n, continuationBits + trailingBits]);
  if (x.kind === "nan") {
    const payload = encoding === "dpd" ? toDeclets(x.payload) : x.payload;
    return join(
      sign,
      [NAN_MARK, 5],
      [BigInt(x.signalling), 1],
      [payload, continuationBits - 1 + trailingBits],
    );
  }
  const stored = BigInt(x.quantum + layout.bias);
  const unit = encoding === "dpd" ? pow10(range.precision - 1) : pow2(trailingBits);
  const [leading, rest] = [x.coefficient / unit, x.coefficient % unit];
  const start = (exponent: bigint, width: number): bigint =>
    leading < LARGE_START
      ? join(sign, [exponent, width], [leading, 3])
      : join(sign, [LARGE_MARK, 2], [exponent, width], [leading - LARGE_START, 1]);
  if (encoding === "bid") return join(start(stored, continuationBits + 2), [rest, trailingBits]);
  return join(
    start(stored >> BigInt(continuationBits), 2),
    [stored & ones(continuationBits), continuationBits],
    [toDeclets(rest), trailingBits],
  );
}
