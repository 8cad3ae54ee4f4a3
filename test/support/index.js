import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(ROOT, "dist/cli/main.js");

/** Reference vectors live beside the checkout. Suites that need them skip where they are absent. */
export const VECTORS = join(ROOT, "../shared/vectors");
export const hasVectors = existsSync(VECTORS);

export function hasProgram(name) {
  return spawnSync("sh", ["-c", 'command -v "$0"', name]).status === 0;
}

/** Runs the built command. `results` holds the parsed results when `--json` is among the arguments. */
export function floatcheck(args, options = {}) {
  const run = spawnSync(process.execPath, [MAIN, ...args], {
    cwd: ROOT,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    ...options,
  });
  const results = args.includes("--json") && run.stdout ? JSON.parse(run.stdout).results : undefined;
  return { status: run.status, stdout: run.stdout, stderr: run.stderr, results };
}

/** A folder with the given files, removed when the current test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "floatcheck-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
