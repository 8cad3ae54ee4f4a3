// A format's values in ascending order, and the choice between two neighbours.
import type { Context } from "../../spec/core/context.ts";
import type { Term } from "./terms.ts";

export interface Rung {
  readonly code: number;
  /** The value, times the ladder's unit. */
  readonly height: bigint;
}

export interface Ladder {
  /** A common denominator of the values. */
  readonly unit: bigint;
  readonly rungs: readonly Rung[];
}

/** Where a number lies: low <= x < high on one scale. Past either end, `below` and `above` are both that end. */
export interface Place {
  readonly below: Rung;
  readonly above: Rung;
  readonly low: bigint;
  readonly x: bigint;
  readonly high: bigint;
}

function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? a : gcd(b, a % b);
}

/** The ladder of the finite terms, whose indexes are their codes. Of equal values, the lowest code stands for all. */
export function ladderOf(terms: readonly Term[]): Ladder {
  const unit = terms.reduce((all, { den }) => (den === 0n ? all : (all / gcd(all, den)) * den), 1n);
  const codes = new Map<bigint, number>();
  terms.forEach(({ negative, num, den }, code) => {
    const height = den === 0n ? undefined : ((negative ? -num : num) * unit) / den;
    if (height !== undefined && !codes.has(height)) codes.set(height, code);
  });
  const rungs = [...codes].map(([height, code]) => ({ code, height }));
  return { unit, rungs: rungs.sort((a, b) => (a.height < b.height ? -1 : 1)) };
}

/** The place of num / den. Requires den > 0. */
export function locate({ unit, rungs }: Ladder, num: bigint, den: bigint): Place {
  const x = num * unit;
  const floor = (x < 0n ? x - den + 1n : x) / den;
  let count = 0;
  for (let step = 256; step > 0; step >>= 1) {
    if (count + step <= rungs.length && rungs[count + step - 1].height <= floor) count += step;
  }
  const below = rungs[Math.max(count - 1, 0)];
  const above = rungs[Math.min(count, rungs.length - 1)];
  return { below, above, low: below.height * den, x, high: above.height * den };
}

/** Whether a number goes to its outer neighbour, given its distances to the inner one and the outer one. */
export function goesOutward(
  { rounding, random }: Context,
  negative: boolean,
  inner: bigint,
  outer: bigint,
  innerIsOdd: boolean,
): boolean {
  if (inner === 0n) return false;
  if (rounding === "rne") return inner === outer ? innerIsOdd : inner > outer;
  if (rounding === "rna") return inner >= outer;
  if (rounding === "rto") return !innerIsOdd;
  if (random === undefined || rounding === "rtz" || rounding === "rup" || rounding === "rdn") {
    return rounding === (negative ? "rdn" : "rup");
  }
  // With the gap cut into 2^bits steps, the draw R carries a number over the last R of them; B and C add half a step.
  const gap = inner + outer;
  const halfSteps = outer << BigInt(random.bits + 1);
  const reach = (2n * random.value + (rounding === "sra" ? 0n : 1n)) * gap;
  if (halfSteps !== reach || rounding !== "src") return halfSteps <= reach;
  return ((1n << BigInt(random.bits)) - random.value) % 2n === 0n;
}
