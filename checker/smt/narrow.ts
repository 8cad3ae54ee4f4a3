// Guesses from samples what a region implies about its controls, and keeps the guesses that the solver proves.
import { type Interval, isSingle } from "../ir/interval.ts";
import { and, not } from "../ir/logic.ts";
import { cone, isBit, type Term } from "../ir/term.ts";
import type { Region } from "./region.ts";
import type { Solver } from "./solvers/solver.ts";
import type { Survey } from "./survey.ts";
import { attempt } from "./tactics.ts";

const ROUNDS = 12;
const EFFORT = 0.5;
const VARIATIONS = 150;
/** A condition built from more terms than this is usually about rare data, such as a tie, and a poor guess. */
const SHALLOW = Number(process.env.SHALLOW ?? 40);

function isWorthwhile(image: Term, range: Interval): boolean {
  if (isBit(image)) return isSingle(range) && cone([image]).length <= SHALLOW;
  return 2n * (range.hi - range.lo + 1n) <= image.hi - image.lo + 1n;
}

/**
 * The same region, with tighter bounds. All guesses are checked in one query, each with those beneath it assumed:
 * at a point where any is wrong, the first that is wrong is computed faithfully and so is seen to be.
 */
export async function narrow(survey: Survey, solver: Solver): Promise<Region> {
  const { region, controls } = survey;
  let most = controls.length;
  for (let round = 0; round < ROUNDS && survey.suspect === undefined; round++) {
    const guesses = survey
      .ranges()
      .map((range, i) => [controls[i], range] as const)
      .filter(([control, range]) => isWorthwhile(region.image(control), range))
      .slice(0, most);
    const narrowed = region.with(new Map(guesses));
    const checks = guesses.flatMap(([control]) => narrowed.conditions.get(control) ?? []);
    const answer = await attempt(and(region.context, not(and(...checks))), solver, EFFORT, 1);
    if (answer === "never") return narrowed;
    // The later a control, the harder it is to reason about.
    if (answer === "unknown") most = guesses.length >> 1;
    else {
      survey.consider(answer);
      survey.explore(VARIATIONS);
    }
  }
  return region;
}
