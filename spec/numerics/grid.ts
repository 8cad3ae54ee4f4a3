import { abs, compare, div, dyadic, type Exact, floorLog2, mul, power } from "./exact.ts";
import { type RoundingRule, roundMagnitude } from "./rounding.ts";

/**
 * A set of representable reals, after Flocq. Where radix^(e-1) <= |x| < radix^e, the members are the
 * multiples of radix^quantum(e). A grid has no upper limit.
 */
export interface Grid {
  readonly radix: number;
  readonly quantum: (e: number) => number;
  /** The least quantum, where there is one. */
  readonly least?: number;
}

export function fixedGrid(radix: number, least: number): Grid {
  return { radix, quantum: () => least, least };
}

export function unboundedGrid(radix: number, precision: number): Grid {
  return { radix, quantum: (e) => e - precision };
}

export function gradualGrid(radix: number, precision: number, least: number): Grid {
  return { radix, quantum: (e) => Math.max(e - precision, least), least };
}

/** The e with radix^(e-1) <= |x| < radix^e. Requires x != 0. */
export function magnitude(radix: number, x: Exact): number {
  const log2 = floorLog2(x);
  if (radix === 2) return log2 + 1;
  // radix^1024 has between 1024 * log2(radix) and one more bits, which gives a close first guess.
  let e = Number((1024n * BigInt(log2)) / BigInt(floorLog2(power(radix, 1024))));
  while (compare(abs(x), power(radix, e)) >= 0) e++;
  while (compare(abs(x), power(radix, e - 1)) < 0) e--;
  return e;
}

/** The spacing of the grid at x. At zero it is the least spacing, or zero if there is none. */
export function ulp(grid: Grid, x: Exact): Exact {
  if (x.num !== 0n) return power(grid.radix, grid.quantum(magnitude(grid.radix, x)));
  return grid.least === undefined ? abs(x) : power(grid.radix, grid.least);
}

/** The member of the grid that `rule` selects for x. The sign is kept, even on a zero. */
export function roundToGrid(grid: Grid, x: Exact, rule: RoundingRule): Exact {
  if (x.num === 0n) return x;
  const spacing = ulp(grid, x);
  return mul(dyadic(x.negative, roundMagnitude(div(x, spacing), rule).whole, 0), spacing);
}
