// What enumeration and sampling share: numbered cases, cut into chunks and run a slice of time at once.
import type { Chunk, EngineSettings, Finding } from "../engine.ts";
import type { Point } from "../points.ts";
import { KEPT_COUNTEREXAMPLES, mergeDetails, sumCounts } from "../run/tally.ts";
import type { Details, Theorem } from "../theorem.ts";

export type Range = { readonly start: number; readonly count: number };

/** How many cases run between looks at the clock. Cheap cases may be followed by dear ones, hence the limit. */
type Blocks = { readonly first: number; readonly largest: number };

const MOST_CHUNKS = 1024;
/** A chunk that takes longer hands back its rest, so that little is lost to a crash and no core idles. */
const SLICE_SECONDS = 3;
/** Blocks grow until they take this long, so that reading the clock costs nothing. */
const BLOCK_MILLISECONDS = 40;

function cut({ start, count }: Range, size: number): Range[] {
  return Array.from({ length: Math.ceil(count / size) }, (_, i) => ({
    start: start + i * size,
    count: Math.min(size, count - i * size),
  }));
}

/** Chunks for `total` cases. They hold at least `worthwhile` cases, unless a shard would get none. */
export function planRanges(total: number, worthwhile: number, { shards = 1 }: EngineSettings): Chunk[] {
  const size = Math.max(worthwhile, Math.ceil(total / Math.max(MOST_CHUNKS, shards)));
  return cut({ start: 0, count: total }, Math.max(1, Math.min(size, Math.floor(total / shards))));
}

/** The running totals of one chunk. */
export class Score {
  cases = 0;
  failures = 0;
  readonly counterexamples: Point[] = [];
  reached: Record<string, number> | undefined;
  details: Details | undefined;
  undecided: string | undefined;

  fail(point: Point): void {
    this.failures++;
    if (this.counterexamples.length < KEPT_COUNTEREXAMPLES) this.counterexamples.push(point);
  }

  /** Counts the branches that a case takes. One whose test throws is not taken. */
  visit({ reaches = {} }: Theorem, point: Point): void {
    this.reached ??= {};
    for (const name in reaches) {
      this.reached[name] ??= 0;
      try {
        if (reaches[name](point)) this.reached[name]++;
      } catch {}
    }
  }
}

function growthOf(before: Readonly<Record<string, number>>, after: typeof before): Record<string, number> {
  return (
    sumCounts(after, Object.fromEntries(Object.entries(before).map(([name, total]) => [name, -total]))) ?? {}
  );
}

/** Runs a chunk in growing blocks until it is done or its slice of time is spent. */
export async function runRange(
  theorem: Theorem,
  { start, count }: Range,
  settings: EngineSettings,
  blocks: Blocks,
  runBlock: (block: Range, score: Score) => void | Promise<void>,
): Promise<Finding> {
  const score = new Score();
  const before = { ...theorem.counters?.() };
  const deadline = performance.now() + 1000 * Math.min(SLICE_SECONDS, settings.timeoutSeconds);
  const isSettled = (): boolean =>
    score.undecided !== undefined || (settings.stopAtFirstFailure === true && score.failures > 0);
  let done = 0;
  for (let size = blocks.first, now = 0; done < count && now < deadline && !isSettled(); ) {
    const block = { start: start + done, count: Math.min(size, count - done) };
    const began = performance.now();
    await runBlock(block, score);
    done += block.count;
    now = performance.now();
    if (now - began < BLOCK_MILLISECONDS) size = Math.min(2 * size, blocks.largest);
  }
  const { declined, ...counts } = growthOf(before, theorem.counters?.() ?? {});
  const rest = { start: start + done, count: isSettled() ? 0 : count - done };
  return {
    ...score,
    declined,
    details: mergeDetails(score.details, Object.keys(counts).length > 0 ? { counts } : undefined),
    subdivided: rest.count > 0 ? cut(rest, Math.ceil(rest.count / 2)) : undefined,
  };
}
