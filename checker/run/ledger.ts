// What one run takes from the cache and leaves in it.
import type { Result } from "../result.ts";
import { Cache } from "../store/cache.ts";
import type { Checkpoint } from "../store/checkpoint.ts";
import { digest } from "../store/digest.ts";
import type { Listing } from "./listing.ts";
import type { RunOptions } from "./options.ts";
import type { GoalId, GoalRecord } from "./record.ts";

function isUnfinished({ verdict, reason }: Result): boolean {
  return verdict === "undecided" || (verdict === "refuted" && reason !== undefined);
}

/** Whether more time could have given a better result. */
function isProvisional(id: GoalId, result: Result, goals: ReadonlyMap<GoalId, GoalRecord>): boolean {
  const verdicts = [result, ...(result.lemmas ?? [])].map(({ verdict }) => verdict);
  const below = new Set([id]);
  for (const each of below) for (const lemma of goals.get(each)?.lemmas ?? []) below.add(lemma);
  const fellBack = [...below].some((each) => goals.get(each)?.fallback !== undefined);
  return (
    fellBack || isUnfinished(result) || verdicts.includes("undecided") || verdicts.lastIndexOf("refuted") > 0
  );
}

export class Ledger {
  readonly #cache: Cache;
  readonly #keys: readonly (string | undefined)[];
  /** Whether each job's result may outlive the run. */
  readonly #isLasting: readonly boolean[];
  readonly #checkpoints = new Map<number, Checkpoint>();

  constructor(folder: string, { jobs, footprints }: Listing, options: RunOptions) {
    const { seed, shard, stopAtFirstFailure, solver } = options;
    const settings = { seed, shard, stopAtFirstFailure, solver };
    const reached = jobs.map(({ footprint }) => footprints[footprint ?? -1]);
    const platform = [process.version, process.arch];
    this.#cache = new Cache(folder);
    this.#keys = reached.map(
      (footprint, i) =>
        footprint && digest([jobs[i].request, footprint.code, footprint.data, settings, platform]),
    );
    this.#isLasting = reached.map((footprint) => shard === undefined && footprint?.isOpaque === false);
  }

  get engineFolder(): string {
    return this.#cache.engineFolder;
  }

  cached(job: number): Result | undefined {
    const key = this.#keys[job];
    const result = key !== undefined && this.#isLasting[job] ? this.#cache.find(key) : undefined;
    return result && { ...result, cached: true };
  }

  checkpoint(job: number): Checkpoint | undefined {
    const key = this.#keys[job];
    if (key !== undefined && !this.#checkpoints.has(job))
      this.#checkpoints.set(job, this.#cache.checkpoint(key));
    return this.#checkpoints.get(job);
  }

  /** Keeps a job's result. Where it is open, the checkpoint stays instead, so that the next run gets further. */
  close(job: number, result: Result, goals: ReadonlyMap<GoalId, GoalRecord>): void {
    const key = this.#keys[job];
    if (key === undefined || !this.#checkpoints.has(job)) return;
    const isLasting = this.#isLasting[job];
    if (isLasting && !isProvisional(String(job), result, goals)) this.#cache.keep(key, result);
    if (!isLasting || !isUnfinished(result)) this.#checkpoints.get(job)?.discard();
    this.#checkpoints.delete(job);
  }
}
