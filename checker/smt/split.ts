// Chooses how to divide a region that is too hard as a whole. The parts always cover the term's whole range.
import { type Interval, least, only, widthOf } from "../ir/interval.ts";
import { and } from "../ir/logic.ts";
import { cone, isBit, isConstant, type Term } from "../ir/term.ts";
import type { Split } from "../theorem.ts";
import { isHard } from "./products.ts";
import type { Region } from "./region.ts";
import type { Survey } from "./survey.ts";

/** A wider range is cut into a few intervals, most of which are usually easy, and not into single values. */
const MOST_PARTS = 32n;
const INTERVALS = 8n;
const MOST_CANDIDATES = 20;
/** A control built from this many terms counts half, since its cases carry all that they depend on. */
const EARLY = 100;
const LEAST_GAIN = 0.02;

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
  const parts = size <= MOST_PARTS ? size : INTERVALS;
  const edges = Array.from({ length: Number(parts) }, (_, i) => range.lo + (size * BigInt(i)) / parts);
  return covering(
    range,
    edges.map((lo) => ({ lo, hi: range.hi })),
  );
}

/** Roughly how many gates a query takes as bit-vectors. */
function gatesIn({ goal, context }: Region): number {
  const gates = (term: Term): number => {
    const [x, y] = term.args;
    if (isHard(term)) return widthOf(x) * widthOf(y ?? x);
    if (term.op === "shl" || term.op === "shr")
      return isConstant(y) ? 0 : widthOf(term.op === "shl" ? term : x) * widthOf(y);
    if (term.op === "digits") return widthOf(x) * widthOf(term);
    const isWiring = term.args.length === 0 || term.op === "asUint" || term.op === "asInt";
    return isWiring ? 0 : Math.max(...term.args.map(widthOf));
  };
  return cone([and(context, goal)]).reduce((sum, term) => sum + gates(term), 1);
}

/** How much fixing `term` shrinks the query, for each doubling of the number of cases. `values` are some that it takes. */
function gainFrom(region: Region, term: Term, values: readonly bigint[], gates: number): number {
  const { lo, hi } = region.image(term);
  const tried = hi - lo === 1n ? [lo, hi] : [...new Set([values[0] ?? lo, values[values.length >> 1] ?? hi])];
  const after = tried.map((value) => gatesIn(region.with(new Map([[term, only(value)]]))));
  const mean = after.reduce((sum, count) => sum + count) / after.length;
  return Math.log(gates / mean) / Math.log(Number(least(hi - lo + 1n, MOST_PARTS)));
}

/** The early control whose fixing gains most; failing any, an operand of a product or an input. */
export function chooseSplit({
  region,
  controls,
  samples,
}: Pick<Survey, "region" | "controls" | "samples">): Term | undefined {
  const { problem, image, goal, context } = region;
  const live = cone([goal, context]);
  const originals = new Map(problem.terms.toReversed().map((term) => [image(term), term]));
  const isLive = new Set(live);
  const gates = gatesIn(region);
  const scored = controls
    .map((term, i) => ({ term, i, size: cone([image(term)]).length }))
    .filter(({ term }) => !isConstant(image(term)) && isLive.has(image(term)))
    .sort((x, y) => x.size - y.size)
    .filter(({ term }, rank) => rank < MOST_CANDIDATES || (!isBit(image(term)) && rank < 4 * MOST_CANDIDATES))
    .map(({ term, i, size }) => {
      const values = samples.map((sample) => sample.values[i]);
      return { term, gain: gainFrom(region, term, values, gates) / (1 + size / EARLY) };
    });
  const [best] = scored.sort((x, y) => y.gain - x.gain);
  if (best !== undefined && best.gain >= LEAST_GAIN) return best.term;
  const byWidth = (terms: Term[]): Term[] => terms.sort((x, y) => widthOf(x) - widthOf(y));
  const operands = byWidth(live.filter(isHard).flatMap(({ args }) => args));
  const chosen = [...operands, ...byWidth(live.filter(({ op }) => op === "variable"))].find(
    (term) => !isConstant(term) && originals.has(term),
  );
  return operands.length === 0 && best !== undefined ? best.term : chosen && originals.get(chosen);
}
