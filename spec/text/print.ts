import { contextOf } from "../core/context.ts";
import { InputError } from "../core/errors.ts";
import type { Format } from "../core/format.ts";
import { MAX_LITERAL_LENGTH } from "../core/limits.ts";
import { type Finite, finite } from "../core/value.ts";
import { div, type Exact, equal, floorLog2, parts, power, scale } from "../numerics/exact.ts";
import { magnitude, roundToGrid, unboundedGrid } from "../numerics/grid.ts";
import { bitLength } from "../numerics/integer.ts";
import { type Rounding, roundMagnitude } from "../numerics/rounding.ts";

/** `digits` counts those after the point, as in C's %f and %e. */
export type Notation =
  | { readonly notation: "exact" | "hex" | "shortest" }
  | { readonly notation: "fixed" | "scientific"; readonly digits: number; readonly rounding?: Rounding };

/** A word as text that `readNumber` reads. Throws an InputError if the notation cannot hold the value. */
export function printWord(format: Format, word: bigint, style: Notation = { notation: "shortest" }): string {
  const value = format.decode(word);
  const sign = value.negative ? "-" : "";
  if (value.kind === "nan") return sign + (value.signalling ? "snan" : "nan");
  if (value.kind === "infinite") return `${sign}inf`;
  switch (style.notation) {
    case "exact":
      return sign + exactDecimal(value);
    case "hex":
      return sign + hexadecimal(value);
    case "shortest":
      return sign + shortest(format, value);
    case "fixed":
      return sign + fixed(value, checkedDigits(style.digits), style.rounding ?? "rne");
    default:
      return sign + scientific(value, checkedDigits(style.digits), style.rounding ?? "rne");
  }
}

function checkedDigits(digits: number): number {
  if (Number.isInteger(digits) && digits >= 0 && digits <= MAX_LITERAL_LENGTH) return digits;
  throw new InputError(`Cannot print ${digits} digits: give a whole number from 0 to ${MAX_LITERAL_LENGTH}.`);
}

function withPoint(digits: string, after: number): string {
  const padded = digits.padStart(after + 1, "0");
  return after === 0 ? padded : `${padded.slice(0, -after)}.${padded.slice(-after)}`;
}

/** Requires a point in the text. */
function withoutTrailingZeros(text: string): string {
  let end = text.length;
  while (text[end - 1] === "0") end--;
  return text.slice(0, text[end - 1] === "." ? end - 1 : end);
}

function fixed(x: Exact, after: number, rounding: Rounding): string {
  return withPoint(roundMagnitude(div(x, power(10, -after)), { rounding }).whole.toString(), after);
}

function scientific(x: Exact, after: number, rounding: Rounding): string {
  const rounded = roundToGrid(unboundedGrid(10, after + 1), x, { rounding });
  const exponent = x.num === 0n ? 0 : magnitude(10, rounded) - 1;
  return `${fixed(div(rounded, power(10, exponent)), after, rounding)}e${exponent < 0 ? "" : "+"}${exponent}`;
}

/** All the digits of |x|. A value such as 1/3, whose digits never end, is written as a fraction. */
function exactDecimal(x: Exact): string {
  // A denominator made of twos and fives divides 10 to the power of its bit length.
  const after = bitLength(x.den) + Math.max(0, -x.exponent);
  const { whole, rest } = parts(div(x, power(10, -after)));
  if (rest === 0n) return withoutTrailingZeros(withPoint(whole.toString(), after));
  return `${x.num}/${x.den}${x.exponent === 0 ? "" : `*2^${x.exponent}`}`;
}

function hexadecimal(x: Exact): string {
  if (x.num === 0n) return "0x0p+0";
  const exponent = floorLog2(x);
  const after = (bitLength(x.num) + 3) >> 2;
  const { whole, rest } = parts(scale(x, 4 * after - exponent));
  if (rest !== 0n) throw new InputError(`${exactDecimal(x)} has no exact hexadecimal form.`);
  return `0x${withoutTrailingZeros(withPoint(whole.toString(16), after))}p${exponent < 0 ? "" : "+"}${exponent}`;
}

/** The fewest digits that read back as x, and among those the nearest, laid out as JavaScript does. */
function shortest(format: Format, x: Finite): string {
  if (x.num === 0n) return "0";
  const context = contextOf({ rounding: format.roundings[0] });
  const readsBack = (candidate: Exact): boolean => {
    const read = format.decode(format.quantize(finite(candidate), context).word);
    return read.kind === "finite" && equal(read, x);
  };
  // The values that read back form an interval around x, so only its two neighbours of that length can be in it.
  const withDigits = (count: number): Exact | undefined =>
    (["rne", "rtz", "raz"] as const)
      .map((rounding) => roundToGrid(unboundedGrid(10, count), x, { rounding }))
      .find(readsBack);

  let enough = 1;
  for (; withDigits(enough) === undefined; enough *= 2)
    if (enough > 2 * format.width + 64) return exactDecimal(x);
  let tooFew = enough >> 1;
  while (enough - tooFew > 1) {
    const middle = (enough + tooFew) >> 1;
    if (withDigits(middle) === undefined) tooFew = middle;
    else enough = middle;
  }
  const best = withDigits(enough) as Exact;
  const e = magnitude(10, best);
  return e > -6 && e <= 21 ? exactDecimal(best) : scientific(best, enough - 1, "rne");
}
