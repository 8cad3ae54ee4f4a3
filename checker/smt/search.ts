// Decides one region: directly if that is quick, else once narrowed, else in parts.
import { evaluator, type Point } from "../ir/evaluate.ts";
import type { Interval } from "../ir/interval.ts";
import { and } from "../ir/logic.ts";
import { cone } from "../ir/term.ts";
import { seededRandom } from "../random.ts";
import { hunt } from "./hunt.ts";
import { narrow } from "./narrow.ts";
import { isWideProduct } from "./products.ts";
import { chunkOf, type Region, type RegionChunk } from "./region.ts";
import type { Answer, Solver } from "./solvers/solver.ts";
import { bestDivision, byAlignment, byScale, type Division } from "./split.ts";
import { Survey } from "./survey.ts";
import { attempt } from "./tactics.ts";
import { withTwinsMerged } from "./twins.ts";

/** The region's answer, or the parts that stand in for it. */
export type Outcome = { readonly answer: Answer } | { readonly parts: readonly RegionChunk[] };

const VARIATIONS = 600;
const SEEDS_PER_PART = 6;
const EFFORT = 6;
/** A query of so few terms is usually answered sooner than it could be narrowed. */
const SMALL = 120;
const GLANCE = 0.25;
/** Splitting costs more than it saves on whatever falls this quickly. */
const WHOLE_EFFORT = 8;
/** A sum splits so well that the whole gets less. */
const SUM_EFFORT = 2;

function divided(region: Region, { term, parts }: Division, points: readonly Point[]): Outcome {
  const value = evaluator([term]);
  const samples = points.map((point) => ({ point, at: value(point)(term) }));
  const chunkFor = (part: Interval): RegionChunk => {
    const inside = samples.filter(({ at }) => at >= part.lo && at <= part.hi).slice(0, SEEDS_PER_PART);
    const seeds = inside.map(({ point }) => point);
    return chunkOf(region.problem, new Map([...region.bounds, [term, part]]), seeds);
  };
  return { parts: parts.map(chunkFor) };
}

async function surveyOf(region: Region, seeds: readonly Point[], solver: Solver): Promise<Survey | "never"> {
  const survey = new Survey(region, seededRandom(1));
  for (const seed of seeds) survey.consider(seed);
  const member = survey.samples.length > 0 ? "unknown" : await attempt(region.context, solver, EFFORT, 1);
  if (member === "never") return member;
  if (member !== "unknown") survey.consider(member);
  survey.explore(VARIATIONS);
  return survey;
}

/** What is tried once, on the whole problem. */
export async function searchWhole(
  region: Region,
  samples: readonly Point[],
  solver: Solver,
): Promise<Answer> {
  const query = await withTwinsMerged(and(region.context, region.goal), samples, solver);
  const usual = byAlignment(region, ["shl"]) === undefined ? WHOLE_EFFORT : SUM_EFFORT;
  const answer = await attempt(query, solver, region.problem.claim.effort ?? usual, 2);
  return answer === "unknown" ? ((await hunt(region, samples, solver)) ?? answer) : answer;
}

/** `effort` is what the claim asks to be spent on the region as it stands. */
export async function search(
  given: Region,
  seeds: readonly Point[],
  solver: Solver,
  effort?: number,
): Promise<Outcome> {
  const whole = and(given.context, given.goal);
  if (effort === undefined && cone([whole]).some(isWideProduct)) {
    // Narrowing would have to reason through the product, and costs more than these cases do.
    const answer = given.bounds.size === 0 ? "unknown" : await attempt(whole, solver, EFFORT, 1);
    if (answer !== "unknown") return { answer };
    const scales = byScale(given);
    if (scales !== undefined) return divided(given, scales, seeds);
  }
  const isDirect = effort !== undefined || cone([whole]).length <= SMALL;
  const glance = isDirect
    ? await attempt(whole, solver, effort ?? GLANCE, effort === undefined ? 1 : 2)
    : "unknown";
  if (glance !== "unknown") return { answer: glance };
  const survey = await surveyOf(given, seeds, solver);
  if (survey === "never") return { answer: survey };
  const region = survey.samples.length > 0 ? await narrow(survey, solver) : given;
  if (survey.suspect !== undefined) return { answer: survey.suspect };
  const points = survey.samples.map(({ point }) => point);
  // An exact sum is as wide as its exponent range, and never worth trying whole.
  const exactSum = byAlignment(region, ["shl"]);
  if (exactSum !== undefined) return divided(region, exactSum, points);
  const query = and(region.context, region.goal);
  const wasTried = region.bounds.size === 0;
  const answer = wasTried ? "unknown" : await attempt(query, solver, EFFORT);
  if (answer !== "unknown" || solver.secondsLeft <= 0) return { answer };
  const division =
    byAlignment(region) ?? bestDivision({ region, controls: survey.controls, samples: survey.samples });
  if (division !== undefined) return divided(region, division, points);
  return { answer: await attempt(query, solver, solver.secondsLeft) };
}
