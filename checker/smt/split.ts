// Chooses how to divide a region that is too hard as a whole. The parts always cover the term's whole range.
import { type Interval, widthOf } from "../ir/interval.ts";
import { cone, isConstant, type Term } from "../ir/term.ts";
import type { Split } from "../theorem.ts";
import { isHard } from "./products.ts";
import type { Region } from "./region.ts";

const MOST_PARTS = 64n;
/** Fixing a control that steers fewer gates than this hardly makes a case easier. */
const FEWEST_GATES = 24;
/** Controls built from fewer terms than this count as about equally early. */
const EARLY = 40;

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

/** How much circuitry a term's controls steer, which fixing them removes. */
function steered(term: Term): [control: Term, gates: number][] {
  const [x, y] = term.args;
  if (term.op === "shl" || term.op === "shr")
    return [[y, widthOf(term.op === "shl" ? term : x) * widthOf(y)]];
  if (term.op === "digits") return [[term, widthOf(x) * widthOf(term)]];
  return term.op === "ite" || term.op === "table" ? [[x, widthOf(term)]] : [];
}

/** The control that steers most for how early it is known; failing any, an operand of a product or an input. */
export function chooseSplit({ problem, image, goal, context }: Region): Term | undefined {
  const live = cone([goal, context]);
  const originals = new Map(problem.terms.toReversed().map((term) => [image(term), term]));
  const gates = new Map<Term, number>();
  for (const [control, count] of live.flatMap(steered)) gates.set(control, (gates.get(control) ?? 0) + count);
  const isOpen = (term: Term): boolean => !isConstant(term) && originals.has(term);
  const scored = [...gates]
    .filter(([control, count]) => isOpen(control) && count >= FEWEST_GATES)
    .map(([control, count]) => ({ control, score: count / (cone([control]).length + EARLY) ** 2 }));
  const byWidth = (terms: Term[]): Term[] => terms.sort((x, y) => widthOf(x) - widthOf(y));
  const candidates = [
    ...scored.sort((x, y) => y.score - x.score).map(({ control }) => control),
    ...byWidth(live.filter(isHard).flatMap(({ args }) => args)),
    ...byWidth(live.filter(({ op }) => op === "variable")),
  ];
  const chosen = candidates.find(isOpen);
  return chosen && originals.get(chosen);
}
