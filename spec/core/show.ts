import { abs, div, type Exact, floorLog2, parts, power } from "../numerics/exact.ts";
import { magnitude } from "../numerics/grid.ts";
import { bitLength } from "../numerics/integer.ts";
import type { Format } from "./format.ts";
import type { Value } from "./value.ts";

/** Beyond this power of two, decimal digits cost more than a glance is worth. */
const DECIMAL_RANGE = 40_000;

export function showWord(format: Format, word: bigint): string {
  return format.show?.(word) ?? showValue(format.decode(word));
}

/** A value for people to read: exact where `digits` significant digits suffice, otherwise cut and marked "...". */
export function showValue(value: Value, digits = 20): string {
  if (value.kind === "nan") return value.signalling ? "sNaN" : "NaN";
  return value.kind === "infinite" ? `${value.negative ? "-" : ""}Infinity` : showExact(value, digits);
}

export function showExact(x: Exact, digits = 20): string {
  const sign = x.negative ? "-" : "";
  if (x.num === 0n) return `${sign}0`;
  const log = floorLog2(x);
  if (Math.abs(log) > DECIMAL_RANGE || bitLength(x.den) > 4 * DECIMAL_RANGE) {
    return `${showExact(div(x, power(2, log)), digits)}*2^${log}`;
  }
  const e = magnitude(10, x);
  const { whole, rest } = parts(div(abs(x), power(10, e - digits)));
  const kept = rest === 0n ? whole.toString().replace(/0+$/, "") : whole.toString();
  const cut = rest === 0n ? "" : "...";
  if (e < -5 || e > digits) return `${sign}${withPoint(kept, 1)}${cut}e${e - 1}`;
  return e <= 0
    ? `${sign}0.${"0".repeat(-e)}${kept}${cut}`
    : `${sign}${withPoint(kept.padEnd(e, "0"), e)}${cut}`;
}

function withPoint(digits: string, before: number): string {
  return digits.length > before ? `${digits.slice(0, before)}.${digits.slice(before)}` : digits;
}
