// Decides one region: directly if that is quick, else narrowed and with its products cut out, else in parts.
import type { Point } from "../ir/evaluate.ts";
import { evaluator } from "../ir/evaluate.ts";
import { and } from "../ir/logic.ts";
import { cone, FALSE, type Term } from "../ir/term.ts";
import { seededRandom } from "../random.ts";
import { asIntegers } from "./lowering/integers.ts";
import { narrow } from "./narrow.ts";
import { isHard, withoutProducts } from "./products.ts";
import { chunkOf, type Region, type RegionChunk } from "./region.ts";
import type { Answer, Solver } from "./solvers/solver.ts";
import { chooseSplit, evenParts } from "./split.ts";
import { Survey } from "./survey.ts";

/** The region's answer, or the parts that stand in for it. */
export type Outcome = { readonly answer: Answer } | { readonly parts: readonly RegionChunk[] };

const VARIATIONS = 600;
const SEEDS_PER_PART = 6;
const EFFORT = Number(process.env.EFFORT ?? 2);

async function attempt(query: Term, solver: Solver, effort: number): Promise<Answer> {
  if (!cone([query]).some(isHard)) return solver.find(query, effort);
  const cut = await solver.find(withoutProducts(query), effort);
  if (cut === "never" || cut === "unknown" || evaluator([query])(cut)(query) === 1n) return cut;
  const whole = await solver.find(query, effort, asIntegers);
  return whole === "unknown" ? solver.find(query, effort) : whole;
}

export async function search(given: Region, seeds: readonly Point[], solver: Solver): Promise<Outcome> {
  if (and(given.context, given.goal) === FALSE) return { answer: "never" };
  const survey = new Survey(given, seededRandom(1));
  for (const seed of seeds) survey.consider(seed);
  if (survey.samples.length === 0) {
    const member = await solver.find(given.context, EFFORT);
    if (member === "never") return { answer: member };
    if (member !== "unknown") survey.consider(member);
  }
  survey.explore(VARIATIONS);
  const region = survey.samples.length > 0 ? await narrow(survey, solver) : given;
  if (survey.suspect !== undefined) return { answer: survey.suspect };
  const query = and(region.context, region.goal);
  if (process.env.SMTLOG) console.error(" main", cone([query]).length, "of", region.problem.terms.length);
  const answer = await attempt(query, solver, EFFORT);
  const term = chooseSplit(region);
  if (answer !== "unknown" || term === undefined || solver.secondsLeft <= 0) return { answer };
  const value = evaluator([term]);
  const samples = survey.samples.map(({ point }) => ({ point, at: value(point)(term) }));
  if (process.env.SMTLOG)
    console.error(
      "SPLIT",
      region.problem.positionOf(term),
      term.op,
      region.image(term).lo,
      region.image(term).hi,
    );
  const parts = evenParts(region.image(term)).map((part) => {
    const inside = samples.filter(({ at }) => at >= part.lo && at <= part.hi).slice(0, SEEDS_PER_PART);
    return chunkOf(
      region.problem,
      new Map([...region.bounds, [term, part]]),
      inside.map(({ point }) => point),
    );
  });
  return { parts };
}
