// A theorem's `sweep` stands in for `holds`, so it is believed only as far as the two are seen to agree.
import { describeError, isUsersError } from "../errors.ts";
import { isInDomain, tryPoint } from "../points.ts";
import { seededRandom } from "../random.ts";
import { KEPT_COUNTEREXAMPLES, mergeDetails } from "../run/tally.ts";
import type { SweepOutcome, Theorem } from "../theorem.ts";
import { type Range, Score } from "./ranges.ts";
import type { Scan } from "./scan.ts";

const SPOT_CHECKS = 4;
const SPOT_POINTS = 8;

type Sweep = NonNullable<Theorem["sweep"]>;

function isPlausible(
  { given }: Theorem,
  { count }: Range,
  { cases, failures, suspects }: SweepOutcome<unknown>,
): boolean {
  const areCountsInOrder = failures >= 0 && failures <= cases && (given ? cases <= count : cases === count);
  return areCountsInOrder && failures > 0 === suspects.length > 0;
}

/** Adds one block to `score`. Where the sweep throws, `holds` decides the block instead. */
export async function sweepBlock(
  theorem: Theorem,
  sweep: Sweep,
  scan: Scan,
  block: Range,
  score: Score,
): Promise<void> {
  let outcome: Awaited<ReturnType<Sweep>>;
  try {
    outcome = await sweep(block.start, block.count);
  } catch (error) {
    if (isUsersError(error)) throw error;
    scan(block, score);
    if (score.failures === 0) score.undecided = `the sweep threw ${describeError(error)}`;
    return;
  }
  const suspects = outcome.suspects.slice(0, KEPT_COUNTEREXAMPLES - score.counterexamples.length);
  const isConfirmed = suspects.every(
    (point) => isInDomain(theorem, point) && tryPoint(theorem, point).outcome === "failed",
  );
  if (!isPlausible(theorem, block, outcome)) {
    score.undecided = `the sweep's counts for ${block.count} points from ${block.start} cannot be right`;
  } else if (!isConfirmed) {
    score.undecided = "the sweep reported a failure that `holds` does not confirm";
  } else {
    score.cases += outcome.cases;
    score.failures += outcome.failures;
    score.counterexamples.push(...suspects);
    score.details = mergeDetails(score.details, outcome.details);
  }
}

/** Runs `holds` on a few short stretches of a range in which the sweep found nothing. */
export async function spotCheck(
  sweep: Sweep,
  scan: Scan,
  range: Range,
  seed: number,
): Promise<Score | undefined> {
  const random = seededRandom(seed, range.start % 0x7fff_ffff);
  const count = Math.min(SPOT_POINTS, range.count);
  for (let i = 0; i < SPOT_CHECKS; i++) {
    const start = range.start + (i === 0 ? 0 : random.int(0, range.count - count));
    const score = new Score();
    scan({ start, count }, score);
    if (score.failures > 0) return score;
    if (score.cases !== (await sweep(start, count)).cases) {
      score.undecided = `the sweep and \`given\` disagree on the ${count} points from ${start}`;
      return score;
    }
  }
  return undefined;
}
