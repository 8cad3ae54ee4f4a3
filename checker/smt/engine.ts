// The smt engine. Its first chunk lifts the claim and tries it whole; what is too hard comes back as parts.
import type { Chunk, Engine, EngineSettings, Finding } from "../engine.ts";
import { shrink } from "../engines/shrink.ts";
import type { Point } from "../ir/evaluate.ts";
import { and, not, or } from "../ir/logic.ts";
import { FALSE, TRUE } from "../ir/term.ts";
import type { Unrolling } from "../lift/lifter.ts";
import type { Limit } from "../lift/machine.ts";
import { finishesWithin } from "../patience.ts";
import { type Point as Inputs, variablesOf } from "../points.ts";
import type { Theorem } from "../theorem.ts";
import { disagreement, outcomeAt, type Runs, reaching, runSamples, unrolled } from "./opening.ts";
import { otherEngines, type Problem, problemOf } from "./problem.ts";
import { chunkOf, Region, type RegionChunk, regionOf } from "./region.ts";
import { search, searchWhole } from "./search.ts";
import { type Answer, Solver } from "./solvers/solver.ts";
import { hintedParts } from "./split.ts";
import { attempt } from "./tactics.ts";

/** A part of a proof. `hints` counts the claim's split hints that have been applied. */
type Part = RegionChunk & {
  readonly fingerprint: string;
  readonly unrolling: Unrolling;
  readonly hints: number;
};

const NOTHING: Finding = { cases: 0, failures: 0, counterexamples: [] };

/** How long to look for a counterexample among the inputs that avoid what cannot be lifted. */
const REFUTATION_EFFORT = 4;
const WITNESS_EFFORT = 10;
const SHRINKING_SECONDS = 4;

function refuted(claim: Theorem, inputs: Inputs): Finding {
  let shrunk: Inputs | undefined;
  finishesWithin(SHRINKING_SECONDS, () => {
    shrunk = shrink(claim, inputs);
  });
  return { cases: 1, failures: 1, counterexamples: [inputs], shrunk };
}

/** A solver's counterexample counts only if the real code fails on it. */
function judged(problem: Problem, answer: Answer): Finding {
  if (answer === "never") return NOTHING;
  if (answer === "unknown")
    return { ...NOTHING, undecided: `the solver ran out of time; ${otherEngines(problem.claim)}` };
  const inputs = problem.inputsAt(answer);
  if (outcomeAt(problem.claim, inputs) === "failed") return refuted(problem.claim, inputs);
  return { ...NOTHING, undecided: problem.excuse(answer), last: true };
}

/** There can be no proof, but there may still be a counterexample: at the limit itself, or away from all limits. */
async function despite(problem: Problem, limit: Limit, at: Answer, solver: Solver): Promise<Finding> {
  let finding = limit.kind === "state" || limit.kind === "loop" ? NOTHING : judged(problem, at);
  if (finding.failures === 0) {
    const isLifted = not(or(...problem.limits.map(({ reached }) => reached)));
    finding = judged(
      problem,
      await attempt(and(problem.context, problem.goal, isLifted), solver, REFUTATION_EFFORT, 1),
    );
  }
  return finding.failures > 0 ? finding : { ...NOTHING, undecided: problem.describe(limit) };
}

/** What stands in the way of any proof, if anything does. */
async function obstacle(
  problem: Problem,
  runs: Runs,
  points: readonly Point[],
  solver: Solver,
): Promise<Finding | undefined> {
  const stop = await reaching(problem.limits, problem.context, points, solver);
  if (typeof stop !== "string")
    return despite(problem, problem.limitAt(stop) ?? problem.limits[0], stop, solver);
  const difference = runs.misgiving ?? disagreement(problem, runs.samples);
  // Doubted constants may have shaped the hypotheses too, so they must be unreachable without them.
  const doubts = problem.lifted.doubts();
  const doubted = await reaching(doubts, TRUE, points, solver);
  if (doubted === "never")
    return difference === undefined ? undefined : { ...NOTHING, undecided: difference };
  const doubt = doubted === "unknown" ? undefined : problem.limitAt(doubted, doubts);
  return despite(problem, doubt ?? doubts[0], doubted, solver);
}

