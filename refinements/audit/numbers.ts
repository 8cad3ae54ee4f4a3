// Words as JavaScript numbers and back, for functions that take or give values.
import { contextOf } from "../../spec/core/context.ts";
import type { Format } from "../../spec/core/format.ts";
import { finite, infinity, quietNaN, type Value } from "../../spec/core/value.ts";
import { formatNamed } from "../../spec/formats.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { terrainOf } from "../cases/terrain.ts";

const BINARY64 = formatNamed("binary64");
const DOUBLE_DIGITS = 53;
const TABULATED_WIDTH = 16;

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

/** Reads word number `index` of a batch array as a number. Requires `hasNumbers`. */
export function numberReader(format: Format): (limbs: Uint32Array, index: number) => number {
  if (format.name === "binary32") {
    return (limbs, index) => {
      singleWord[0] = limbs[index];
      return Number.isNaN(single[0]) ? Number.NaN : single[0];
    };
  }
  if (format.width <= TABULATED_WIDTH) {
    const table = Float64Array.from({ length: 2 ** format.width }, (_, word) =>
      numberOf(format.decode(BigInt(word))),
    );
    return (limbs, index) => table[limbs[index]];
  }
  if (format.width <= 32) return (limbs, index) => numberOf(format.decode(BigInt(limbs[index])));
  return (limbs, index) => {
    doubleLimbs[0] = limbs[2 * index];
    doubleLimbs[1] = limbs[2 * index + 1];
    return numberOf(format.decode(doubleWord[0]));
  };
}
