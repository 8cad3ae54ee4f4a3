// From what `check` is asked to the jobs that answer it.
import { UsageError } from "../checker/errors.ts";
import type { Job, Reach } from "../checker/job.ts";
import { isFile } from "../checker/load/module.ts";
import { labelsOf, type Selection } from "../checker/suite.ts";
import { unknownName } from "../spec/core/errors.ts";
import { loadFiles, type UsersFile } from "./catalog/files.ts";
import { flag, narrowingTo, obligationsOf, type Selected } from "./catalog/obligations.ts";
import { reachFinder } from "./catalog/reach.ts";
import { type CheckRequest, selectionOf } from "./catalog/request.ts";
import { builtInSuites, type CatalogEntry } from "./catalog/suites.ts";

interface Scene {
  readonly request: CheckRequest;
  readonly files: readonly UsersFile[];
  readonly reachOf: (module: string, backend?: string) => Reach;
}

function isPath(target: string): boolean {
  return /^(\.{0,2}\/|file:)|\.[cm]?[jt]s$/.test(target) || (target.includes(".") && isFile(target));
}

/** `sterbenz` also names `sterbenz/flush-to-zero`, and `refines` every `refines/...`. */
function isNamedBy(claim: string, name: string, { isReplay }: CheckRequest): boolean {
  const [own, wanted] = [claim.toLowerCase(), name.toLowerCase().replace(/\/\*?$/, "")];
  return own === wanted || (!isReplay && own.startsWith(`${wanted}/`));
}

function claimsOf({ theorems, suites }: UsersFile): string[] {
  return [...theorems.map(({ theorem }) => theorem.name), ...suites.map(({ suite }) => suite.name)];
}

/** The arguments that load what the run's files register. */
function loading({ files }: Scene, except?: string): string[] {
  return files.filter(({ file }) => file !== except).flatMap(({ file }) => ["--load", file]);
}

function jobsOf(selected: readonly Selected[], selection: Selection, scene: Scene): Job[] {
  return selected.map(({ entry: { suite, module, file }, obligation }) => {
    const isUsers = scene.files.some((loaded) => loaded.module === module);
    const target = isUsers
      ? [file, "--claim", suite.name, ...loading(scene, file)]
      : [suite.name, ...loading(scene)];
    return {
      claim: suite.name,
      ...labelsOf(obligation),
      engine: obligation.engine,
      expect: suite.expect,
      build: obligation.build,
      replay: ["check", ...target, ...narrowingTo(obligation, scene.request)],
      reach: { ...scene.reachOf(module, obligation.backend), options: selection },
    };
  });
}

/** The claims that a file exports. Its theorems have no labels, so only their names select them. */
function usersJobs(
  own: UsersFile,
  isWanted: (claim: string) => boolean,
  selection: Selection,
  scene: Scene,
): Job[] {
  const { engine } = selection;
  const theorems = own.theorems
    .map(({ theorem, name }, position) => ({
      claim: theorem.name,
      engine,
      build: () => theorem,
      replay: [
        "check",
        own.file,
        "--claim",
        theorem.name,
        ...loading(scene, own.file),
        ...flag("--engine", engine),
      ],
      // Exports that share a name are told apart by their order in the whole file.
      reach: { ...scene.reachOf(own.module), exported: { module: own.module, name }, options: position },
    }))
    .filter(({ claim }) => isWanted(claim));
  const suites = own.suites.filter(({ suite }) => isWanted(suite.name));
  return [...theorems, ...jobsOf(obligationsOf(suites, selection, scene.request, true), selection, scene)];
}

/** A file that exports no claim gets every built-in one that applies to what it registers. */
function jobsForRegistered(
  own: UsersFile,
  builtIn: readonly CatalogEntry[],
  selection: Selection,
  scene: Scene,
): Job[] {
  if (own.backends.length + own.formats.length === 0) {
    throw new UsageError(
      `${own.file} exports no theorem and registers no backend or format. Export one, as in: export const mine = theorem({ ... }).`,
    );
  }
  const narrowed = {
    ...selection,
    formats: selection.formats ?? (own.formats.length > 0 ? own.formats : undefined),
    backends: selection.backends ?? (own.backends.length > 0 ? own.backends : undefined),
  };
  return jobsOf(obligationsOf(builtIn, narrowed, scene.request, false), narrowed, scene);
}

function builtInJobs(
  names: readonly string[],
  builtIn: readonly CatalogEntry[],
  selection: Selection,
  scene: Scene,
): Job[] {
  const { request, files } = scene;
  const taken = new Set<CatalogEntry>();
  return names.flatMap((name) => {
    const named = builtIn.filter(({ suite }) => isNamedBy(suite.name, name, request));
    if (named.length === 0) {
      const known = [
        ...new Set([...files.flatMap(claimsOf), ...builtIn.map(({ suite }) => suite.name), "refines"]),
      ];
      throw unknownName("claim", name, known, "`floatcheck list claims` shows them all.");
    }
    const entries = named.filter((entry) => !taken.has(entry) && taken.add(entry));
    return jobsOf(obligationsOf(entries, selection, request, true), selection, scene);
  });
}

/** Throws a UsageError or an InputError for a name that means nothing, or a file that cannot be loaded. */
export async function checkJobs(request: CheckRequest): Promise<Job[]> {
  const paths = request.targets.filter(isPath);
  const names = request.targets.filter((target) => !isPath(target));
  const files = await loadFiles([...(request.load ?? []), ...paths]);
  const scene = { request, files, reachOf: await reachFinder(files.map(({ module }) => module)) };
  const selection = selectionOf(request);
  const targets = files.filter(({ file }) => paths.includes(file));

  // A name of one of the files' own claims picks it out; any other name adds a built-in claim.
  const usersClaims = targets.flatMap(claimsOf);
  const picks = names.filter((name) => usersClaims.some((claim) => isNamedBy(claim, name, request)));
  const others = names.filter((name) => !picks.includes(name));
  if (request.claim !== undefined && !usersClaims.includes(request.claim)) {
    throw unknownName("claim", request.claim, usersClaims, "--claim picks one of a file's claims.");
  }
  const isWanted = (claim: string): boolean =>
    (request.claim ?? claim) === claim &&
    (picks.length === 0 || picks.some((name) => isNamedBy(claim, name, request)));
  const own = targets.flatMap((file) => usersJobs(file, isWanted, selection, scene));

  const registrars = names.length === 0 ? targets.filter((file) => claimsOf(file).length === 0) : [];
  if (request.targets.length > 0 && others.length + registrars.length === 0) return own;
  const builtIn = await builtInSuites();
  if (request.targets.length === 0)
    return jobsOf(obligationsOf(builtIn, selection, request, false), selection, scene);
  return [
    ...own,
    ...registrars.flatMap((file) => jobsForRegistered(file, builtIn, selection, scene)),
    ...builtInJobs(others, builtIn, selection, scene),
  ];
}
