// Guesses from samples what a region implies about its controls, and keeps the guesses that the solver proves.
import type { Interval } from "../ir/interval.ts";
import { and, not } from "../ir/logic.ts";
import type { Term } from "../ir/term.ts";
import { gatesIn } from "./gates.ts";
import type { Region } from "./region.ts";
import type { Solver } from "./solvers/solver.ts";
import type { Survey } from "./survey.ts";
import { attempt } from "./tactics.ts";

const ROUNDS = 12;
const EFFORT = 0.5;
const VARIATIONS = 150;
/** A control built from more gates than this depends on rare data, such as a tie: a poor guess, and a hard one. */
const SHALLOW = 1200;

function isWorthwhile(image: Term, range: Interval): boolean {
  const isNarrower = 2n * (range.hi - range.lo + 1n) <= image.hi - image.lo + 1n;
  return isNarrower && gatesIn(image) <= SHALLOW;
}

/**
 * The same region, with tighter bounds. A round's guesses are checked in one query, each with those beneath it
 * assumed: at a point where any is wrong, the first that is wrong is computed faithfully and so is seen to be.
 * What one round proves makes further controls shallow enough for the next.
 */
export async function narrow(survey: Survey, solver: Solver): Promise<Region> {
  let { region } = survey;
  for (let round = 0; round < ROUNDS && survey.suspect === undefined; round++) {
    const { image, context } = region;
    const guesses = survey
      .ranges()
      .map((range, i) => [survey.controls[i], range] as const)
      .filter(([control, range]) => isWorthwhile(image(control), range));
    if (guesses.length === 0) break;
    const narrowed = region.with(new Map(guesses));
    const checks = guesses.flatMap(([control]) => narrowed.conditions.get(control) ?? []);
    const answer = await attempt(and(context, not(and(...checks))), solver, EFFORT, 1);
    if (answer === "unknown") break;
    if (answer === "never") region = narrowed;
    else {
      survey.consider(answer);
      survey.explore(VARIATIONS);
    }
  }
  return region;
}
