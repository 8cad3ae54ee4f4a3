import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "../../checker/errors.ts";
import type { MutationPlan } from "../../checker/mutate/campaign.ts";
import { isUnder } from "../../checker/mutate/paths.ts";

const SCRIPT = /(?<!\.d)\.[cm]?[jt]s$/;
const NOT_UNDER_TEST = /^\.|^node_modules$|\.(test|spec|config)\./;

function scriptsUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !NOT_UNDER_TEST.test(name))
    .flatMap((entry) => {
      if (entry.isDirectory()) return scriptsUnder(join(folder, entry.name));
      return entry.isFile() && SCRIPT.test(entry.name) ? [join(folder, entry.name)] : [];
    })
    .sort();
}

/** The files that arguments such as `src`, `add.ts` and `add.ts:42` name, less the skipped ones. Throws a UsageError. */
export function sourcesNamed(names: readonly string[], skipped: readonly string[]): MutationPlan["files"] {
  const files = new Map<string, number[] | undefined>();
  for (const name of names) {
    const [, path = name, line] = /^(.+):(\d+)$/s.exec(name) ?? [];
    const found = statSync(path, { throwIfNoEntry: false });
    if (found === undefined) throw new UsageError(`Cannot mutate ${path}: there is no such file or folder.`);
    const scripts = found.isDirectory() ? scriptsUnder(path) : [path].filter((file) => SCRIPT.test(file));
    if (scripts.length === 0)
      throw new UsageError(`Cannot mutate ${path}: it holds no TypeScript or JavaScript.`);
    for (const file of scripts.map((script) => realpathSync(script))) {
      const isWhole = line === undefined || (files.has(file) && files.get(file) === undefined);
      files.set(file, isWhole ? undefined : [...(files.get(file) ?? []), Number(line)]);
    }
  }
  return new Map([...files].filter(([file]) => !isUnder(file, skipped)));
}
