// Rational enclosures of exp, log, sin and atan, from which all other functions are built. Each reduces its
// argument by an identity and sums a Taylor series, and stays accurate relative to a result near zero.
import * as exact from "../numerics/exact.ts";
import {
  add,
  around,
  div,
  type Interval,
  integer,
  mul,
  nearestInteger,
  negate,
  ONE,
  scale,
  sub,
} from "./interval.ts";
import { ln2, pi, type Ratio, series } from "./series.ts";

const EXPM1: Ratio = (k) => [1n, k + 1n];
const ARCTANGENT: Ratio = (k) => [2n * k - 1n, 2n * k + 1n];

/** For the series of sin(x) / x in powers of -x^2 / 2. */
const SINE: Ratio = (k) => [1n, k * (2n * k + 1n)];

/** exp(x) = 2^n * (1 + excess). Requires |x| < 2^30, known to 64 bits or more. */
function reducedExp(x: Interval): { n: number; excess: Interval } {
  const logOfTwo = ln2(x.precision);
  const n = nearestInteger(div(x, logOfTwo));
  const rest = sub(x, mul(integer(n), logOfTwo));
  return { n: Number(n), excess: mul(rest, series(rest, EXPM1)) };
}

export function exp(x: Interval): Interval {
  const { n, excess } = reducedExp(x);
  return scale(add(ONE, excess), n);
}

export function expm1(x: Interval): Interval {
  const { n, excess } = reducedExp(x);
  return n === 0 ? excess : sub(scale(add(ONE, excess), n), ONE);
}

/** Requires x > 0. */
export function log(x: exact.Exact, precision: number): Interval {
  // x = m * 2^n with 2/3 <= m < 4/3, and log m = 2 atanh((m - 1) / (m + 1)).
  const n = exact.floorLog2(exact.mul(x, exact.rational(3n, 1n, -1)));
  const m = exact.scale(x, -n);
  const s = around(exact.div(exact.sub(m, exact.ONE), exact.add(m, exact.ONE)), precision);
  return add(mul(integer(BigInt(n)), ln2(precision)), scale(mul(s, series(mul(s, s), ARCTANGENT)), 1));
}

/** Requires x > -1. */
export function log1p(x: exact.Exact, precision: number): Interval {
  return log(exact.add(exact.ONE, x), precision);
}

/** Requires |x| <= 1. */
export function sin(x: Interval): Interval {
  return mul(x, series(negate(scale(mul(x, x), -1)), SINE));
}

/** 1 - 2 sin^2(x / 2), which never exceeds 1. Requires |x| <= 2. */
export function cos(x: Interval): Interval {
  const half = sin(scale(x, -1));
  return sub(ONE, scale(mul(half, half), 1));
}

/** Requires x >= 0. */
export function atan(x: exact.Exact, precision: number): Interval {
  const bySeries = (small: exact.Exact): Interval => {
    const s = around(small, precision);
    return mul(s, series(negate(mul(s, s)), ARCTANGENT));
  };
  if (x.num === 0n || exact.floorLog2(x) < -1) return bySeries(x);
  if (exact.floorLog2(x) > 0) return sub(scale(pi(precision), -1), bySeries(exact.div(exact.ONE, x)));
  return add(scale(pi(precision), -2), bySeries(exact.div(exact.sub(x, exact.ONE), exact.add(x, exact.ONE))));
}
