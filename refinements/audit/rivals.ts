// Rival explanations of a failing implementation: the spec with variations, kept only while they fit every case.
import type { Outcome } from "../../spec/core/format.ts";
import { type Answer, type Fault, isFault } from "./implementation.ts";
import { agrees, hasNaN, isRightWord, type Standard } from "./standard.ts";
import { conventionVariations, numericVariations, type Semantics, type Variation } from "./variations.ts";

/** A case that was run. */
export interface Observation {
  readonly words: readonly bigint[];
  readonly reply: Answer | Fault;
  readonly expected: Outcome;
  readonly passed: boolean;
}

export interface Rival {
  readonly says: string;
  readonly options?: string;
  readonly variations: number;
  /** A rival about numbers is silent on flags, on which NaN is returned, and on cases with a NaN operand. */
  readonly isNumeric: boolean;
  fits(observation: Observation): boolean;
}

/** More than one is followed, since a later case may tell apart those that fit so far. */
const MOST_FOLLOWED = 3;

/** Every way to take at most one from each group. */
function combinations(groups: readonly (readonly Variation[])[]): Variation[][] {
  const sets: Variation[][] = [[]];
  for (const group of groups) sets.push(...sets.flatMap((set) => group.map((one) => [...set, one])));
  return sets;
}

function rivalOf(standard: Standard, variations: readonly Variation[], isNumeric: boolean): Rival {
  const { operation, context } = standard;
  const semantics = variations.reduce<Semantics>(
    (inner, { vary }) => vary(inner),
    (words, varied) => operation.apply(words, varied),
  );
  const anyNaN: Standard = { ...standard, nan: "any" };
  const hasOptions = variations.every(({ options }) => options !== undefined);
  return {
    says: variations.map(({ says }) => says).join(" and "),
    options: hasOptions ? variations.map(({ options }) => options).join(" ") : undefined,
    variations: variations.length,
    isNumeric,
    fits({ words, reply }) {
      if (isNumeric && hasNaN(operation, words)) return true;
      if (isFault(reply)) return false;
      const predicted = semantics(words, context);
      return isNumeric
        ? isRightWord(anyNaN, words, reply.word, predicted)
        : agrees(standard, words, reply, predicted);
    },
  };
}

/** All rivals, those with fewer variations first. The first varies nothing: it fits where no number is wrong. */
export function allRivals(standard: Standard): Rival[] {
  const numeric = combinations(numericVariations(standard)).map((set) => rivalOf(standard, set, true));
  const conventional = combinations(conventionVariations(standard)).map((set) =>
    rivalOf(standard, set, false),
  );
  return [...conventional.slice(1), ...numeric].sort((x, y) => x.variations - y.variations);
}

/** The places in `rivals` of the simplest that fit all of the observations. There are none if all passed. */
export function fittingRivals(rivals: readonly Rival[], observations: readonly Observation[]): number[] {
  const failures = observations.filter(({ passed }) => !passed);
  if (failures.length === 0) return [];
  const hasWrongNumber = !failures.every(rivals[0].fits);
  const trials = [...failures, ...observations.filter(({ passed }) => passed)];
  // A case that ruled out one rival tends to rule out the next, so it is tried first.
  const decisive: Observation[] = [];
  const found: number[] = [];
  for (const [place, rival] of rivals.entries()) {
    if (found.length === MOST_FOLLOWED || rival.variations > (rivals[found[0]] ?? rival).variations) break;
    if ((rival.isNumeric && !hasWrongNumber) || !decisive.every(rival.fits)) continue;
    const misfit = trials.find((observation) => !rival.fits(observation));
    if (misfit === undefined) found.push(place);
    else decisive.unshift(misfit);
  }
  return found;
}
