// From what `check` is asked to the jobs that answer it.
import { UsageError } from "../checker/errors.ts";
import type { Job } from "../checker/job.ts";
import { isFile } from "../checker/load/module.ts";
import { unknownName } from "../spec/core/errors.ts";
import { formatNamed } from "../spec/formats.ts";
import { loadFiles, type UsersFile } from "./catalog/files.ts";
import { type Scene, suiteJobs, usersJobs } from "./catalog/jobs.ts";
import { reachFinder } from "./catalog/reach.ts";
import { type CheckRequest, selectionOf } from "./catalog/request.ts";
import { builtInSuites, type CatalogEntry } from "./catalog/suites.ts";
import { atLevel } from "./selection.ts";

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

/** The formats on which to check what a file registers. Undefined stands for each claim's own. */
function formatListsFor(
  { backends, formats }: UsersFile,
  { selection }: Scene,
): (readonly string[] | undefined)[] {
  if (selection.formats !== undefined || backends.length === 0) return [selection.formats ?? formats];
  const named = backends.flatMap(({ checkedOn }) => atLevel(selection, checkedOn));
  return [undefined, [...new Set([...formats, ...named.map((name) => formatNamed(name).name)])]];
}

/** A file that exports no claim gets every built-in one that applies to what it registers. */
function jobsForRegistered(own: UsersFile, builtIn: readonly CatalogEntry[], scene: Scene): Job[] {
  if (own.backends.length + own.formats.length === 0) {
    throw new UsageError(
      `${own.file} exports no theorem and registers no backend or format. Export one, as in: export const mine = theorem({ ... }).`,
    );
  }
  const backends =
    scene.selection.backends ?? (own.backends.length > 0 ? own.backends.map(({ name }) => name) : undefined);
  const [first, second = []] = formatListsFor(own, scene).map((formats) =>
    suiteJobs(builtIn, { ...scene, selection: { ...scene.selection, formats, backends } }, false),
  );
  const listed = new Set(first.map(({ replay }) => String(replay)));
  return [...first, ...second.filter(({ replay }) => !listed.has(String(replay)))];
}

function jobsForNames(names: readonly string[], builtIn: readonly CatalogEntry[], scene: Scene): Job[] {
  const taken = new Set<CatalogEntry>();
  return names.flatMap((name) => {
    const named = builtIn.filter(({ suite }) => isNamedBy(suite.name, name, scene.request));
    if (named.length === 0) {
      const known = new Set([
        ...scene.files.flatMap(claimsOf),
        ...builtIn.map(({ suite }) => suite.name),
        "refines",
      ]);
      throw unknownName("claim", name, [...known], "`floatcheck list claims` shows them all.");
    }
    const entries = named.filter((entry) => !taken.has(entry));
    for (const entry of entries) taken.add(entry);
    return suiteJobs(entries, scene, true);
  });
}

/** The test of which of the files' own claims are wanted: all, unless `picks` or `--claim` names some. */
function wantedAmong(
  claims: readonly string[],
  picks: readonly string[],
  request: CheckRequest,
): (claim: string) => boolean {
  if (request.claim === undefined) {
    return (claim) => picks.length === 0 || picks.some((name) => isNamedBy(claim, name, request));
  }
  if (claims.includes(request.claim)) return (claim) => claim === request.claim;
  throw unknownName("claim", request.claim, claims, "--claim picks one of a file's claims.");
}

/** Throws a UsageError or an InputError for a name that means nothing, or a file that cannot be loaded. */
export async function checkJobs(request: CheckRequest): Promise<Job[]> {
  const paths = request.targets.filter(isPath);
  const names = request.targets.filter((target) => !isPath(target));
  const files = await loadFiles([...(request.load ?? []), ...paths]);
  const selection = selectionOf(request);
  const reachOf = await reachFinder(
    files.map(({ module }) => module),
    selection,
  );
  const scene = { request, selection, files, reachOf };
  const targets = files.filter(({ file }) => paths.includes(file));

  // A name of one of the files' own claims picks it out; any other name adds a built-in claim.
  const usersClaims = targets.flatMap(claimsOf);
  const picks = names.filter((name) => usersClaims.some((claim) => isNamedBy(claim, name, request)));
  const others = names.filter((name) => !picks.includes(name));
  const isWanted = wantedAmong(usersClaims, picks, request);
  if (request.targets.length === 0) return suiteJobs(await builtInSuites(), scene, false);
  const registrars = names.length === 0 ? targets.filter((file) => claimsOf(file).length === 0) : [];
  const builtIn = others.length + registrars.length > 0 ? await builtInSuites() : [];
  return [
    ...targets.flatMap((file) => usersJobs(file, scene, isWanted)),
    ...registrars.flatMap((file) => jobsForRegistered(file, builtIn, scene)),
    ...jobsForNames(others, builtIn, scene),
  ];
}
