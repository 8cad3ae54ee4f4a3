// Sorts failures by their symptom, and measures them. A class says what happened; a rival says why.
import { order } from "../../spec/core/arithmetic.ts";
import { flagNames, INVALID, OVERFLOW } from "../../spec/core/flags.ts";
import type { Format, Outcome } from "../../spec/core/format.ts";
import { finite, type Value } from "../../spec/core/value.ts";
import { isInteger } from "../../spec/integer/format.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { bitLength } from "../../spec/numerics/integer.ts";
import { type Terrain, terrainOf } from "../cases/terrain.ts";
import { exactResult } from "../explain/exact-result.ts";
import type { Answer } from "./implementation.ts";
import { numberOf } from "./numbers.ts";
import { hasNaN, isRightWord, type Standard, valuesOf } from "./standard.ts";

type Exact = exact.Exact;

export interface Symptom {
  readonly name: string;
  /** For a finite answer where a finite one is due: its distance from the exact result, and that result's power of two. */
  readonly error?: { readonly ulps: number; readonly log2: number };
}

const ULP_DIGITS = 6;
/** Errors are cut off here, since JSON has no infinity. */
const MOST_ULPS = 1e300;

function flagSymptom(got: number, expected: number): string {
  const list = (verb: string, flags: number): string[] =>
    flags === 0 ? [] : [`${verb} ${flagNames(flags).join(", ")}`];
  return `right word, but ${[...list("raises", got & ~expected), ...list("omits", expected & ~got)].join(" and ")}`;
}

function whereNaNIsDue(got: Value, due: Value, fromNaN: boolean, overflows: boolean): string {
  if (got.kind === "nan" && due.kind === "nan") {
    if (got.signalling === due.signalling) return "NaN with another sign or payload";
    return got.signalling
      ? "signalling NaN where a quiet one is due"
      : "quiet NaN where a signalling one is due";
  }
  const outcome = got.kind === "infinite" ? "infinity" : "a number";
  if (fromNaN) return `NaN becomes ${outcome}`;
  return overflows ? `overflow gives ${outcome}, not NaN` : `${outcome} where NaN is due`;
}

/** The symptom where the answer or the right result is not finite. */
function specialSymptom(got: Value, due: Value, fromNaN: boolean, overflows: boolean): string {
  if (due.kind === "nan") return whereNaNIsDue(got, due, fromNaN, overflows);
  if (got.kind === "nan")
    return overflows
      ? "overflow gives NaN"
      : `NaN where ${due.kind === "finite" ? "a number" : "infinity"} is due`;
  if (due.kind === "finite")
    return overflows ? "overflow gives infinity, not the largest number" : "infinity where a number is due";
  if (got.kind === "finite")
    return overflows ? "overflow gives a finite number" : "a number where infinity is due";
  return got.negative === due.negative ? "right value, other encoding" : "wrong sign";
}

/** The distance between the two values of the format that enclose x. */
function ulpAt(terrain: Terrain, x: Exact): Exact {
  if (x.num === 0n) return terrain.least;
  const e = Math.max(terrain.exponentOf(x), terrain.lowest);
  const digits = terrain.digitsAt(e);
  const regular = terrain.shift(exact.ONE, e - digits + 1);
  if (digits > 1) return regular;
  // Values may be more than a binade apart here, as at the ends of a posit.
  const word = terrain.nearest(exact.abs(x));
  const near = terrain.round(exact.abs(x));
  const other = terrain.valueOf(terrain.step(word, exact.compare(near, exact.abs(x)) > 0 ? -1 : 1));
  return other === undefined || other.negative || exact.equal(other, near)
    ? regular
    : exact.abs(exact.sub(other, near));
}

function isSubnormal(format: Format, x: Value): boolean {
  if (x.kind !== "finite" || x.num === 0n || format.family === "posit" || format.lanes !== undefined)
    return false;
  const terrain = terrainOf(format);
  return terrain.fullFrom < terrain.highest && terrain.exponentOf(x) < terrain.fullFrom;
}

