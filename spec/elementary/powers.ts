// Powers and roots, with the special cases of IEEE 754 section 9.2.1.
import { finite, infinity, isZero } from "../core/value.ts";
import { sqrtComparator } from "../numerics/comparator.ts";
import * as exact from "../numerics/exact.ts";
import { log } from "./enclosures.ts";
import { gcd, isInteger, isPower } from "./exact-cases.ts";
import { exponential } from "./exponential.ts";
import { around, mul } from "./interval.ts";
import { type Operand, pole, type Result, signed, UNDEFINED } from "./real.ts";

/** |x|^y for y != 0, negated if `negative`. */
function magnitudePower(x: Operand, y: exact.Exact, negative: boolean): Result {
  const zero = finite(exact.withSign(exact.ZERO, negative));
  if (x.kind === "infinite") return y.negative ? zero : infinity(negative);
  if (x.num === 0n) return y.negative ? pole(negative) : zero;
  const base = exact.abs(x);
  if (exact.equal(base, exact.ONE)) return finite(exact.withSign(exact.ONE, negative));
  const power = exponential(
    (precision) => mul(around(y, precision), log(base, precision)),
    (t) => isPower(base, y, t),
  );
  return signed(negative, power);
}

export function pow(x: Operand, y: Operand): Result {
  if (isZero(y)) return finite(exact.ONE);
  if (y.kind === "infinite") {
    const side = x.kind === "infinite" ? 1 : exact.compare(exact.abs(x), exact.ONE);
    if (side === 0) return finite(exact.ONE);
    return side < 0 === y.negative ? infinity(false) : finite(exact.ZERO);
  }
  if (!x.negative) return magnitudePower(x, y, false);
  if (isInteger(y)) return magnitudePower(x, y, !isInteger(exact.scale(y, -1)));
  return x.kind === "finite" && x.num !== 0n ? UNDEFINED : magnitudePower(x, y, false);
}

/** x^(p/q). A negative x has a real power where the denominator in lowest terms is odd. */
export function rationalPower(x: Operand, p: bigint, q: bigint): Result {
  if (q === 0n) return UNDEFINED;
  if (p === 0n) return finite(exact.ONE);
  const y = exact.rational(p, q);
  const common = gcd(y.num, y.den);
  const isOdd = (n: bigint): boolean => (n / common) % 2n === 1n;
  if (x.negative && !isOdd(y.den) && !isZero(x)) return UNDEFINED;
  return magnitudePower(x, y, x.negative && isOdd(y.den) && isOdd(y.num));
}

/** 1 / sqrt(x), so that a zero gives the infinity of its sign. */
export function rsqrt(x: Operand): Result {
  return isZero(x) ? pole(x.negative) : rationalPower(x, -1n, 2n);
}

/** (1 + x)^n, for x >= -1. */
export function compound(x: Operand, n: bigint): Result {
  const base = x.kind === "infinite" ? x : finite(exact.add(exact.ONE, x));
  return base.negative ? UNDEFINED : rationalPower(base, n, 1n);
}

export function hypot(x: Operand, y: Operand): Result {
  if (x.kind === "infinite" || y.kind === "infinite") return infinity(false);
  const square = exact.add(exact.mul(x, x), exact.mul(y, y));
  if (square.num === 0n) return finite(exact.ZERO);
  return {
    kind: "real",
    compare: sqrtComparator(square),
    estimate: (bits) => exact.sqrtStandIn(square, bits),
  };
}
