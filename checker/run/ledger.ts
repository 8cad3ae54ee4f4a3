// What one run takes from the cache and leaves in it.
import type { Result } from "../result.ts";
import type { Cache } from "../store/cache.ts";
import type { Checkpoint } from "../store/checkpoint.ts";
import { digest } from "../store/digest.ts";
import type { Listing } from "./listing.ts";
import type { GoalId, GoalRecord } from "./record.ts";

/** Whether more time could have given a better result. */
function isProvisional(id: GoalId, result: Result, goals: ReadonlyMap<GoalId, GoalRecord>): boolean {
  const verdicts = [result, ...(result.lemmas ?? [])].map(({ verdict }) => verdict);
  const below = new Set([id]);
  for (const each of below) for (const lemma of goals.get(each)?.lemmas ?? []) below.add(lemma);
  const fellBack = [...below].some((each) => goals.get(each)?.fallback !== undefined);
  return fellBack || verdicts.includes("undecided") || verdicts.lastIndexOf("refuted") > 0;
}

export class Ledger {
  readonly #cache: Cache;
  readonly #keys: readonly (string | undefined)[];
  /** Whether each job's result may outlive the run. */
  readonly #isLasting: readonly boolean[];
  readonly #checkpoints = new Map<number, Checkpoint>();

  /** `settings` is all of the run's own that a result depends on. */
  constructor(cache: Cache, { jobs, footprints }: Listing, settings: unknown, keepsResults: boolean) {
    const reached = jobs.map(({ footprint }) => footprints[footprint ?? -1]);
    const platform = [process.version, process.arch];
    this.#cache = cache;
    this.#keys = reached.map(
      (footprint, i) =>
        footprint && digest([jobs[i].request, footprint.code, footprint.data, settings, platform]),
    );
    this.#isLasting = reached.map((footprint) => keepsResults && footprint?.isOpaque === false);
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
    if (!isLasting || result.verdict !== "undecided") this.#checkpoints.get(job)?.discard();
    this.#checkpoints.delete(job);
  }
}
