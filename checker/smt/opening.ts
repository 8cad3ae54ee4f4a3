// Everything that comes before a proof: real runs, loop bounds, and the checks that the lifted form can be trusted.
import type { EngineSettings } from "../engine.ts";
import { samplerOf } from "../engines/sampler.ts";
import { evaluator, type Point } from "../ir/evaluate.ts";
import { and, or } from "../ir/logic.ts";
import { FALSE, type Term } from "../ir/term.ts";
import { loopKey, UNROLLINGS } from "../lift/interpret/loops.ts";
import type { Limit } from "../lift/machine.ts";
import { placeOf } from "../lift/source/syntax.ts";
import { finishesWithin } from "../patience.ts";
import { type Point as Inputs, type Trial, tryPoint } from "../points.ts";
import type { Theorem } from "../theorem.ts";
import { otherEngines, type Problem, problemOf } from "./problem.ts";
import type { Answer, Solver } from "./solvers/solver.ts";
import { attempt } from "./tactics.ts";

const REAL_RUNS = 2100;
const REAL_SECONDS = 2;
/** How many of those are repeated on the lifted form. */
const LIFTED_RUNS = 300;
const EXCLUDED_RUNS = 40;
const PATIENCE_SECONDS = 3;
const EFFORT = 3;

export interface Runs {
  readonly cases: number;
  readonly failure?: Inputs;
  readonly samples: readonly Inputs[];
  /** Why the samples rule out a proof, though none is a counterexample. */
  readonly misgiving?: string;
}

/** Runs the real code at one point, which the solver may have chosen for the very reason that it never returns. */
export function outcomeAt(claim: Theorem, inputs: Inputs): Trial["outcome"] | "hung" {
  return outcomesOf(claim, [inputs])[0] ?? "hung";
}

/** Runs `batch` in order, stopping at the first failure. An outcome is missing where the code did not return. */
function outcomesOf(claim: Theorem, batch: readonly Inputs[]): Trial["outcome"][] {
  const outcomes: Trial["outcome"][] = [];
  const runOn = (): void => {
    while (outcomes.length < batch.length && outcomes.at(-1) !== "failed")
      outcomes.push(tryPoint(claim, batch[outcomes.length]).outcome);
  };
  // The clock runs on a whole stretch, so an input is blamed only if it is the first of one.
  for (let first = -1; first < outcomes.length; ) {
    first = outcomes.length;
    if (finishesWithin(PATIENCE_SECONDS, runOn)) break;
  }
  return outcomes;
}

/** Most faults show on a few thousand inputs, long before a solver would find them. */
export function runSamples(claim: Theorem, { seed }: EngineSettings): Runs {
  const [sampler, began] = [samplerOf(claim, seed), performance.now()];
  const [held, excluded]: Inputs[][] = [[], []];
  const samples = (): Inputs[] => [...held.slice(0, LIFTED_RUNS), ...excluded.slice(0, EXCLUDED_RUNS)];
  for (let first = 0; first < REAL_RUNS; first += LIFTED_RUNS) {
    const batch = Array.from({ length: LIFTED_RUNS }, (_, i) => sampler(first + i)() ?? []).flat();
    const outcomes = outcomesOf(claim, batch);
    held.push(...batch.filter((_, i) => outcomes[i] === "held"));
    if (first === 0) excluded.push(...batch.filter((_, i) => outcomes[i] === "excluded"));
    const failure = batch[outcomes.indexOf("failed")];
    const cases = held.length;
    if (failure !== undefined && outcomeAt(claim, failure) === "failed")
      return { cases: cases + 1, failure, samples: [] };
    const odd = failure ?? batch[outcomes.length];
    if (odd !== undefined) {
      const misgiving =
        failure === undefined
          ? "the code did not return on some input"
          : "the code failed once, and not again on the same input";
      return { cases, samples: [odd, ...samples()], misgiving };
    }
    if (cases >= LIFTED_RUNS && performance.now() - began > 1000 * REAL_SECONDS) break;
  }
  return { cases: held.length, samples: samples() };
}

/** A point that reaches one of `limits`; "unknown" if the solver cannot tell. */
export async function reaching(
  limits: readonly Limit[],
  context: Term,
  points: readonly Point[],
  solver: Solver,
): Promise<Answer> {
  const reached = and(context, or(...limits.map((limit) => limit.reached)));
  if (reached === FALSE) return "never";
  const value = evaluator([reached]);
  return points.find((point) => value(point)(reached) === 1n) ?? attempt(reached, solver, EFFORT, 1);
}

/** The claim lifted, with each loop unrolled further until no input is seen to outrun it. */
export async function unrolled(claim: Theorem, samples: readonly Inputs[], solver: Solver): Promise<Problem> {
  let problem = problemOf(claim, {});
  while (solver.secondsLeft > 0) {
    const loops = problem.limits.filter(({ kind }) => kind === "loop");
    const point = await reaching(
      loops,
      problem.context,
      samples.map((inputs) => problem.pointAt(inputs)),
      solver,
    );
    const limit = typeof point === "string" ? undefined : problem.limitAt(point, loops);
    if (limit?.at === undefined) break;
    const key = loopKey(limit.at);
    const bound = UNROLLINGS.find((count) => count > (problem.unrolling[key] ?? UNROLLINGS[0]));
    if (bound === undefined) break;
    problem = problemOf(claim, { ...problem.unrolling, [key]: bound });
  }
  return problem;
}

/** Compares the lifted form with the real code on the samples, and says where they differ if they do. */
export function disagreement(problem: Problem, samples: readonly Inputs[]): string | undefined {
  const { claim, lifted, goal } = problem;
  const isExact = problem.terms.every(
    (term) =>
      term.op !== "variable" ||
      term.actual !== undefined ||
      [...lifted.inputs.values()].some((input) => input.term === term),
  );
  const evaluate = evaluator([
    goal,
    lifted.excluded,
    lifted.assumed,
    ...lifted.probes.flatMap(({ terms }) => terms),
  ]);
  for (const inputs of samples) {
    const value = evaluate(problem.pointAt(inputs));
    if (value(goal) === 1n) continue;
    const isExcluded = tryPoint(claim, inputs).outcome === "excluded";
    const probe = lifted.probes.find(({ agrees }) => !agrees(value));
    const isAlike = !isExact || isExcluded === (value(lifted.excluded) === 1n);
    if (probe === undefined && isAlike) continue;
    const place = probe?.at === undefined ? "" : ` of the call at ${placeOf(probe.at)}`;
    return `the lifted form${place} and the real code differ, so the code keeps hidden state or floatcheck has a fault; ${otherEngines(claim)}`;
  }
  return undefined;
}
