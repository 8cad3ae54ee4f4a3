// Everything that comes before a proof: real runs, loop bounds, and the checks that the lifted form can be trusted.
import type { EngineSettings } from "../engine.ts";
import { samplerOf } from "../engines/sampler.ts";
import { evaluator, type Point } from "../ir/evaluate.ts";
import { and, or } from "../ir/logic.ts";
import { loopKey, UNROLLINGS } from "../lift/interpret/loops.ts";
import type { Limit } from "../lift/machine.ts";
import { placeOf } from "../lift/source/syntax.ts";
import { type Point as Inputs, tryPoint } from "../points.ts";
import type { Theorem } from "../theorem.ts";
import { otherEngines, type Problem, problemOf } from "./problem.ts";
import type { Solver } from "./solvers/solver.ts";
import { attempt } from "./tactics.ts";

const REAL_RUNS = 2000;
const REAL_SECONDS = 2;
/** How many of those are repeated on the lifted form. */
const LIFTED_RUNS = 300;
const EFFORT = 3;

export interface Runs {
  readonly cases: number;
  readonly failure?: Inputs;
  readonly samples: readonly Inputs[];
}

/** Most faults show on a few thousand inputs, long before a solver would find them. */
export function runSamples(claim: Theorem, { seed, timeoutSeconds }: EngineSettings): Runs {
  const deadline = performance.now() + 1000 * Math.min(REAL_SECONDS, timeoutSeconds / 2);
  const sampler = samplerOf(claim, seed);
  const [held, excluded]: Inputs[][] = [[], []];
  for (let i = 0; i < REAL_RUNS && (i < LIFTED_RUNS || performance.now() < deadline); i++) {
    const inputs = sampler(i)();
    if (inputs === undefined) continue;
    const { outcome } = tryPoint(claim, inputs);
    if (outcome === "failed") return { cases: held.length + 1, failure: inputs, samples: [] };
    (outcome === "held" ? held : excluded).push(inputs);
  }
  return {
    cases: held.length,
    samples: [...held.slice(0, LIFTED_RUNS), ...excluded.slice(0, LIFTED_RUNS / 10)],
  };
}

/** One of `limits` that some input reaches; "unknown" if the solver cannot tell. */
export async function reachedLimit(
  problem: Problem,
  limits: readonly Limit[],
  points: readonly Point[],
  solver: Solver,
  context = problem.context,
): Promise<Limit | "never" | "unknown"> {
  if (limits.length === 0) return "never";
  const reached = and(context, or(...limits.map((limit) => limit.reached)));
  const value = evaluator([reached]);
  const answer =
    points.find((point) => value(point)(reached) === 1n) ?? (await attempt(reached, solver, EFFORT, 1));
  return typeof answer === "string" ? answer : (problem.limitAt(answer, limits) ?? "unknown");
}

/** The claim lifted, with each loop unrolled further until no input is seen to outrun it. */
export async function unrolled(claim: Theorem, samples: readonly Inputs[], solver: Solver): Promise<Problem> {
  let problem = problemOf(claim, {});
  while (solver.secondsLeft > 0) {
    const loops = problem.limits.filter(({ kind }) => kind === "loop");
    const limit = await reachedLimit(
      problem,
      loops,
      samples.map((inputs) => problem.pointAt(inputs)),
      solver,
    );
    if (typeof limit === "string" || limit.at === undefined) break;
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
