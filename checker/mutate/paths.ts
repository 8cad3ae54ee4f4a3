import { existsSync, realpathSync } from "node:fs";
import { sep } from "node:path";

/** Whether an existing file is one of `paths`, or is in one of them. Those that do not exist are ignored. */
export function isUnder(file: string, paths: readonly string[]): boolean {
  const real = realpathSync(file) + sep;
  return paths.some((path) => existsSync(path) && real.startsWith(realpathSync(path) + sep));
}
