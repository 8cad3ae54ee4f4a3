// Decides a list of jobs on all cores, with time-outs, the cache, checkpoints and shards.
import { availableParallelism } from "node:os";
import { DEFAULT_SEED } from "../decide.ts";
import { UsageError } from "../errors.ts";
import type { JobSource } from "../job.ts";
import type { Results } from "../result.ts";
import { checksumOf, digest } from "../store/digest.ts";
import { ownVersion } from "../store/footprint.ts";
import { CHUNK_SECONDS, withRetry } from "./attempt.ts";
import { type Absence, concluder, isShown, NOT_RUN } from "./conclude.ts";
import { Crew, WorkerLost } from "./crew.ts";
import { type Campaign, pursueAll } from "./goals.ts";
import { Ledger } from "./ledger.ts";
import type { Listing } from "./listing.ts";
import type { RunOptions } from "./options.ts";
import { WorkerProcess } from "./process.ts";
import { type GoalRecord, isLemma, jobNumberOf, type Shard, type ShardRecord } from "./record.ts";

export type { RunOptions };

/** Loading is allowed this much more than a claim is, since a short time-out is not meant for it. */
const EXTRA_LOAD_SECONDS = 20;

interface Run {
  readonly listing: Listing;
  /** The numbers of the jobs that the options select. */
  readonly chosen: readonly number[];
  readonly crew: Crew;
  readonly options: RunOptions & { readonly seed: number };
}

function chosenJobs({ jobs, footprints }: Listing, select: RunOptions["select"]): number[] {
  return [...jobs.keys()].filter((job) => {
    const { heading, footprint = -1, exported } = jobs[job];
    const { files = [], isOpaque = true } = footprints[footprint] ?? {};
    return select?.(heading, files, { isOpaque, exported }) ?? true;
  });
}

function campaignFor({ listing, chosen, crew, options }: Run, pending: number, ledger?: Ledger): Campaign {
  const { seed, timeoutSeconds, shard, stopAtFirstFailure, emitSmt, solver, onProgress } = options;
  const settings = {
    seed,
    stopAtFirstFailure,
    emitSmt,
    solver,
    shards: shard?.count,
    cacheFolder: ledger?.engineFolder,
  };
  const headings = listing.jobs.map(({ heading }) => heading);
  // Lemmas come to light only as the run goes, so the whole grows with them.
  const work = { whole: pending, done: 0, cases: 0 };
  const placeFor: Campaign["placeFor"] = (id) => {
    const job = jobNumberOf(id);
    const onWork = (share: number, cases: number): void => {
      work.done += share;
      work.cases += cases;
      onProgress?.({
        fraction: Math.min(1, work.done / work.whole),
        cases: work.cases,
        current: headings[job],
      });
    };
    if (isLemma(id)) work.whole++;
    return { crew, settings, onWork, checkpoint: ledger?.checkpoint(job) };
  };
  return { crew, headings, timeoutSeconds, shard: shard && { ...shard, jobs: chosen.length }, placeFor };
}

/** `--at 1.0/x=3` is about a lemma: the first of the job's second. */
async function replay(run: Run, at: string): Promise<Results> {
  const [, path, point = at] = /^(\d+(?:\.\d+)*)\/(.*)$/s.exec(at) ?? [];
  const approaches = run.chosen.map((job) => ({
    id: path === undefined ? `${job}` : `${job}.${path}`,
    at: point,
  }));
  const goals = await pursueAll(approaches, { ...campaignFor(run, approaches.length), shard: undefined });
  if (goals.size > 0) return { schema: 1, results: [...goals.keys()].map(concluder(goals, NOT_RUN)) };
  throw new UsageError(
    `--at ${at} does not name the variables of any selected claim. Give each as name=value.`,
  );
}

function shardRecord(
  { listing, chosen, options }: Run,
  shard: Shard,
  goals: readonly GoalRecord[],
): ShardRecord {
  return {
    ...shard,
    version: ownVersion(),
    code: digest(listing.footprints.map(({ code, data }) => [code, data])),
    options: digest([chosen.map((job) => listing.jobs[job].request), options.seed, options.solver]),
    checksum: checksumOf(goals),
    goals,
  };
}

async function decideAll(run: Run): Promise<Results> {
  const { listing, chosen, options } = run;
  const { shard, cacheFolder, emitSmt, onResume } = options;
  // Queries that are to be written out must be made.
  const ledger =
    cacheFolder === undefined || emitSmt !== undefined
      ? undefined
      : new Ledger(cacheFolder, listing, options);
  const cached = new Map(chosen.map((job) => [`${job}`, ledger?.cached(job)]));
  const pending = chosen.filter((job) => cached.get(`${job}`) === undefined);
  for (const job of pending) {
    const cases = ledger?.checkpoint(job)?.savedCases;
    if (cases !== undefined) onResume?.(listing.jobs[job].heading, cases);
  }

  const absence: Absence = shard === undefined ? NOT_RUN : { shard };
  const onDone = (goal: GoalRecord): void => {
    const alone = new Map([[goal.id, goal]]);
    // A shard has no other record of its work until all of it is done.
    if (shard === undefined) ledger?.close(jobNumberOf(goal.id), concluder(alone, absence)(goal.id), alone);
  };
  const approaches = pending.map((job) => ({ id: `${job}` }));
  const goals = await pursueAll(approaches, { ...campaignFor(run, pending.length, ledger), onDone });
  const conclude = concluder(goals, absence);
  for (const job of pending) ledger?.close(job, conclude(`${job}`), goals);

  const results = [...cached.keys(), ...[...goals.keys()].filter(isLemma)].flatMap((id) => {
    const result = cached.get(id) ?? conclude(id);
    return isShown(id, result) ? result : [];
  });
  return { schema: 1, results, ...(shard && { shard: shardRecord(run, shard, [...goals.values()]) }) };
}

/** Throws a UsageError or an InputError if the jobs cannot be listed, or if one of them throws such an error. */
export async function run(source: JobSource, options: RunOptions = {}): Promise<Results> {
  const { seed = DEFAULT_SEED, jobs = availableParallelism(), timeoutSeconds = CHUNK_SECONDS, at } = options;
  const assignment = { source, loadSeconds: timeoutSeconds + EXTRA_LOAD_SECONDS };
  const workers = Array.from({ length: jobs }, () => new WorkerProcess(assignment));
  try {
    const listing = await withRetry(() => workers[0].list()).catch((error) => {
      throw error instanceof WorkerLost
        ? new UsageError(`Cannot load the code to check: ${error.message}.`)
        : error;
    });
    const chosen = chosenJobs(listing, options.select);
    const whole = { listing, chosen, crew: new Crew(workers), options: { ...options, seed } };
    return await (at === undefined ? decideAll(whole) : replay(whole, at));
  } finally {
    await Promise.all(workers.map((worker) => worker.dismiss()));
    options.onEnd?.();
  }
}
