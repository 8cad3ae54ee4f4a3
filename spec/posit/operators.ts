// The standard's operations on posits: the exact result rounded once, or NaR where there is no real result.
import type { Format, Operator } from "../core/format.ts";
import { finite, quietNaN } from "../core/value.ts";
import { sqrtComparator } from "../numerics/comparator.ts";
import * as exact from "../numerics/exact.ts";
import { type Rounding, roundMagnitude } from "../numerics/rounding.ts";
import { decode, narWord } from "./decode.ts";
import { probesNear, search } from "./rounding.ts";

/** The operator that quantizes the value of `compute`. An undefined value or a NaR operand gives NaR. */
export function exactly(
  operands: readonly Format[],
  result: Format,
  compute: (...values: exact.Exact[]) => exact.Exact | undefined,
): Operator {
  return {
    arity: operands.length,
    operands,
    result,
    apply(words, context) {
      const values = operands.map((format, i) => format.decode(words[i]));
      const value = values.every((x) => x.kind === "finite") ? compute(...values) : undefined;
      return result.quantize(value === undefined ? quietNaN() : finite(value), context);
    },
  };
}

function onWords(arity: number, compute: (...words: bigint[]) => bigint): Operator {
  return { arity, apply: (words) => ({ word: compute(...words), flags: 0 }) };
}

function squareRoot(width: number, word: bigint): bigint {
  const x = decode(width, word);
  if (x.kind !== "finite" || x.negative) return narWord(width);
  return search(width, sqrtComparator(x), x.num === 0n ? [] : probesNear(width, exact.sqrtStandIn(x, width)));
}

export function arithmeticOperators(posit: Format): Record<string, Operator> {
  const two = [posit, posit];
  const three = [posit, posit, posit];
  return {
    add: exactly(two, posit, exact.add),
    sub: exactly(two, posit, exact.sub),
    mul: exactly(two, posit, exact.mul),
    div: exactly(two, posit, (x, y) => (y.num === 0n ? undefined : exact.div(x, y))),
    sqrt: onWords(1, (word) => squareRoot(posit.width, word)),
    fma: exactly(three, posit, (x, y, z) => exact.add(exact.mul(x, y), z)),
    fMM: exactly(three, posit, (x, y, z) => exact.mul(exact.mul(x, y), z)),
  };
}

export function simpleFunctions(posit: Format): Record<string, Operator> {
  const toInteger = (rounding: Rounding): Operator =>
    exactly([posit], posit, (x) => exact.dyadic(x.negative, roundMagnitude(x, { rounding }).whole, 0));
  return {
    negate: exactly([posit], posit, exact.negate),
    abs: exactly([posit], posit, exact.abs),
    sign: exactly([posit], posit, (x) => exact.rational(BigInt(exact.signOf(x)))),
    nearestInt: toInteger("rne"),
    ceil: toInteger("rup"),
    floor: toInteger("rdn"),
    next: onWords(1, (word) => BigInt.asUintN(posit.width, word + 1n)),
    prior: onWords(1, (word) => BigInt.asUintN(posit.width, word - 1n)),
  };
}

/** Posits compare as signed integers, so NaR equals itself and is below every other word. */
export function comparisons({ width }: Format, bool: Format): Record<string, Operator> {
  const comparison = (holds: (a: bigint, b: bigint) => boolean): Operator => ({
    ...onWords(2, (a, b) => (holds(BigInt.asIntN(width, a), BigInt.asIntN(width, b)) ? 1n : 0n)),
    result: bool,
  });
  return {
    eq: comparison((a, b) => a === b),
    ne: comparison((a, b) => a !== b),
    lt: comparison((a, b) => a < b),
    le: comparison((a, b) => a <= b),
    gt: comparison((a, b) => a > b),
    ge: comparison((a, b) => a >= b),
  };
}
