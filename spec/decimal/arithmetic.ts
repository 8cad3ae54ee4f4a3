// The six operations on datums. Each exact result is written at its preferred exponent, then fitted once.
import type { Context } from "../core/context.ts";
import { DIVIDE_BY_ZERO, INVALID } from "../core/flags.ts";
import { floorSqrt } from "../numerics/integer.ts";
import {
  coefficientAt,
  type Datum,
  type DatumOutcome,
  type DecimalNaN,
  type DecimalNumber,
  decimal,
  isZeroDatum,
  leadingExponent,
  type Range,
} from "./datum.ts";
import { fitDatum, quotient, standIn } from "./round.ts";

export type Unary = (x: Datum, range: Range, context: Context) => DatumOutcome;
export type Binary = (x: Datum, y: Datum, range: Range, context: Context) => DatumOutcome;

export const INVALID_OPERATION: DatumOutcome = {
  datum: { kind: "nan", negative: false, signalling: false, payload: 0n },
  flags: INVALID,
};

/** The first signalling NaN among the operands, or else the first quiet one. Requires that there is one. */
export function propagate(operands: readonly Datum[], range: Range, context: Context): DatumOutcome {
  const nans = operands.filter((x): x is DecimalNaN => x.kind === "nan");
  const nan = nans.find(({ signalling }) => signalling) ?? nans[0];
  return {
    datum: fitDatum({ ...nan, signalling: false }, range, context).datum,
    flags: nan.signalling ? INVALID : 0,
  };
}

/** y, or a single digit in its place if it lies wholly below both the digits of x and those that a result can keep. */
function withinReach(y: DecimalNumber, x: DecimalNumber, precision: number): DecimalNumber {
  const floor = Math.min(x.quantum, leadingExponent(x) - precision) - 2;
  const isOutOfReach = x.coefficient !== 0n && leadingExponent(y) < floor;
  return isOutOfReach ? decimal(y.negative, y.coefficient === 0n ? 0n : 1n, floor) : y;
}

function sum(left: DecimalNumber, right: DecimalNumber, precision: number, context: Context): DecimalNumber {
  const [x, y] = [withinReach(left, right, precision), withinReach(right, left, precision)];
  const quantum = Math.min(x.quantum, y.quantum);
  const signed = (z: DecimalNumber): bigint => (z.negative ? -1n : 1n) * coefficientAt(z, quantum);
  const total = signed(x) + signed(y);
  if (total !== 0n) return decimal(total < 0n, total < 0n ? -total : total, quantum);
  return decimal(x.negative === y.negative ? x.negative : context.rounding === "rdn", 0n, quantum);
}

export const add: Binary = (x, y, range, context) => {
  if (x.kind === "nan" || y.kind === "nan") return propagate([x, y], range, context);
  if (x.kind === "finite" && y.kind === "finite")
    return fitDatum(sum(x, y, range.precision, context), range, context);
  if (x.kind === y.kind && x.negative !== y.negative) return INVALID_OPERATION;
  return fitDatum(x.kind === "infinite" ? x : y, range, context);
};

export const subtract: Binary = (x, y, range, context) =>
  add(x, y.kind === "nan" ? y : { ...y, negative: !y.negative }, range, context);

/** Not rounded. */
const product: Binary = (x, y, range, context) => {
  if (x.kind === "nan" || y.kind === "nan") return propagate([x, y], range, context);
  const negative = x.negative !== y.negative;
  if (x.kind === "finite" && y.kind === "finite") {
    return { datum: decimal(negative, x.coefficient * y.coefficient, x.quantum + y.quantum), flags: 0 };
  }
  return isZeroDatum(x) || isZeroDatum(y)
    ? INVALID_OPERATION
    : { datum: { kind: "infinite", negative }, flags: 0 };
};

export const multiply: Binary = (x, y, range, context) => {
  const exact = product(x, y, range, context);
  return exact.flags === 0 ? fitDatum(exact.datum, range, context) : exact;
};

/** x * y + z. A product that is invalid is the result, whatever z is. */
export function fma(x: Datum, y: Datum, z: Datum, range: Range, context: Context): DatumOutcome {
  const exact = product(x, y, range, context);
  return exact.flags === 0 ? add(exact.datum, z, range, context) : exact;
}

export const divide: Binary = (x, y, range, context) => {
  if (x.kind === "nan" || y.kind === "nan") return propagate([x, y], range, context);
  const negative = x.negative !== y.negative;
  const infinite = fitDatum({ kind: "infinite", negative }, range, context);
  if (x.kind === "infinite") return y.kind === "infinite" ? INVALID_OPERATION : infinite;
  if (y.kind === "infinite") return { datum: decimal(negative, 0n, range.leastQuantum), flags: 0 };
  if (y.coefficient !== 0n)
    return fitDatum(quotient(x, y, range.precision, x.quantum - y.quantum), range, context);
  return x.coefficient === 0n ? INVALID_OPERATION : { ...infinite, flags: infinite.flags | DIVIDE_BY_ZERO };
};

export const squareRoot: Unary = (x, range, context) => {
  if (x.kind === "nan") return propagate([x], range, context);
  if (x.negative && !isZeroDatum(x)) return INVALID_OPERATION;
  if (x.kind === "infinite") return fitDatum(x, range, context);
  const preferred = (x.quantum - Math.abs(x.quantum % 2)) / 2;
  const quantum = preferred - range.precision;
  const square = coefficientAt(x, 2 * quantum);
  const root = floorSqrt(square);
  return fitDatum(
    standIn(decimal(x.negative, root, quantum), root * root === square, preferred),
    range,
    context,
  );
};
