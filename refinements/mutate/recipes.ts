// The claims of a mutation run, as recipes from which each mutant's world builds its own copies.
import { basename, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { UsageError } from "../../checker/errors.ts";
import type { Job } from "../../checker/job.ts";
import { resolveModule } from "../../checker/load/module.ts";
import { isUnder } from "../../checker/mutate/paths.ts";
import type { Recipe } from "../../checker/mutate/trial.ts";
import { BUILD } from "../../checker/store/imports.ts";
import { labelsOf } from "../../checker/suite.ts";
import { loadFiles } from "../catalog/files.ts";
import { type CheckRequest, selectionOf } from "../catalog/request.ts";
import { checkJobs } from "../catalog.ts";
import { listFiles } from "../vectors/folders.ts";
import type { ClaimKey } from "./from-catalog.ts";

export interface ClaimsRequest extends CheckRequest {
  /** The files to mutate. Unless claims are named, those that these export are run, or else the built-in ones. */
  readonly sources: readonly string[];
  /** Vector files and folders of them. */
  readonly vectors: readonly string[];
  /** Paths whose vector files are left out. */
  readonly skip: readonly string[];
}

const FROM_CATALOG = new URL("./from-catalog.js", import.meta.url).href;
const FROM_VECTORS = new URL("./from-vectors.js", import.meta.url).href;
const OWN_LAYERS = ["spec", "impl"].map((layer) => resolve(BUILD, "..", layer) + sep);

/** The sources that state claims or register something. None stands for all built-in claims. */
async function defaultTargets({ sources, load = [] }: ClaimsRequest): Promise<string[]> {
  const users = sources.filter((file) => !OWN_LAYERS.some((layer) => file.startsWith(layer)));
  if (users.length === 0) return [];
  const files = await loadFiles([...load, ...users]);
  const stating = files.filter((file) =>
    [file.theorems, file.suites, file.backends, file.formats].some(({ length }) => length > 0),
  );
  if (stating.length > 0) return stating.map(({ file }) => file);
  throw new UsageError(
    "The sources export no theorem. Name the claims to score, as in: --claims theorems.ts",
  );
}

function fromCatalog(jobs: readonly Job[], request: CheckRequest): Recipe[] {
  const selection = selectionOf(request);
  const occurrences = new Map<string, number>();
  return jobs.map((job) => {
    const { claim, engine, reach } = job;
    const heading = { claim, ...labelsOf(job), engine };
    const [stating, ...reached] = reach?.modules ?? [];
    const modules = [
      ...reached.filter((url) => !url.startsWith(pathToFileURL(BUILD).href)),
      stating,
      FROM_CATALOG,
    ];
    const name = JSON.stringify([heading, modules]);
    const occurrence = occurrences.get(name) ?? 0;
    occurrences.set(name, occurrence + 1);
    const key: ClaimKey = { ...heading, occurrence, selection };
    return { ...heading, modules, key };
  });
}

/** Sharp edges are left out: they pass by being refuted, which says nothing against a mutant. */
export async function listRecipes(request: ClaimsRequest): Promise<Recipe[]> {
  const targets = request.targets.length > 0 ? request.targets : await defaultTargets(request);
  const jobs = (await checkJobs({ ...request, targets })).filter(({ expect }) => expect === undefined);
  const loads = (request.load ?? []).map((file) => resolveModule(file));
  const vectors = listFiles(request.vectors, false).files.filter((file) => !isUnder(file, request.skip));
  return [
    ...fromCatalog(jobs, request),
    ...vectors.map(
      (file): Recipe => ({
        claim: "vectors",
        part: basename(file),
        modules: [...loads, FROM_VECTORS],
        key: file,
      }),
    ),
  ];
}