async function decideRegion(
  region: Region,
  seeds: readonly Point[],
  hints: number,
  solver: Solver,
): Promise<Finding> {
  const { problem } = region;
  const { fingerprint, unrolling, claim, lifted } = problem;
  const divided = (chunks: readonly RegionChunk[], applied: number): Finding => ({
    ...NOTHING,
    subdivided: chunks.map((chunk): Part => ({ ...chunk, fingerprint, unrolling, hints: applied })),
  });
  if (and(region.context, region.goal) === FALSE) return NOTHING;
  const [term, hint] = [lifted.splits[hints], claim.splits?.[hints]];
  if (term !== undefined && hint !== undefined) {
    const parts = hintedParts(region.image(term), hint);
    return divided(
      parts.map((part) => chunkOf(problem, new Map([...region.bounds, [term, part]]), [])),
      hints + 1,
    );
  }
  const outcome = await search(
    region,
    seeds,
    solver,
    hints > 0 && region.bounds.size <= hints ? claim.effort : undefined,
  );
  return "parts" in outcome ? divided(outcome.parts, hints) : judged(problem, outcome.answer);
}

/** Finds an input that meets the hypotheses, where no sample did. With none, the claim is vacuous. */
async function witness(problem: Problem, solver: Solver): Promise<Finding> {
  const answer = await attempt(not(problem.lifted.excluded), solver, WITNESS_EFFORT);
  if (answer === "never") return NOTHING;
  const inputs = answer === "unknown" ? undefined : problem.inputsAt(answer);
  const outcome = inputs === undefined ? "excluded" : outcomeAt(problem.claim, inputs);
  if (outcome === "excluded" || outcome === "hung")
    return { ...NOTHING, undecided: "no input was found that meets the hypotheses" };
  return outcome === "held" ? { ...NOTHING, cases: 1 } : refuted(problem.claim, inputs as Inputs);
}

async function prove(claim: Theorem, runs: Runs, solver: Solver): Promise<Finding> {
  const problem = await unrolled(claim, runs.samples, solver);
  const points = runs.samples.map((inputs) => problem.pointAt(inputs));
  const stopped = await obstacle(problem, runs, points, solver);
  if (stopped !== undefined) return stopped;
  const met = runs.cases > 0 ? undefined : await witness(problem, solver);
  if (met !== undefined && (met.cases === 0 || met.failures > 0)) return met;
  const whole = new Region(problem, new Map());
  const answer = problem.lifted.splits.length > 0 ? "unknown" : await searchWhole(whole, points, solver);
  const finding =
    answer === "unknown" ? await decideRegion(whole, points, 0, solver) : judged(problem, answer);
  return { ...finding, cases: finding.cases + (met?.cases ?? 0) };
}

async function begin(claim: Theorem, settings: EngineSettings, solver: Solver): Promise<Finding> {
  const runs = runSamples(claim, settings);
  const { cases, failure } = runs;
  if (failure !== undefined) return { ...refuted(claim, failure), cases };
  const sampled = variablesOf(claim).find(([, { kind }]) => kind === "sampled");
  if (sampled !== undefined) {
    return { ...NOTHING, cases, undecided: `${sampled[0]} can only be sampled; ${otherEngines(claim)}` };
  }
  const finding = await prove(claim, runs, solver);
  return { ...finding, cases: finding.cases + cases };
}

async function resume(claim: Theorem, part: Part, solver: Solver): Promise<Finding> {
  const problem = problemOf(claim, part.unrolling);
  if (problem.fingerprint !== part.fingerprint) {
    return {
      ...NOTHING,
      undecided: `the code lifts differently from one run to the next; ${otherEngines(claim)}`,
      last: true,
    };
  }
  const { region, seeds } = regionOf(problem, part);
  return decideRegion(region, seeds, part.hints, solver);
}

export const smtEngine: Engine = {
  best: "proved",
  plan: async () => [{}],
  async run(claim: Theorem, chunk: Chunk, settings: EngineSettings): Promise<Finding> {
    const solver = new Solver(settings);
    const finding = await ("bounds" in chunk
      ? resume(claim, chunk as Part, solver)
      : begin(claim, settings, solver));
    return { ...finding, queries: solver.queries };
  },
};
