import { statSync } from "node:fs";
import { relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { sourceOf } from "../../checker/changes/checkout.ts";
import { isUsersError } from "../../checker/errors.ts";
import { isFile } from "../../checker/load/module.ts";
import { filesUnder } from "../../checker/store/footprint.ts";

/** Polling sees every kind of save, on every file system, and a few hundred files cost it milliseconds. */
const POLL_MILLISECONDS = 200;

function savedAt(file: string): number | undefined {
  return statSync(file, { throwIfNoEntry: false })?.ctimeMs;
}

/** Waits until one of `files` is saved or removed, unless one has been saved since `since`. */
async function nextSave(files: readonly string[], since: number): Promise<string> {
  const times = files.map(savedAt);
  let saved = files.find((_, i) => (times[i] ?? 0) > since && (times[i] ?? 0) <= Date.now());
  while (saved === undefined) {
    await sleep(POLL_MILLISECONDS);
    saved = files.find((file, i) => savedAt(file) !== times[i]);
  }
  // An editor may save several files at once.
  await sleep(POLL_MILLISECONDS);
  return saved;
}

/**
 * Calls `once` now and after each save, until the process is interrupted. `once` passes on the files that
 * its claims reach; `named` are the files of the command line, which count even if they fail to load.
 */
export async function watch(
  named: readonly string[],
  once: (reach: (files: readonly string[]) => void) => Promise<void>,
): Promise<never> {
  const lists = new Set<readonly string[]>([named.filter(isFile)]);
  for (let isFirst = true; ; isFirst = false) {
    const began = Date.now();
    try {
      await once((files) => lists.add(files));
    } catch (error) {
      const files = filesUnder(named.filter(isFile));
      // No save can mend a wrong call.
      if (!isUsersError(error) || (isFirst && files.length === 0)) throw error;
      process.stderr.write(`floatcheck: ${error.message}\n`);
      lists.add(files);
    }
    const files = [...new Set([...lists].flat().map(sourceOf))];
    lists.clear();
    lists.add(files);
    process.stderr.write(`\nWatching ${files.length} files. Ctrl-C stops.\n`);
    process.stderr.write(`\n${relative("", await nextSave(files, began))} changed.\n`);
  }
}
