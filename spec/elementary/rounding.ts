// Correct rounding of a real that is known only through its comparator.
import type { Context } from "../core/context.ts";
import type { Format, Outcome } from "../core/format.ts";
import { finite } from "../core/value.ts";
import * as exact from "../numerics/exact.ts";
import { ulp, unboundedGrid } from "../numerics/grid.ts";
import { isPosit } from "../posit/format.ts";
import { probesNear, search } from "../posit/rounding.ts";
import { reachOf } from "../reach.ts";
import { type Real, signed } from "./real.ts";

/** The families whose values and rounding thresholds all have few digits in one radix, with that radix. */
const RADIXES: Readonly<Record<string, number>> = { binary: 2, extended: 2, p3109: 2, decimal: 10 };

export function canRoundReals(format: Format): boolean {
  return isPosit(format) || Object.hasOwn(RADIXES, format.family);
}

/**
 * A rational that rounds as the positive real y does: y itself if it has at most `digits` digits, and otherwise one
 * that lies between the same two such numbers. Beyond 2^reach or 2^-reach it is that limit.
 */
function standIn(y: Real, estimate: exact.Exact, radix: number, digits: number, reach: number): exact.Exact {
  if (y.compare(exact.power(2, reach)) > 0) return exact.power(2, reach);
  if (y.compare(exact.power(2, -reach)) < 0) return exact.power(2, -reach);
  // One more digit, in case y is just below a power of the radix and its estimate is not.
  const spacing = ulp(unboundedGrid(radix, digits + 1), estimate);
  const multiple = (halves: bigint): exact.Exact => exact.mul(exact.dyadic(false, halves, -1), spacing);
  let below = 2n * exact.parts(exact.div(estimate, spacing)).whole;
  while (y.compare(multiple(below + 2n)) >= 0) below += 2n;
  while (y.compare(multiple(below)) < 0) below -= 2n;
  return multiple(y.compare(multiple(below)) === 0 ? below : below + 1n);
}

/** The word and exceptions that `format` gives for a nonzero real. Requires `canRoundReals`. */
export function roundReal(format: Format, y: Real, context: Context): Outcome {
  const { width } = format;
  if (isPosit(format))
    return { word: search(width, y.compare, probesNear(width, y.estimate(width))), flags: 0 };
  const radix = RADIXES[format.family];
  const randomBits = context.random?.bits ?? 0;
  // A word has at most this many digits, a threshold one more, and each random bit adds another.
  const digits = Math.ceil(radix === 2 ? width : width / 3) + 1 + randomBits;
  const estimate = y.estimate((radix === 2 ? 1 : 4) * (digits + 2));
  const magnitude = signed(estimate.negative, y);
  const rational = standIn(magnitude, exact.abs(estimate), radix, digits, reachOf(format) + randomBits);
  return format.quantize(finite(exact.withSign(rational, estimate.negative)), context);
}
