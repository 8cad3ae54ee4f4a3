// Decides a list of jobs on all cores, with time-outs, the cache, checkpoints and shards.
import { availableParallelism } from "node:os";
import { DEFAULT_SEED } from "../decide.ts";
import { UsageError } from "../errors.ts";
import type { JobSource } from "../job.ts";
import type { Result, Results } from "../result.ts";
import { Cache } from "../store/cache.ts";
import { digest } from "../store/digest.ts";
import { ownVersion } from "../store/footprint.ts";
import { CHUNK_SECONDS, withRetry } from "./attempt.ts";
import { type Absence, concluder, isShown } from "./conclude.ts";
import { Crew, WorkerLost } from "./crew.ts";
import { type Campaign, pursueAll } from "./goals.ts";
import { Ledger } from "./ledger.ts";
import type { Listing } from "./listing.ts";
import { WorkerProcess } from "./process.ts";
import {
  type GoalRecord,
  type Heading,
  isLemma,
  jobNumberOf,
  type Shard,
  type ShardRecord,
} from "./record.ts";
import type { Approach } from "./workbench.ts";

/** Loading is allowed this much more than a claim is, since a short time-out is not meant for it. */
const EXTRA_LOAD_SECONDS = 20;

export interface RunProgress {
  /** From 0 to 1. Every job weighs the same. */
  readonly fraction: number;
  /** Cases run so far, not counting those of a checkpoint. */
  readonly cases: number;
  readonly current: Heading;
}

export interface RunOptions {
  readonly seed?: number;
  /** Worker processes; by default one for each core. */
  readonly jobs?: number;
  /** The time allowed to each job and each lemma. */
  readonly timeoutSeconds?: number;
  readonly shard?: Shard;
  /** Without it nothing is read or kept. */
  readonly cacheFolder?: string;
  /** Runs this one point of each job that has it. */
  readonly at?: string;
  readonly stopAtFirstFailure?: boolean;
  readonly emitSmt?: string;
  readonly solver?: string;
  /** Keeps only the jobs for which it is true. `files` are those that the job reaches. */
  readonly select?: (job: Heading, files: readonly string[]) => boolean;
  readonly onProgress?: (progress: RunProgress) => void;
  readonly onResume?: (job: Heading, cases: number) => void;
}

/** `--at 1.0/x=3` is about a lemma: the first of the job's second. */
function approachTo(job: number, at: string | undefined): Approach {
  const [, path, point] = /^(\d+(?:\.\d+)*)\/(.*)$/s.exec(at ?? "") ?? [];
  return path === undefined ? { id: String(job), at } : { id: `${job}.${path}`, at: point };
}

function ledgerFor(cache: Cache, listing: Listing, options: RunOptions): Ledger {
  const { seed = DEFAULT_SEED, shard, stopAtFirstFailure, solver } = options;
  return new Ledger(cache, listing, { seed, shard, stopAtFirstFailure, solver }, shard === undefined);
}

function shardRecord(
  shard: Shard,
  listing: Listing,
  chosen: readonly number[],
  options: RunOptions,
): Omit<ShardRecord, "goals"> {
  const { seed = DEFAULT_SEED, solver, at } = options;
  return {
    ...shard,
    version: ownVersion(),
    code: digest(listing.footprints.map(({ code, data }) => [code, data])),
    options: digest([chosen.map((job) => listing.jobs[job].request), seed, solver, at]),
  };
}

