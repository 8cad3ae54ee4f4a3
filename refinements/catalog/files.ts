// Users' files: the claims that they export, and what they register.
import { loadModule, resolveModule } from "../../checker/load/module.ts";
import { isTheorem, type Theorem } from "../../checker/theorem.ts";
import type { Backend } from "../../impl/backend.ts";
import { allBackends } from "../../impl/backends.ts";
import { addedFormats } from "../../spec/formats.ts";
import { type CatalogEntry, isSuite } from "./suites.ts";

export interface UsersFile {
  /** As the user named it. */
  readonly file: string;
  readonly module: string;
  /** Each with the name of the export that holds it. */
  readonly theorems: readonly { readonly theorem: Theorem; readonly name: string }[];
  readonly suites: readonly CatalogEntry[];
  readonly backends: readonly Backend[];
  readonly formats: readonly string[];
}

/** An export may be a claim, or a list or a plain object of claims. */
export function membersOf(exported: unknown): unknown[] {
  if (isTheorem(exported) || isSuite(exported) || typeof exported !== "object" || exported === null)
    return [exported];
  return ArrayBuffer.isView(exported) ? [] : Object.values(exported).flat();
}

async function loadFile(file: string): Promise<UsersFile> {
  const [knownBackends, knownFormats] = [allBackends().length, addedFormats()];
  const module = resolveModule(file);
  const exports = Object.entries(await loadModule(module));
  const holders = new Map(
    exports.flatMap(([name, value]) => membersOf(value).map((member) => [member, name])),
  );
  const members = [...holders.keys()];
  return {
    file,
    module,
    theorems: members.filter(isTheorem).map((theorem) => ({ theorem, name: holders.get(theorem) as string })),
    suites: members.filter(isSuite).map((suite) => ({ suite, module, file })),
    backends: allBackends().slice(knownBackends),
    formats: addedFormats().filter((name) => !knownFormats.includes(name)),
  };
}

/** One after another, so that what is registered is put down to the right file. */
export async function loadFiles(files: readonly string[]): Promise<UsersFile[]> {
  const loaded: UsersFile[] = [];
  for (const file of new Set(files)) loaded.push(await loadFile(file));
  return loaded;
}
