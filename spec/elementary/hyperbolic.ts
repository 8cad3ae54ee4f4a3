// Hyperbolic functions and their inverses. At a rational argument each is irrational, but for its one plain value.
import { finite, infinity } from "../core/value.ts";
import { reversed } from "../numerics/comparator.ts";
import * as exact from "../numerics/exact.ts";
import { expm1, log, log1p } from "./enclosures.ts";
import { HUGE_SCALE, hugeEstimate } from "./exponential.ts";
import { add, around, div, image, mul, ONE, scale, sqrt, sub, TWO } from "./interval.ts";
import {
  type Enclosure,
  enclosed,
  nearIdentity,
  type Operand,
  pole,
  type Real,
  type Result,
  signed,
  UNDEFINED,
} from "./real.ts";

/**
 * f(x) for a huge x > 0 and an increasing f, by the logarithmic route: f(x) < t exactly when x < inverse(t).
 * Where the inverse is not an irrational number, t is at or beyond an end of f's range.
 */
function byInverse(x: exact.Exact, inverse: (t: Operand) => Result, estimate: exact.Exact): Real {
  return {
    kind: "real",
    compare(threshold) {
      const preimage = inverse(finite(threshold));
      if (preimage.kind === "real") return reversed(preimage.compare(x));
      return exact.compare(threshold, estimate) < 0 ? 1 : -1;
    },
    estimate: () => estimate,
  };
}

function isHuge(x: exact.Exact): boolean {
  return exact.floorLog2(x) >= HUGE_SCALE;
}

export function sinh(x: Operand): Result {
  if (x.kind === "infinite" || x.num === 0n) return x;
  const a = exact.abs(x);
  if (isHuge(a)) return signed(x.negative, byInverse(a, asinh, hugeEstimate(false)));
  const enclose: Enclosure = (precision) => {
    const e = expm1(around(a, precision));
    return scale(add(e, div(e, add(e, ONE))), -1);
  };
  return signed(x.negative, enclosed(nearIdentity(a, "above", enclose)));
}

export function cosh(x: Operand): Result {
  if (x.kind === "infinite") return infinity(false);
  if (x.num === 0n) return finite(exact.ONE);
  const a = exact.abs(x);
  if (isHuge(a)) return byInverse(a, acosh, hugeEstimate(false));
  return enclosed((precision) => {
    const e = expm1(around(a, precision));
    return add(ONE, scale(div(mul(e, e), add(e, ONE)), -1));
  });
}

export function tanh(x: Operand): Result {
  if (x.kind === "infinite") return finite(exact.withSign(exact.ONE, x.negative));
  if (x.num === 0n) return x;
  const a = exact.abs(x);
  if (isHuge(a)) return signed(x.negative, byInverse(a, atanh, exact.ONE));
  const enclose: Enclosure = (precision) => {
    const e = expm1(around(exact.scale(a, 1), precision));
    // The second form never exceeds 1, however close it comes.
    return exact.floorLog2(a) < 0 ? div(e, add(e, TWO)) : sub(ONE, div(TWO, add(e, TWO)));
  };
  return signed(x.negative, enclosed(nearIdentity(a, "below", enclose)));
}

/** log(1 + x + x^2 / (1 + sqrt(1 + x^2))), a form in which nothing cancels. */
export function asinh(x: Operand): Result {
  if (x.kind === "infinite" || x.num === 0n) return x;
  const enclose: Enclosure = (precision) => {
    const a = around(exact.abs(x), precision);
    const square = mul(a, a);
    return image(log1p, add(a, div(square, add(ONE, sqrt(add(ONE, square))))));
  };
  return signed(x.negative, enclosed(nearIdentity(exact.abs(x), "below", enclose)));
}

/** log(1 + d + sqrt(d (d + 2))), where d = x - 1. */
export function acosh(x: Operand): Result {
  if (x.kind === "infinite") return x.negative ? UNDEFINED : x;
  const side = exact.compare(x, exact.ONE);
  if (side <= 0) return side === 0 ? finite(exact.ZERO) : UNDEFINED;
  return enclosed((precision) => {
    const d = around(exact.sub(x, exact.ONE), precision);
    return image(log1p, add(d, sqrt(mul(d, add(d, TWO)))));
  });
}

export function atanh(x: Operand): Result {
  if (x.kind === "infinite") return UNDEFINED;
  if (x.num === 0n) return x;
  const a = exact.abs(x);
  const side = exact.compare(a, exact.ONE);
  if (side >= 0) return side === 0 ? pole(x.negative) : UNDEFINED;
  const enclose: Enclosure = (precision) =>
    scale(log(exact.div(exact.add(exact.ONE, a), exact.sub(exact.ONE, a)), precision), -1);
  return signed(x.negative, enclosed(nearIdentity(a, "above", enclose)));
}