function roundingSymptom(got: Exact, due: Exact, truth: Exact, ulps: number): string {
  if (got.num === 0n) return "zero where a nonzero number is due";
  if (due.num !== 0n && got.negative !== due.negative) return "wrong sign";
  if (exact.equal(due, truth)) return "exact result altered";
  if (ulps >= 1) return "an ulp or more off";
  const isTie = exact.equal(exact.add(got, due), exact.scale(truth, 1));
  const direction = exact.compare(exact.abs(got), exact.abs(due)) > 0 ? "away from zero" : "toward zero";
  return `${isTie ? "tie rounded" : "rounded to the wrong neighbour,"} ${direction}`;
}

function finiteSymptom(
  { operation, context }: Standard,
  words: readonly bigint[],
  got: Exact,
  due: Exact,
  overflows: boolean,
): Symptom {
  if (exact.equal(got, due))
    return { name: got.negative === due.negative ? "right value, other encoding" : "wrong sign of zero" };
  if (overflows) return { name: "overflow gives the wrong number" };
  const { result, operands } = operation;
  const value = exactResult(operation, words, context)?.value;
  const truth = value?.kind === "finite" ? value : due;
  const distance = exact.div(exact.abs(exact.sub(got, truth)), ulpAt(terrainOf(result), truth));
  const ulps = Math.min(numberOf(finite(distance)), MOST_ULPS);
  const hasSubnormal = valuesOf(operation, words).some((x, k) => isSubnormal(operands[k], x));
  const zone = isSubnormal(result, finite(truth))
    ? ", subnormal result"
    : hasSubnormal
      ? ", subnormal operand"
      : "";
  const log2 = exact.floorLog2(truth.num === 0n ? terrainOf(result).least : truth);
  return {
    name: (value === undefined ? "wrong number" : roundingSymptom(got, due, truth, ulps)) + zone,
    error: { ulps: Number(ulps.toPrecision(ULP_DIGITS)), log2 },
  };
}

/** Requires that the answer does not agree with what is expected. */
export function symptomOf(
  standard: Standard,
  words: readonly bigint[],
  answer: Answer,
  expected: Outcome,
): Symptom {
  const { operation } = standard;
  const { result } = operation;
  if (isRightWord(standard, words, answer.word, expected))
    return { name: flagSymptom(answer.flags ?? 0, expected.flags) };
  const fromNaN = hasNaN(operation, words);
  if (result.width === 1) return { name: fromNaN ? "wrong answer about a NaN" : "wrong answer" };
  if (isInteger(result) && (expected.flags & INVALID) !== 0)
    return { name: "wrong integer from an invalid conversion" };
  const [got, due] = [answer.word, expected.word].map((word) => result.decode(word));
  if (result.lanes !== undefined)
    return { name: order(got, due) === 0 ? "right scale, wrong element" : "wrong scale" };
  const overflows = (expected.flags & OVERFLOW) !== 0;
  if (got.kind === "finite" && due.kind === "finite")
    return finiteSymptom(standard, words, got, due, overflows);
  return { name: specialSymptom(got, due, fromNaN, overflows) };
}

const NON_FINITE_WEIGHT = 8;

function weightOf(x: Value): number {
  const sign = x.negative ? 1 : 0;
  if (x.kind !== "finite") return sign + NON_FINITE_WEIGHT + (x.kind === "nan" ? bitLength(x.payload) : 0);
  if (x.num === 0n) return sign;
  const digits = bitLength(x.num) - bitLength(x.num & -x.num) + 1;
  return sign + 2 * (digits + bitLength(BigInt(Math.abs(exact.floorLog2(x)))));
}

/** Less for operands that are easier to think about: positive, with few digits, and near 1. */
export function complexity({ operation }: Standard, words: readonly bigint[]): number {
  return valuesOf(operation, words).reduce((sum, x) => sum + weightOf(x), 0);
}
