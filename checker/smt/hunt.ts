// A fault on a handful of inputs sits behind a branch that no sample takes. Reaching one is an easy query, so
// this finds such faults long before a proof by cases would come to them.
import { evaluator, type Point } from "../ir/evaluate.ts";
import { and } from "../ir/logic.ts";
import { cone, type Term } from "../ir/term.ts";
import { seededRandom } from "../random.ts";
import type { Region } from "./region.ts";
import type { Solver } from "./solvers/solver.ts";
import { Survey } from "./survey.ts";
import { attempt } from "./tactics.ts";

const MOST_TARGETS = 40;
const MOST_UNANSWERED = 3;
const EFFORT = 0.3;
const VARIATIONS = 100;

/** A point at which the goal is true, if one turns up. */
export async function hunt(
  region: Region,
  samples: readonly Point[],
  solver: Solver,
): Promise<Point | undefined> {
  const { lifted, terms } = region.problem;
  const equalities = terms.filter(({ op }) => op === "eq");
  let targets = [...new Set([...lifted.branches, ...equalities])];
  const evaluate = evaluator(targets);
  const dropReached = (point: Point): void => {
    const value = evaluate(point);
    targets = targets.filter((target) => value(target) === 0n);
  };
  for (const point of samples) dropReached(point);
  const sizes = new Map<Term, number>(targets.map((target) => [target, cone([target]).length]));
  targets.sort((x, y) => (sizes.get(x) ?? 0) - (sizes.get(y) ?? 0));
  for (
    let asked = 0, open = 0;
    asked < MOST_TARGETS && open < MOST_UNANSWERED && targets.length > 0;
    asked++
  ) {
    const target = targets.shift() as Term;
    const answer = await attempt(and(region.context, target), solver, EFFORT, 1);
    if (answer === "unknown") open++;
    if (typeof answer === "string") {
      // What lies behind a branch that cannot be reached cannot be either.
      targets = targets.filter((other) => other.op !== "and" || !other.args.includes(target));
      continue;
    }
    const survey = new Survey(region, seededRandom(asked));
    // The solver leaves the inputs that do not matter to the branch at zero, which tends to hide a wrong result.
    for (const sample of [new Map(), ...samples.slice(0, VARIATIONS)])
      survey.consider(new Map([...sample, ...answer]));
    survey.explore(VARIATIONS);
    if (survey.suspect !== undefined) return survey.suspect;
    dropReached(answer);
  }
  return undefined;
}
