// A mutation run: list the mutants, learn which claims reach them, and try each on all cores.
import { availableParallelism } from "node:os";
import { relative } from "node:path";
import { DEFAULT_SEED } from "../decide.ts";
import { UsageError } from "../errors.ts";
import type { JobSource } from "../job.ts";
import { Crew, WorkerLost } from "../run/crew.ts";
import { WorkerProcess } from "../run/process.ts";
import type { Shard } from "../run/record.ts";
import { digest } from "../store/digest.ts";
import { Atlas } from "./atlas.ts";
import type { Finding } from "./finding.ts";
import { ask, Inquest, LABORATORY } from "./inquest.ts";
import type { Mutant, Probing } from "./mutants.ts";
import type { Recipe } from "./trial.ts";

export interface MutationPlan {
  /** Absolute paths, each with the lines to mutate if not all. */
  readonly files: ReadonlyMap<string, readonly number[] | undefined>;
  /** Names of functions, constants and properties that are left alone. */
  readonly skip: readonly string[];
  /** Its export gives a list of recipes. */
  readonly claims: JobSource;
  readonly sample?: number;
  readonly shard?: Shard;
  readonly seed?: number;
  readonly jobs?: number;
  readonly timeoutSeconds?: number;
  readonly onProgress?: (stage: "claims" | "mutants", done: number, total: number) => void;
}

export interface MutationReport {
  readonly seed: number;
  readonly claims: number;
  /** How many mutants the files have, of which the findings are a sample or a shard. */
  readonly population: number;
  readonly findings: readonly Finding[];
}

const DEFAULT_SECONDS = 10;
const LOAD_SECONDS = 120;
const CLAIMS_PER_WORLD = 24;

/** The samples and the seconds that all claims share on the original, and the least that each gets. */
const SHARED = { cases: 10_000, seconds: 2 };
const LEAST = { cases: 96, seconds: 0.02 };

/** A mutant's place in the sample follows from its text, so that edits elsewhere leave the sample much as it was. */
function chosen(mutants: readonly Mutant[], { sample, shard }: MutationPlan, seed: number): Mutant[] {
  const occurrences = new Map<string, number>();
  const drawn = mutants.map((mutant) => {
    const name = digest([seed, relative("", mutant.file), mutant.original, mutant.replacement]);
    occurrences.set(name, (occurrences.get(name) ?? 0) + 1);
    return { mutant, lot: digest([name, occurrences.get(name)]) };
  });
  const kept = drawn.sort((x, y) => (x.lot < y.lot ? -1 : 1)).slice(0, sample);
  const mine = kept.filter((_, i) => shard === undefined || i % shard.count === shard.index - 1);
  const members = new Set(mine.map(({ mutant }) => mutant));
  return mutants.filter((mutant) => members.has(mutant));
}

function probingsOf(mutants: readonly Mutant[]): Record<string, Probing> {
  const files = [...new Set(mutants.map(({ file }) => file))];
  return Object.fromEntries(
    files.map((file) => {
      const own = mutants.filter((mutant) => mutant.file === file);
      const observed = [...new Set(own.flatMap(({ pure }) => pure?.routine ?? []))];
      return [file, { sites: [...new Set(own.map(({ site }) => site))], observed }];
    }),
  );
}

/** Runs of claims that have the same modules. */
function batchesOf(recipes: readonly Recipe[]): Recipe[][] {
  const batches: Recipe[][] = [];
  for (const recipe of recipes) {
    const last = batches.at(-1);
    const fits = last && last.length < CLAIMS_PER_WORLD && String(last[0].modules) === String(recipe.modules);
    if (fits) last.push(recipe);
    else batches.push([recipe]);
  }
  return batches;
}

async function survey(
  crew: Crew,
  recipes: readonly Recipe[],
  mutants: readonly Mutant[],
  plan: MutationPlan,
): Promise<Atlas> {
  const atlas = new Atlas();
  const probings = probingsOf(mutants);
  const sampling = {
    seed: plan.seed ?? DEFAULT_SEED,
    cases: Math.max(LEAST.cases, Math.floor(SHARED.cases / recipes.length)),
    seconds: Math.max(LEAST.seconds, SHARED.seconds / recipes.length),
  };
  let done = 0;
  const cover = async (batch: Recipe[]): Promise<void> => {
    const call = { probings, recipes: batch, sampling };
    atlas.record(batch, await crew.withWorker("chunk", (worker) => ask(worker, "cover", call, LOAD_SECONDS)));
    done += batch.length;
    plan.onProgress?.("claims", done, recipes.length);
  };
  await Promise.all(batchesOf(recipes).map(cover));
  return atlas;
}

async function conduct(crew: Crew, plan: MutationPlan): Promise<MutationReport> {
  const { files, claims, seed = DEFAULT_SEED, timeoutSeconds: seconds = DEFAULT_SECONDS } = plan;
  const [recipes, all] = await crew.withWorker("chunk", async (worker) => [
    (await worker.ask("invoke", [claims], { seconds: LOAD_SECONDS })) as Recipe[],
    await ask(worker, "listMutants", { files: [...files.keys()], skip: plan.skip }, LOAD_SECONDS),
  ]);
  const population = all.filter(({ file, line }) => files.get(file)?.includes(line) ?? true);
  const mutants = chosen(population, plan, seed);
  const report = { seed, claims: recipes.length, population: population.length };
  if (mutants.length === 0 || recipes.length === 0) return { ...report, findings: [] };

  const terms = {
    atlas: await survey(crew, recipes, mutants, plan),
    seed,
    seconds,
    confirmed: new Set<never>(),
  };
  let done = 0;
  const examine = async (mutant: Mutant): Promise<Finding> => {
    const { file, line, column, kind, original, replacement } = mutant;
    const fate = await crew.withWorker("chunk", (worker) => new Inquest(worker, mutant, terms).fate());
    plan.onProgress?.("mutants", ++done, mutants.length);
    return { file: relative("", file), line, column, kind, original, replacement, ...fate };
  };
  return { ...report, findings: await Promise.all(mutants.map(examine)) };
}

/** Throws a UsageError if a file cannot be loaded, or a claim fails on the code as it is. */
export async function mutate(plan: MutationPlan): Promise<MutationReport> {
  const source = { module: LABORATORY, export: "begin", argument: [...plan.files.keys()] };
  const length = plan.jobs ?? availableParallelism();
  const workers = Array.from({ length }, () => new WorkerProcess({ source, loadSeconds: LOAD_SECONDS }));
  try {
    return await conduct(new Crew(workers), plan);
  } catch (error) {
    if (error instanceof WorkerLost)
      throw new UsageError(`The claims cannot be run before any mutation: ${error.message}.`);
    throw error;
  } finally {
    await Promise.all(workers.map((worker) => worker.dismiss()));
  }
}
