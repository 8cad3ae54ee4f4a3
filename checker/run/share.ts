// Which of a goal's chunks are one shard's to run. Every shard works it out alone, and all must agree.
import type { Chunk } from "../engine.ts";
import type { Attempt } from "./attempt.ts";
import type { GoalId, Shard } from "./record.ts";
import { type Tally, total } from "./tally.ts";
import type { Opening } from "./workbench.ts";

export interface Sharing extends Shard {
  /** How many jobs the shards have among them. */
  readonly jobs: number;
}

interface Division {
  readonly chunks: readonly Chunk[];
  /** The numbers of this shard's. */
  readonly mine: readonly number[];
  /** What was found in coming to these chunks. */
  readonly common?: Tally;
}

/** With this many jobs for each shard, whole proofs spread well enough, and none need be begun twice. */
const PLENTY_OF_JOBS = 4;

/** The solver finds its cases as it goes, so each shard takes the same first steps until there are enough. */
async function firstCases(
  attempt: Attempt,
  roots: readonly Chunk[],
  wanted: number,
): Promise<Omit<Division, "mine">> {
  const tallies: Tally[] = [];
  let chunks = roots;
  while (chunks.length > 0 && chunks.length < wanted) {
    const steps = await Promise.all(chunks.map((chunk) => attempt.step(chunk)));
    tallies.push(...steps.map(({ tally }) => tally));
    chunks = steps.flatMap(({ subdivided = [] }) => subdivided);
  }
  return { chunks, common: tallies.length > 0 ? total(tallies) : undefined };
}

export async function divide(
  attempt: Attempt,
  id: GoalId,
  opening: Opening,
  shard: Sharing | undefined,
): Promise<Division> {
  const { heading, isChosen } = opening;
  if (shard === undefined) return { chunks: opening.chunks, mine: [...opening.chunks.keys()] };
  const isProof = heading.engine === "smt";
  // These need all their chunks in one place: to know that one failed, or that another engine must take over.
  const isWhole = heading.expect === "refuted" || (isProof && isChosen);
  const isSpread = isProof && !isWhole && shard.jobs < PLENTY_OF_JOBS * shard.count;
  const { chunks, common } = await firstCases(attempt, opening.chunks, isSpread ? shard.count : 0);
  // Goals start at different shards, so that small ones spread.
  const first = id.split(".").reduce((sum, step) => sum + Number(step), 0);
  const isMine = (i: number): boolean => (first + (isWhole ? 0 : i)) % shard.count === shard.index - 1;
  return { chunks, mine: [...chunks.keys()].filter(isMine), common };
}
