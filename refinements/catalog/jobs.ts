// Claims as jobs, each with the code that it reaches and the command that runs it alone.
import type { Job } from "../../checker/job.ts";
import { asArguments } from "../../checker/shell.ts";
import { labelsOf, type Obligation, type Selection } from "../../checker/suite.ts";
import type { UsersFile } from "./files.ts";
import { obligationsOf } from "./obligations.ts";
import type { ReachFinder } from "./reach.ts";
import type { CheckRequest } from "./request.ts";
import type { CatalogEntry } from "./suites.ts";

/** What one run of `check` has been asked and has loaded. */
export interface Scene {
  readonly request: CheckRequest;
  readonly selection: Selection;
  readonly files: readonly UsersFile[];
  readonly reachOf: ReachFinder;
}

/** The arguments that name a claim and load the run's other files. */
function naming(claim: string, module: string, { files }: Scene): string[] {
  const own = files.find((loaded) => loaded.module === module);
  const loads = files.flatMap((loaded) => (loaded === own ? [] : ["--load", loaded.file]));
  return [...(own === undefined ? [claim] : [own.file, "--claim", claim]), ...loads];
}

/** The options that narrow a claim to one obligation. */
function narrowingTo(
  { format, op, rounding, backend, part, engine }: Obligation,
  request: CheckRequest,
): string[] {
  const round = rounding ?? request.roundings?.[0];
  const level = request.level === "full" ? "full" : undefined;
  return [
    ...asArguments({ format, op, round, backend, part, engine, level }),
    ...(request.optionArguments ?? []),
  ];
}

/** `mayForce` lets the selection's engine take over where the suites have no obligation for it. */
export function suiteJobs(entries: readonly CatalogEntry[], scene: Scene, mayForce: boolean): Job[] {
  const { request, selection } = scene;
  return obligationsOf(entries, selection, request, mayForce).map(
    ({ entry: { suite, module }, obligation }) => ({
      claim: suite.name,
      ...labelsOf(obligation),
      engine: obligation.engine,
      expect: suite.expect,
      build: obligation.build,
      replay: ["check", ...naming(suite.name, module, scene), ...narrowingTo(obligation, request)],
      reach: { ...scene.reachOf(module, obligation), options: selection },
    }),
  );
}

/** The claims that a file exports. Its theorems have no labels, so only their names select them. */
export function usersJobs(
  { module, theorems, suites }: UsersFile,
  scene: Scene,
  isWanted: (claim: string) => boolean,
): Job[] {
  const { engine } = scene.selection;
  const own = theorems.map(({ theorem, name }, position) => ({
    claim: theorem.name,
    engine,
    build: () => theorem,
    replay: ["check", ...naming(theorem.name, module, scene), ...asArguments({ engine })],
    // Theorems that share a name are told apart by their order in the whole file.
    reach: { ...scene.reachOf(module), exported: { module, name }, options: position },
  }));
  const wanted = suites.filter(({ suite }) => isWanted(suite.name));
  return [...own.filter(({ claim }) => isWanted(claim)), ...suiteJobs(wanted, scene, true)];
}
