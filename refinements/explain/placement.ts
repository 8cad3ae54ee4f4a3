// Where an exact result falls among the values of a format.
import type { Context } from "../../spec/core/context.ts";
import type { Format } from "../../spec/core/format.ts";
import { type Finite, finite } from "../../spec/core/value.ts";
import { abs, add, compare, type Exact, equal, scale, withSign } from "../../spec/numerics/exact.ts";
import { isPosit } from "../../spec/posit/format.ts";
import { threshold as positThreshold } from "../../spec/posit/rounding.ts";

export interface Neighbour {
  readonly word: bigint;
  readonly value: Finite;
}

export interface Placement {
  /** The greatest value not above the exact result, and the least not below. Absent beyond the range. */
  readonly below?: Neighbour;
  readonly above?: Neighbour;
  /** Where rounding to nearest changes from one neighbour to the other. */
  readonly threshold?: Exact;
  /** The first bit that rounding drops, and whether any later one is set. */
  readonly guard?: boolean;
  readonly sticky?: boolean;
}

/** Formats up to this width are searched whole, since their codes need not be in any order. */
const SEARCHED_WIDTH = 12;

function candidates(format: Format, x: Exact, context: Context): bigint[] {
  if (format.width <= SEARCHED_WIDTH)
    return Array.from({ length: 2 ** format.width }, (_, word) => BigInt(word));
  const modes = format.roundings.filter((rounding, i) => i === 0 || rounding === "rdn" || rounding === "rup");
  const rounded = modes.map(
    (rounding) => format.quantize(finite(x), { ...context, rounding, flushOutputs: false }).word,
  );
  const beside = rounded
    .flatMap((word) => [word - 1n, word + 1n])
    .map((word) => BigInt.asUintN(format.width, word));
  return [...rounded, ...beside];
}

/** The nearest of the values on one side of x; between two zeros, the one with the sign of x. */
function nearestOn(side: 1 | -1, x: Exact, values: readonly Neighbour[]): Neighbour | undefined {
  let best: Neighbour | undefined;
  for (const next of values.filter(({ value }) => side * compare(value, x) >= 0)) {
    const order = best === undefined ? -1 : side * compare(next.value, best.value);
    if (order < 0 || (order === 0 && best?.value.negative !== x.negative)) best = next;
  }
  return best;
}

function thresholdBetween(format: Format, inner: Neighbour, outer: Neighbour): Exact | undefined {
  if (!isPosit(format)) return scale(add(inner.value, outer.value), -1);
  // Nothing rounds to a posit's zero, so there is no threshold next to it.
  if (inner.word === 0n) return undefined;
  const code = inner.value.negative ? BigInt.asUintN(format.width, -inner.word) : inner.word;
  return withSign(positThreshold(format.width, code), inner.value.negative);
}

export function place(format: Format, x: Exact, context: Context): Placement {
  const values = candidates(format, x, context)
    .map((word) => ({ word, value: format.decode(word) }))
    .filter((entry): entry is Neighbour => entry.value.kind === "finite");
  const below = nearestOn(-1, x, values);
  const above = nearestOn(1, x, values);
  if (below === undefined || above === undefined) return { below, above };
  if (equal(below.value, above.value)) return { below, above, guard: false, sticky: false };
  const threshold = x.negative
    ? thresholdBetween(format, above, below)
    : thresholdBetween(format, below, above);
  if (threshold === undefined) return { below, above };
  const order = compare(abs(x), abs(threshold));
  return { below, above, threshold, guard: order >= 0, sticky: order !== 0 };
}
