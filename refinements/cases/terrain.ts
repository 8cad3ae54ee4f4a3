// The shape of a format's number line, found by probing `decode` and `quantize`, so that any family has one.
import { type Context, contextOf } from "../../spec/core/context.ts";
import type { Format } from "../../spec/core/format.ts";
import { finite, infinity } from "../../spec/core/value.ts";
import { isDecimal } from "../../spec/decimal/format.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { magnitude } from "../../spec/numerics/grid.ts";
import { pow2 } from "../../spec/numerics/integer.ts";
import { decimalValue, nearestDecimal, timesPowerOfTen } from "./decimal.ts";

type Exact = exact.Exact;

/** Formats up to this width are surveyed whole, since their codes may come in any order. */
const SURVEYED_WIDTH = 10;
const MOST_REMEMBERED = 1 << 16;

/** An exponent e stands for the magnitudes from radix^e up to radix^(e+1). */
export class Terrain {
  readonly format: Format;
  readonly radix: number;
  readonly signed: boolean;
  /** The least and the largest positive value, and their exponents. */
  readonly least: Exact;
  readonly largest: Exact;
  readonly lowest: number;
  readonly highest: number;
  /** The most digits that a significand has, and the exponents between which it has them. */
  readonly precision: number;
  readonly fullFrom: number;
  readonly fullTo: number;
  readonly #context: Context;
  readonly #probed = new Map<number, number>();

  constructor(format: Format) {
    this.format = format;
    this.radix = isDecimal(format) ? 10 : 2;
    this.#context = contextOf({ rounding: format.roundings[0], saturate: "finite" });
    const values = this.#survey().flatMap((word) => this.valueOf(word) ?? []);
    const positive = values.filter((x) => exact.signOf(x) > 0).sort(exact.compare);
    this.signed = values.some((x) => exact.signOf(x) < 0);
    this.least = positive[0] ?? exact.ONE;
    this.largest = positive.at(-1) ?? exact.ONE;
    this.lowest = this.exponentOf(this.least);
    this.highest = this.exponentOf(this.largest);
    const unit = Math.min(Math.max(0, this.lowest), this.highest);
    const peak = this.#probe(unit) >= this.#probe(this.highest) ? unit : this.highest;
    this.precision = this.#probe(peak);
    this.fullFrom = this.#lastFull(peak, this.lowest);
    this.fullTo = this.#lastFull(peak, this.highest);
  }

  /** The code nearest to x, or the end of the range. */
  nearest(x: Exact): bigint {
    const { format } = this;
    return isDecimal(format) ? nearestDecimal(format, x) : format.quantize(finite(x), this.#context).word;
  }

  /** The value of `nearest`. */
  round(x: Exact): Exact {
    return this.valueOf(this.nearest(x)) ?? x;
  }

  /** The value of a word, if it is finite. */
  valueOf(word: bigint): Exact | undefined {
    if (isDecimal(this.format)) return decimalValue(this.format, word);
    const value = this.format.decode(word);
    return value.kind === "finite" ? value : undefined;
  }

  /** The code `steps` further on, which in most families is that many values away. */
  step(word: bigint, steps: number): bigint {
    return BigInt.asUintN(this.format.width, word + BigInt(steps));
  }

  /** x * radix^k. */
  shift(x: Exact, k: number): Exact {
    return this.radix === 2 ? exact.scale(x, k) : timesPowerOfTen(x, k);
  }

  /** Requires x != 0. */
  exponentOf(x: Exact): number {
    return magnitude(this.radix, x) - 1;
  }

  /** The digits of a significand at exponent e. Below the range this is 0 or less, as in gradual underflow. */
  digitsAt(e: number): number {
    if (e < this.lowest) return e - this.lowest + 1;
    const within = Math.min(e, this.highest);
    return within >= this.fullFrom && within <= this.fullTo ? this.precision : this.#probe(within);
  }

  /** Words among which are the least and the largest positive value, and a negative one if there is any. */
  #survey(): bigint[] {
    const { width } = this.format;
    if (width <= SURVEYED_WIDTH) return Array.from({ length: 2 ** width }, (_, word) => BigInt(word));
    const corners = [1, width - 2, width - 1, width].map(pow2);
    const top = this.format.quantize(infinity(false), this.#context).word;
    const near = corners.flatMap((word) => [-2, -1, 0, 1].map((steps) => this.step(word, steps)));
    return [top, this.nearest(exact.negate(exact.ONE)), ...near];
  }

  #probe(e: number): number {
    const known = this.#probed.get(e);
    if (known !== undefined) return known;
    const start = this.round(this.shift(exact.ONE, e));
    const gap = exact.sub(this.#above(start) ?? start, start);
    const digits = exact.signOf(gap) > 0 ? Math.max(1, e - this.exponentOf(gap) + 1) : 1;
    if (this.#probed.size < MOST_REMEMBERED) this.#probed.set(e, digits);
    return digits;
  }

  #above(x: Exact): Exact | undefined {
    const { format } = this;
    if (!format.roundings.includes("rup")) return this.valueOf(this.step(this.nearest(x), 1));
    const justAbove = exact.add(x, exact.scale(x, -format.width - 2));
    return this.valueOf(format.quantize(finite(justAbove), { ...this.#context, rounding: "rup" }).word);
  }

  /** The last exponent with full precision on the way from `peak` to `end`. */
  #lastFull(peak: number, end: number): number {
    let full = peak;
    let short = end + Math.sign(end - peak);
    while (Math.abs(short - full) > 1) {
      const middle = Math.floor((full + short) / 2);
      if (this.#probe(middle) >= this.precision) full = middle;
      else short = middle;
    }
    return full;
  }
}

const surveyed = new WeakMap<Format, Terrain>();

export function terrainOf(format: Format): Terrain {
  const terrain = surveyed.get(format) ?? new Terrain(format);
  surveyed.set(format, terrain);
  return terrain;
}
