// Words as JavaScript numbers and back, for functions that take or give values.
import { endianness } from "node:os";
import { limbCount, loadWord } from "../../impl/batch.ts";
import { contextOf } from "../../spec/core/context.ts";
import type { Format } from "../../spec/core/format.ts";
import { finite, infinity, quietNaN, type Value } from "../../spec/core/value.ts";
import { formatNamed } from "../../spec/formats.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { terrainOf } from "../cases/terrain.ts";

const BINARY64 = formatNamed("binary64");
const DOUBLE_DIGITS = 53;
const TABULATED_WIDTH = 16;
const INDEXED_PRECISION = 12;
const HIGH_LIMB = endianness() === "LE" ? 1 : 0;
const HIGH_LIMB_PRECISION = 21;
const SINGLE_NAN = 0x7fc0_0000;

const double = new Float64Array(1);
const doubleWord = new BigUint64Array(double.buffer);
const doubleLimbs = new Uint32Array(double.buffer);
const single = new Float32Array(1);
const singleWord = new Uint32Array(single.buffer);

/** The number nearest to a value. Every NaN becomes the one NaN, since payloads do not survive in a number. */
export function numberOf(value: Value): number {
  if (value.kind === "nan") return Number.NaN;
  doubleWord[0] = BINARY64.quantize(value, contextOf()).word;
  return double[0];
}

export function valueOfNumber(x: number): Value {
  if (Number.isNaN(x)) return quietNaN();
  if (!Number.isFinite(x)) return infinity(x < 0);
  double[0] = x;
  return BINARY64.decode(doubleWord[0]);
}

function isSame(x: Value, y: Value): boolean {
  if (x.kind === "finite" && y.kind === "finite") return exact.equal(x, y);
  return x.kind === y.kind && (x.kind === "nan" || x.negative === y.negative);
}

/** Whether every value of the format is a JavaScript number. */
export function hasNumbers(format: Format): boolean {
  const isNumber = (x: Value): boolean => isSame(x, valueOfNumber(numberOf(x)));
  if (format.lanes !== undefined) return false;
  const { radix, precision, least, largest } = terrainOf(format);
  const hasRange = radix === 2 && precision <= DOUBLE_DIGITS && [least, largest].map(finite).every(isNumber);
  const words = Array.from({ length: 2 ** Math.min(format.width, 10) }, (_, word) => BigInt(word));
  return hasRange && words.every((word) => isNumber(format.decode(word)));
}

/** The word whose value is exactly x, if the format has one. */
export function wordOfValue(format: Format, x: Value): bigint | undefined {
  const { word } = format.quantize(x, contextOf({ rounding: format.roundings[0] }));
  return isSame(x, format.decode(word)) ? word : undefined;
}

const tables = new WeakMap<Format, Float64Array>();

function valueTable(format: Format): Float64Array {
  const table =
    tables.get(format) ??
    Float64Array.from({ length: 2 ** format.width }, (_, word) => numberOf(format.decode(BigInt(word))));
  tables.set(format, table);
  return table;
}

/** Reads word number `index` of a batch array as a number. Requires `hasNumbers`. */
export function numberReader(format: Format): (limbs: Uint32Array, index: number) => number {
  if (format.name === "binary32") {
    return (limbs, index) => {
      singleWord[0] = limbs[index];
      return Number.isNaN(single[0]) ? Number.NaN : single[0];
    };
  }
  if (format.width <= TABULATED_WIDTH) {
    const table = valueTable(format);
    return (limbs, index) => table[limbs[index]];
  }
  return (limbs, index) => numberOf(format.decode(loadWord(limbs, index, limbCount(format))));
}

/** Finds the word of a number quickly, or gives -1 where only `wordOfValue` can tell. Requires `hasNumbers`. */
export function wordFinder(format: Format): (x: number) => number {
  if (format.name === "binary32") {
    return (x) => {
      single[0] = x;
      if (Number.isNaN(x)) return SINGLE_NAN;
      return single[0] === x ? singleWord[0] : -1;
    };
  }
  const { precision } = terrainOf(format);
  if (format.width > TABULATED_WIDTH || precision > INDEXED_PRECISION) return () => -1;
  // The sign, exponent and first fraction bits of a number tell all values of the format apart.
  const shift = HIGH_LIMB_PRECISION - precision;
  const index = new Uint16Array(2 ** (32 - shift));
  const table = valueTable(format);
  const slotOf = (x: number): number => {
    double[0] = x;
    return doubleLimbs[HIGH_LIMB] >>> shift;
  };
  for (let word = table.length - 1; word >= 0; word--) index[slotOf(table[word])] = word;
  const nan = Number(wordOfValue(format, quietNaN()) ?? -1);
  return (x) => {
    if (Number.isNaN(x)) return nan;
    const word = index[slotOf(x)];
    return Object.is(table[word], x) ? word : -1;
  };
}
