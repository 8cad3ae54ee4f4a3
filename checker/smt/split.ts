// Chooses how to divide a region that is too hard as a whole. The parts always cover the term's whole range.
import { type Interval, least, only, widthOf } from "../ir/interval.ts";
import { and } from "../ir/logic.ts";
import { cone, isBit, isConstant, type Term } from "../ir/term.ts";
import type { Split } from "../theorem.ts";
import { gatesIn } from "./gates.ts";
import { isHard, isWideProduct } from "./products.ts";
import type { Region } from "./region.ts";
import type { Survey } from "./survey.ts";

/** A wider range is cut into a few intervals, most of which are usually easy, and not into single values. */
const MOST_PARTS = 32n;
const INTERVALS = 8n;
const MOST_CANDIDATES = 20;
/** A control built from this many terms counts half, since its cases carry all that they depend on. */
const EARLY = 100;
const LEAST_GAIN = 0.02;
/** A count of at most this many gates comes from exponent fields alone. */
const EXPONENT_GATES = 400;
/** Operands that are this much farther apart than they are long no longer overlap, and such gaps are much alike. */
const GUARD_BITS = 4;
const GAPS_TOGETHER = 10n;
const FEWEST_GAPS = 28n;
const MOST_GAPS = 1n << 15n;
const MOST_SCALES = 128n;

/** A term of the problem, and intervals that cover its range in the region. */
export interface Division {
  readonly term: Term;
  readonly parts: readonly Interval[];
}

/** Intervals that together are exactly `range`: each of `wanted` as far as it is new, and the gaps between. */
function covering(range: Interval, wanted: readonly Interval[]): Interval[] {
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

function evenParts(range: Interval, most = MOST_PARTS): Interval[] {
  const size = range.hi - range.lo + 1n;
  const parts = size <= most ? size : INTERVALS;
  const edges = Array.from({ length: Number(parts) }, (_, i) => range.lo + (size * BigInt(i)) / parts);
  return covering(
    range,
    edges.map((lo) => ({ lo, hi: range.hi })),
  );
}

/**
 * How much fixing `term` shrinks the query, for each doubling of the number of cases. A condition is judged by its
 * harder side, since splitting off a special case leaves the rest as hard as it was. `values` are some that it takes.
 */
function gainFrom(region: Region, term: Term, values: readonly bigint[], gates: number): number {
  const { lo, hi } = region.image(term);
  const inner = values.filter((value) => value > lo && value < hi).sort((x, y) => Number(x - y));
  const tried = hi - lo === 1n ? [lo, hi] : [inner[inner.length >> 2] ?? (lo + hi) >> 1n];
  const parts = tried.map((value) => region.with(new Map([[term, only(value)]])));
  const hardest = Math.max(...parts.map(({ context, goal }) => gatesIn(and(context, goal))));
  const gain = Math.log(gates / hardest) / Math.log(Number(least(hi - lo + 1n, MOST_PARTS)));
  // A value that the hypotheses rule out shows nothing.
  return hardest > 1 ? gain : 0;
}

/** The early control whose fixing gains most; failing any, an operand of a product or an input. */
function chooseTerm({
  region,
  controls,
  samples,
}: Pick<Survey, "region" | "controls" | "samples">): Term | undefined {
  const { problem, image, goal, context } = region;
  const live = cone([goal, context]);
  const originals = new Map(problem.terms.toReversed().map((term) => [image(term), term]));
  const isLive = new Set(live);
  const gates = gatesIn(and(context, goal));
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

/** The widest shift by a difference of exponents, which is what makes a sum hard, in cases by that difference. */
export function byAlignment(
  { problem, image, goal, context }: Region,
  ops = ["shl", "shr"],
): Division | undefined {
  const live = new Set(cone([goal, context]));
  const isAlignment = (term: Term): boolean => {
    if (!ops.includes(term.op) || !live.has(image(term)) || isConstant(image(term.args[0]))) return false;
    const count = image(term.args[1]);
    const inputs = cone([count]).filter(({ op }) => op === "variable");
    const size = count.hi - count.lo;
    return size > FEWEST_GAPS && size < MOST_GAPS && inputs.length > 1 && gatesIn(count) <= EXPONENT_GATES;
  };
  const [shift] = problem.terms.filter(isAlignment).sort((x, y) => widthOf(image(y)) - widthOf(image(x)));
  if (shift === undefined) return undefined;
  const [operand, range] = shift.args.map(image);
  const parts: Interval[] = [];
  for (let { lo } = range; lo <= range.hi; lo = parts[parts.length - 1].hi + 1n) {
    parts.push({ lo, hi: lo < widthOf(operand) + GUARD_BITS ? lo : lo + GAPS_TOGETHER - 1n });
  }
  return { term: shift.args[1], parts: covering(range, parts) };
}

/** Cases that fix first each shift that normalizes an operand of a wide product, and then the product's length. */
export function byScale({ problem, image, goal, context }: Region): Division | undefined {
  const live = new Set(cone([goal, context]));
  const isOpen = (term: Term): boolean => {
    const { lo, hi } = image(term);
    return live.has(image(term)) && hi > lo && hi - lo < MOST_SCALES;
  };
  const products = problem.terms.filter(
    (term) => isWideProduct(image(term)) && term.op === "mul" && live.has(image(term)),
  );
  const counts = cone(products.flatMap(({ args }) => args)).flatMap(({ op, args }) =>
    op === "shl" ? [args[1]] : [],
  );
  const lengths = problem.terms.filter(({ op, args }) => op === "digits" && products.includes(args[0]));
  const term = [...counts, ...lengths].find(isOpen);
  return term && { term, parts: evenParts(image(term), MOST_SCALES) };
}

/** Undefined if nothing is left to split on. */
export function bestDivision(survey: Pick<Survey, "region" | "controls" | "samples">): Division | undefined {
  const term = chooseTerm(survey);
  return term && { term, parts: evenParts(survey.region.image(term)) };
}