function campaignFor(
  listing: Listing,
  pending: number,
  crew: Crew,
  options: RunOptions,
  ledger?: Ledger,
  cache?: Cache,
): Campaign {
  const { seed = DEFAULT_SEED, timeoutSeconds, shard, stopAtFirstFailure, emitSmt, solver } = options;
  const settings = {
    seed,
    stopAtFirstFailure,
    emitSmt,
    solver,
    shards: shard?.count,
    cacheFolder: cache?.engineFolder,
  };
  const headings = listing.jobs.map(({ heading }) => heading);
  const done = { shares: 0, cases: 0 };
  return {
    headings,
    timeoutSeconds,
    shard,
    placeFor(id) {
      const job = jobNumberOf(id);
      const onWork = (share: number, cases: number): void => {
        if (!isLemma(id)) done.shares += share;
        done.cases += cases;
        options.onProgress?.({
          fraction: Math.min(1, done.shares / pending),
          cases: done.cases,
          current: headings[job],
        });
      };
      return { crew, settings, onWork, checkpoint: ledger?.checkpoint(job) };
    },
  };
}

async function runListed(listing: Listing, crew: Crew, options: RunOptions): Promise<Results> {
  const { at, shard, cacheFolder, emitSmt, select } = options;
  const chosen = listing.jobs.flatMap(({ heading, footprint = -1 }, job) =>
    select === undefined || select(heading, listing.footprints[footprint]?.files ?? []) ? [job] : [],
  );
  // Queries that are to be written out must be made.
  const cache =
    cacheFolder === undefined || at !== undefined || emitSmt !== undefined
      ? undefined
      : new Cache(cacheFolder);
  const ledger = cache && ledgerFor(cache, listing, options);
  const cached = new Map(chosen.map((job) => [job, ledger?.cached(job)]));
  const pending = chosen.filter((job) => cached.get(job) === undefined);
  for (const job of pending) {
    const cases = ledger?.checkpoint(job)?.savedCases;
    if (cases !== undefined) options.onResume?.(listing.jobs[job].heading, cases);
  }

  const absence: Absence = shard === undefined ? { missing: "some chunks were not run" } : { shard };
  const onDone = (goal: GoalRecord): void => {
    const alone = new Map([[goal.id, goal]]);
    // A shard has no other record of its work until all of it is done.
    if (shard === undefined) ledger?.close(jobNumberOf(goal.id), concluder(alone, absence)(goal.id), alone);
  };
  const campaign = campaignFor(listing, pending.length, crew, options, ledger, cache);
  const goals = await pursueAll(
    pending.map((job) => approachTo(job, at)),
    { ...campaign, onDone },
  );
  const conclude = concluder(goals, absence);
  if (at !== undefined) {
    if (goals.size > 0) return { schema: 1, results: [...goals.keys()].map(conclude) };
    throw new UsageError(
      `--at ${at} does not name the variables of any selected claim. Give each as name=value.`,
    );
  }
  for (const job of pending) ledger?.close(job, conclude(String(job)), goals);

  const lemmas = [...goals.keys()].filter(isLemma);
  const results = [...chosen.map(String), ...lemmas].flatMap((id): Result[] => {
    const result = (isLemma(id) ? undefined : cached.get(Number(id))) ?? conclude(id);
    return isShown(id, result) ? [result] : [];
  });
  if (shard === undefined) return { schema: 1, results };
  return {
    schema: 1,
    results,
    shard: { ...shardRecord(shard, listing, chosen, options), goals: [...goals.values()] },
  };
}

/** Throws a UsageError or an InputError if the jobs cannot be listed, or if one of them throws such an error. */
export async function run(source: JobSource, options: RunOptions = {}): Promise<Results> {
  const { jobs = availableParallelism(), timeoutSeconds = CHUNK_SECONDS } = options;
  const assignment = { source, loadSeconds: timeoutSeconds + EXTRA_LOAD_SECONDS };
  const workers = Array.from({ length: jobs }, () => new WorkerProcess(assignment));
  try {
    const listing = await withRetry(() => workers[0].list()).catch((error) => {
      throw error instanceof WorkerLost
        ? new UsageError(`Cannot load the code to check: ${error.message}.`)
        : error;
    });
    return await runListed(listing, new Crew(workers), options);
  } finally {
    await Promise.all(workers.map((worker) => worker.dismiss()));
  }
}
