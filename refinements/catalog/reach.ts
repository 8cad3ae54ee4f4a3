// Which code a claim reaches. Every claim can find every backend through the registry, but one that takes
// its backend from `subjectsOf` runs only the one that its labels name.
import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isUsersError } from "../../checker/errors.ts";
import type { Reach } from "../../checker/job.ts";
import { filesUnder } from "../../checker/store/footprint.ts";
import { sourceFile } from "../../checker/store/imports.ts";
import type { Labels, Selection } from "../../checker/suite.ts";
import type { Backend } from "../../impl/backend.ts";
import { allBackends } from "../../impl/backends.ts";
import { formatNamed } from "../../spec/formats.ts";
import { operationNamed } from "../../spec/operations.ts";
import { contextFor } from "../selection.ts";

export type ReachFinder = (module: string, labels?: Labels) => Reach;

const moduleAt = (path: string): string => new URL(path, import.meta.url).href;

const CATALOG = moduleAt("../catalog.js");
const REGISTRY = moduleAt("../../impl/backends.js");
const SELECTION = moduleAt("../selection.js");
const GENERIC_SUITES = moduleAt("../backends.js");

const LISTING = [{ importer: CATALOG }];
const DISPATCH = [
  ...LISTING,
  ...[SELECTION, GENERIC_SUITES].map((importer) => ({ importer, imported: REGISTRY })),
];

/** The module that defines each backend. Where that is not known, the registry stands for all. */
async function backendModules(): Promise<Map<Backend, string>> {
  const urls = sourceFile(fileURLToPath(REGISTRY)).imports.map((file) => pathToFileURL(file).href);
  const exported = await Promise.all(urls.map(async (url) => Object.values(await import(url)).flat()));
  return new Map(
    allBackends().map((backend) => [backend, urls.find((_, i) => exported[i].includes(backend)) ?? REGISTRY]),
  );
}

/** Of the registrations that share a name, those that an obligation may run. In doubt, all. */
function registrationsFor({ backend, format, op, rounding }: Labels, selection: Selection): Backend[] {
  const named = allBackends().filter(({ name }) => name === backend);
  if (named.length < 2 || format === undefined || op === undefined) return named;
  try {
    const operation = operationNamed(formatNamed(format), op);
    const modes = operation.result.roundings.filter((mode) => mode === (rounding ?? mode));
    const able = named.filter((one) =>
      modes.some((mode) => one.supports(operation, contextFor(selection, mode))),
    );
    return able.length > 0 ? able : named;
  } catch (error) {
    if (isUsersError(error)) return named;
    throw error;
  }
}

/** Whether anything that `module` imports asks refinements/selection.ts for backends. */
function takesSubjects(module: string): boolean {
  const others = filesUnder([fileURLToPath(module)]).filter((file) => file !== fileURLToPath(SELECTION));
  return others.some((file) => readFileSync(file).includes("subjectsOf"));
}

/** `loaded` are users' modules, which any claim may reach through what they register. */
export async function reachFinder(loaded: readonly string[], selection: Selection): Promise<ReachFinder> {
  const modules = await backendModules();
  const isDispatched = new Map<string, boolean>();
  return (module, labels = {}) => {
    const own = registrationsFor(labels, selection).map((backend) => modules.get(backend) ?? REGISTRY);
    if (own.length === 0 && !isDispatched.has(module))
      isDispatched.set(module, loaded.includes(module) || takesSubjects(module));
    const mayRunAny = own.length === 0 && isDispatched.get(module);
    return { modules: [module, ...own, ...loaded], unused: mayRunAny ? LISTING : DISPATCH };
  };
}
