// Real numbers known through enclosures, and the exact comparisons that follow (the paper's appendix B).
import type { Finite, Infinite, Value } from "../core/value.ts";
import { type Comparator, negated } from "../numerics/comparator.ts";
import * as exact from "../numerics/exact.ts";
import { add, around, type Interval, isAccurate, lower, negate, upper } from "./interval.ts";

export interface Real {
  readonly kind: "real";
  readonly compare: Comparator;
  /** A number that shares about `bits` leading bits with it. It only tells a search where to look first. */
  estimate(bits: number): exact.Exact;
}

/** What a function gives: a real, a signed zero or other value, an exact infinity from finite operands, or nothing. */
export type Result =
  Real | Value | { readonly kind: "pole"; readonly negative: boolean } | { readonly kind: "undefined" };

/** An operand that is not a NaN. */
export type Operand = Finite | Infinite;

export const UNDEFINED: Result = { kind: "undefined" };

export function pole(negative: boolean): Result {
  return { kind: "pole", negative };
}

/** Intervals that contain one real, and whose ends converge to it as the precision grows. */
export type Enclosure = (precision: number) => Interval;

export const LEAST_PRECISION = 64;

/** Bits beyond those wanted, so that the first enclosure is nearly always the last. */
const GUARD_BITS = 40;

/**
 * The nonzero real that `enclose` converges to. No enclosure can show that it equals a threshold, so `equals` must
 * decide that; the default suits an irrational number. The latest enclosure serves all later comparisons.
 */
export function enclosed(
  enclose: Enclosure,
  equals: (threshold: exact.Exact) => boolean = () => false,
): Real {
  let precision = 0;
  let latest: Interval | undefined;
  const refined = (least: number): Interval => {
    precision = Math.max(2 * precision, least, LEAST_PRECISION);
    latest = enclose(precision);
    return latest;
  };
  return {
    kind: "real",
    compare(threshold) {
      for (let bounds = latest ?? refined(0); ; bounds = refined(0)) {
        const fromLower = exact.compare(lower(bounds), threshold);
        if (fromLower > 0) return 1;
        const fromUpper = exact.compare(upper(bounds), threshold);
        if (fromUpper < 0) return -1;
        if (equals(threshold)) return 0;
        // The real is not the threshold, so an end that is settles the side.
        if (fromLower === 0) return 1;
        if (fromUpper === 0) return -1;
      }
    },
    estimate(bits) {
      let bounds = latest ?? refined(bits + GUARD_BITS);
      while (!isAccurate(bounds, bits)) bounds = refined(bits + GUARD_BITS);
      return lower(bounds);
    },
  };
}

/** -y if `negative`, and otherwise y. */
export function signed(negative: boolean, y: Real): Real {
  if (!negative) return y;
  return { kind: "real", compare: negated(y.compare), estimate: (bits) => exact.negate(y.estimate(bits)) };
}

/**
 * An enclosure of f(x), for a function that near zero lies within x^2 of x, on the given side. For a tiny x it has x
 * itself as one end, so that the comparison with x needs no precision as great as the exponent.
 */
export function nearIdentity(x: exact.Exact, side: "above" | "below", enclose: Enclosure): Enclosure {
  const log = exact.floorLog2(x);
  return (precision) => {
    if (log > -precision) return enclose(precision);
    const gap = { lo: 0n, hi: 1n, exponent: 2 * log + 2, precision };
    return add(around(x, precision), side === "above" ? gap : negate(gap));
  };
}
