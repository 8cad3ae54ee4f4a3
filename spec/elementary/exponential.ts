// Exponentials and logarithms, with the special cases of IEEE 754 section 9.2.1.
import { finite } from "../core/value.ts";
import * as exact from "../numerics/exact.ts";
import * as enclose from "./enclosures.ts";
import { isPower } from "./exact-cases.ts";
import { around, ceiling, div, mul, sub } from "./interval.ts";
import {
  type Enclosure,
  enclosed,
  LEAST_PRECISION,
  nearIdentity,
  type Operand,
  pole,
  type Real,
  type Result,
  UNDEFINED,
} from "./real.ts";
import { constant, ln2 } from "./series.ts";

/** A base other than e. */
export interface Base {
  readonly value: exact.Exact;
  readonly log: Enclosure;
}

const TEN = exact.rational(10n);
export const BASE_TWO: Base = { value: exact.rational(2n), log: ln2 };
export const BASE_TEN: Base = { value: TEN, log: constant((precision) => enclose.log(TEN, precision)) };

/** From 2^this up, an argument is huge: its exponential is beyond every format, and is never built. */
export const HUGE_SCALE = 28;

/** Where a search should look for the exponential of a huge argument. */
export function hugeEstimate(isArgumentNegative: boolean): exact.Exact {
  return exact.power(2, (isArgumentNegative ? -1 : 1) << HUGE_SCALE);
}

type Equality = (threshold: exact.Exact) => boolean;

/** The logarithmic route: for t > 0, exp(x) < t exactly when x < log t. */
function byLogarithms(argument: Enclosure, equals: Equality, isNegative: boolean): Real {
  return {
    kind: "real",
    compare(threshold) {
      if (exact.signOf(threshold) <= 0) return 1;
      const excess: Enclosure = (precision) => sub(argument(precision), enclose.log(threshold, precision));
      return enclosed(excess, () => equals(threshold)).compare(exact.ZERO);
    },
    estimate: () => hugeEstimate(isNegative),
  };
}

/** The exponential of the nonzero real that `argument` encloses. `equals` says when that is a given rational. */
export function exponential(argument: Enclosure, equals: Equality): Real {
  const rough = argument(LEAST_PRECISION);
  if (ceiling(rough) > HUGE_SCALE) return byLogarithms(argument, equals, rough.hi < 0n);
  return enclosed((precision) => enclose.exp(argument(precision)), equals);
}

function timesLog(x: exact.Exact, base?: Base): Enclosure {
  return (precision) => (base ? mul(around(x, precision), base.log(precision)) : around(x, precision));
}

/** base^x, by default to base e. At a rational x other than 0, e^x is irrational. */
export function exp(x: Operand, base?: Base): Result {
  if (x.kind === "infinite") return x.negative ? finite(exact.ZERO) : x;
  if (x.num === 0n) return finite(exact.ONE);
  return exponential(timesLog(x, base), (t) => base !== undefined && isPower(base.value, x, t));
}

/** base^x - 1. */
export function expm1(x: Operand, base?: Base): Result {
  if (x.kind === "infinite") return x.negative ? finite(exact.negate(exact.ONE)) : x;
  if (x.num === 0n) return x;
  const argument = timesLog(x, base);
  const equals: Equality = (t) => base !== undefined && isPower(base.value, x, t);
  if (exact.floorLog2(x) >= HUGE_SCALE) {
    const { compare } = byLogarithms(argument, equals, x.negative);
    const estimate = x.negative ? exact.negate(exact.ONE) : hugeEstimate(false);
    return { kind: "real", compare: (t) => compare(exact.add(t, exact.ONE)), estimate: () => estimate };
  }
  const direct: Enclosure = (precision) => enclose.expm1(argument(precision));
  return enclosed(base ? direct : nearIdentity(x, "above", direct), (t) => equals(exact.add(t, exact.ONE)));
}

/** The logarithm, by default to base e. At a rational x other than 1, the natural one is irrational. */
export function log(x: Operand, base?: Base): Result {
  if (x.kind === "finite" && x.num === 0n) return pole(true);
  if (x.negative) return UNDEFINED;
  if (x.kind === "infinite") return x;
  if (exact.equal(x, exact.ONE)) return finite(exact.ZERO);
  if (base === undefined) return enclosed((precision) => enclose.log(x, precision));
  return enclosed(
    (precision) => div(enclose.log(x, precision), base.log(precision)),
    (t) => isPower(base.value, t, x),
  );
}

/** The logarithm of 1 + x. */
export function log1p(x: Operand, base?: Base): Result {
  if (x.kind === "infinite") return log(x, base);
  if (x.num === 0n) return x;
  if (base !== undefined || exact.floorLog2(x) >= 0) return log(finite(exact.add(exact.ONE, x)), base);
  return enclosed(nearIdentity(x, "below", (precision) => enclose.log1p(x, precision)));
}
