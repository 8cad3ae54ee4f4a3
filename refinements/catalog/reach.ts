// Which code a claim reaches. Every claim can find every backend through the registry, but one that is
// labelled with a backend, and gets it from refinements/selection.ts, runs that backend alone.
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Reach } from "../../checker/job.ts";
import { sourceFile } from "../../checker/store/imports.ts";
import { allBackends } from "../../impl/backends.ts";

const moduleAt = (path: string): string => new URL(path, import.meta.url).href;

const CATALOG = moduleAt("../catalog.js");
const REGISTRY = moduleAt("../../impl/backends.js");
/** These hand a claim the backend that its label names, and no other. */
const DISPATCHERS = [moduleAt("../selection.js"), moduleAt("../backends.js")];

/** The modules that define the built-in backends, by name. */
async function backendModules(): Promise<Map<string, string[]>> {
  const urls = sourceFile(fileURLToPath(REGISTRY)).imports.map((file) => pathToFileURL(file).href);
  const exported = await Promise.all(urls.map(async (url) => Object.values(await import(url)).flat()));
  const modules = new Map<string, string[]>();
  for (const backend of allBackends()) {
    // Where its module is not known, the registry stands for all.
    const url = urls.find((_, i) => exported[i].includes(backend)) ?? REGISTRY;
    modules.set(backend.name, [...(modules.get(backend.name) ?? []), url]);
  }
  return modules;
}

/** Gives the reach of a claim that is stated in `module` about `backend`. `loaded` are users' modules. */
export async function reachFinder(
  loaded: readonly string[],
): Promise<(module: string, backend?: string) => Reach> {
  const modules = await backendModules();
  const listing = [{ importer: CATALOG }];
  const dispatch = [...listing, ...DISPATCHERS.map((importer) => ({ importer, imported: REGISTRY }))];
  return (module, backend) => {
    const own = modules.get(backend ?? "");
    return { modules: [module, ...(own ?? []), ...loaded], unused: own === undefined ? listing : dispatch };
  };
}
