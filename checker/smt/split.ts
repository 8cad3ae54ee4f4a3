// Chooses how to divide a region that is too hard as a whole. The parts always cover the term's whole range.
import { type Interval, isSingle, widthOf } from "../ir/interval.ts";
import { cone, isConstant, type Term } from "../ir/term.ts";
import type { Split } from "../theorem.ts";
import type { Region } from "./region.ts";

const MOST_PARTS = 64n;

/** Intervals that together are exactly `range`: each of `wanted` as far as it is new, and the gaps between. */
export function covering(range: Interval, wanted: readonly Interval[]): Interval[] {
  const starts = [range.lo, ...wanted.flatMap(({ lo, hi }) => [lo, hi + 1n])].filter(
    (edge) => edge >= range.lo && edge <= range.hi,
  );
  const sorted = [...new Set(starts)].sort((x, y) => (x < y ? -1 : 1));
  return sorted.map((lo, i) => ({ lo, hi: i + 1 < sorted.length ? sorted[i + 1] - 1n : range.hi }));
}

export function hintedParts(range: Interval, { cases }: Split<unknown>): Interval[] {
  const edge = (value: number | bigint | boolean): bigint =>
    BigInt(typeof value === "number" ? Math.trunc(value) : value);
  const isUsable = (value: unknown): boolean => typeof value !== "number" || Number.isFinite(value);
  const listed = cases
    .map((entry) => (typeof entry === "object" ? entry : [entry, entry]))
    .filter((ends) => ends.every(isUsable));
  return covering(
    range,
    listed.map(([lo, hi]) => ({ lo: edge(lo), hi: edge(hi) })),
  );
}

export function evenParts(range: Interval): Interval[] {
  const size = range.hi - range.lo + 1n;
  const parts = size <= MOST_PARTS ? size : 8n;
  const edges = Array.from({ length: Number(parts) }, (_, i) => range.lo + (size * BigInt(i)) / parts);
  return covering(
    range,
    edges.map((lo) => ({ lo, hi: range.hi })),
  );
}

/** The earliest shift count that varies; failing that, the narrowest input. */
export function chooseSplit({ problem, image, goal, context }: Region): Term | undefined {
  const live = new Set(cone([goal, context]));
  const counts = problem.terms
    .filter((term) => (term.op === "shl" || term.op === "shr") && live.has(image(term)))
    .map(({ args }) => args[1]);
  const inputs = problem.terms
    .filter((term) => term.op === "variable" && live.has(term))
    .sort((x, y) => widthOf(x) - widthOf(y));
  return [...counts, ...inputs].find((term) => !isConstant(image(term)));
}
