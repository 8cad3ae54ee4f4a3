// Guesses from samples what a region implies about its controls, and keeps the guesses that the solver proves.
import { within } from "../ir/interval.ts";
import { and, not } from "../ir/logic.ts";
import type { Region } from "./region.ts";
import type { Solver } from "./solvers/solver.ts";
import type { Survey } from "./survey.ts";

const ROUNDS = 24;
const EFFORT = 0.5;
const VARIATIONS = 150;

/**
 * The same region, with tighter bounds. All guesses are checked in one query, each with those beneath it assumed:
 * at a point where any is wrong, the first that is wrong is computed faithfully and so is seen to be.
 */
export async function narrow(survey: Survey, solver: Solver): Promise<Region> {
  const { region, controls } = survey;
  let count = controls.length;
  for (let round = 0; round < ROUNDS && count > 0 && survey.suspect === undefined; round++) {
    const ranges = survey.ranges();
    const guesses = controls
      .slice(0, count)
      .map((control, i) => [control, ranges[i]] as const)
      .filter(([control, range]) => !within(region.image(control), range));
    const narrowed = region.with(new Map(guesses));
    const checks = guesses.flatMap(([control]) => narrowed.conditions.get(control) ?? []);
    const answer = await solver.find(and(region.context, not(and(...checks))), EFFORT);
    if (answer === "never") return narrowed;
    // The later a control, the harder it is to reason about.
    if (answer === "unknown") count >>= 1;
    else {
      survey.consider(answer);
      survey.explore(VARIATIONS);
    }
  }
  return region;
}
