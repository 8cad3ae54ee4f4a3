// One case of a proof: the problem with some of its terms held within bounds, and simplified accordingly.
import type { Point } from "../ir/evaluate.ts";
import { type Interval, within } from "../ir/interval.ts";
import { and, between } from "../ir/logic.ts";
import { confined, rewrite } from "../ir/rewrite.ts";
import type { Term } from "../ir/term.ts";
import type { Problem } from "./problem.ts";

export type Bounds = ReadonlyMap<Term, Interval>;

/** A region as plain JSON. Terms are named by position, and numbers are decimal text. */
export type RegionChunk = {
  readonly bounds: readonly (readonly [term: number, lo: string, hi: string])[];
  /** Some points of the region, if any are known. */
  readonly seeds: readonly (readonly (readonly [term: number, value: string])[])[];
};

export class Region {
  /** What each term of the problem is here. */
  readonly image: (term: Term) => Term;
  /** That each bounded term is within its bounds, given that those beneath it are. */
  readonly conditions = new Map<Term, Term>();
  /** True exactly in the region, where the hypotheses hold. */
  readonly context: Term;
  readonly goal: Term;

  constructor(
    readonly problem: Problem,
    readonly bounds: Bounds,
  ) {
    this.image = rewrite(problem.terms, (original, rebuilt) => {
      const range = bounds.get(original);
      if (range === undefined || within(rebuilt, range)) return rebuilt;
      this.conditions.set(original, between(rebuilt, range.lo, range.hi));
      return confined(rebuilt, range);
    });
    this.context = and(...this.conditions.values(), this.image(problem.context));
    this.goal = this.image(problem.goal);
  }

  with(more: Bounds): Region {
    return new Region(this.problem, new Map([...this.bounds, ...more]));
  }
}

export function chunkOf(problem: Problem, bounds: Bounds, seeds: readonly Point[]): RegionChunk {
  const isListed = ([term]: readonly [Term, unknown]): boolean => problem.positionOf(term) !== undefined;
  return {
    bounds: [...bounds].map(([term, { lo, hi }]) => [problem.positionOf(term), `${lo}`, `${hi}`]),
    seeds: seeds.map((point) =>
      [...point].filter(isListed).map(([term, value]) => [problem.positionOf(term), `${value}`]),
    ),
  };
}

export function regionOf(problem: Problem, chunk: RegionChunk): { region: Region; seeds: Point[] } {
  const { terms } = problem;
  const bounds = new Map(
    chunk.bounds.map(([term, lo, hi]) => [terms[term], { lo: BigInt(lo), hi: BigInt(hi) }]),
  );
  const seeds = chunk.seeds.map(
    (point) => new Map(point.map(([term, value]) => [terms[term], BigInt(value)])),
  );
  return { region: new Region(problem, bounds), seeds };
}
