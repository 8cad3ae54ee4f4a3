// In a checkout of floatcheck the kernels that people edit are TypeScript, and those that run are its build.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { UsageError } from "../errors.ts";
import { BUILD } from "../store/imports.ts";

const ROOT = join(BUILD, "..");
/** Marks the last build, since one that finds nothing to change writes no other file. */
const STAMP = join(BUILD, ".built");
const CHECKED_FOLDERS = ["spec", "impl", "checker", "refinements", "theorems"];

/** The file that a person edits to change `file`. */
export function sourceOf(file: string): string {
  return file.startsWith(BUILD) ? join(ROOT, relative(BUILD, file)).replace(/\.js$/, ".ts") : file;
}

function savedAt(file: string): number {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function lastChange(root: string, ending: string): number {
  const folders = CHECKED_FOLDERS.map((name) => join(root, name)).filter(existsSync);
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
  );
  return Math.max(0, ...files.filter((file) => file.endsWith(ending)).map(savedAt));
}

function compilerPath(): string {
  try {
    return join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  } catch {
    throw new UsageError(`The sources in ${ROOT} are newer than their build. Run npm install there.`);
  }
}

/** Builds a checkout whose sources are newer than its build, so that no verdict is about code that is gone. */
export function buildIfStale(): void {
  if (!existsSync(join(ROOT, "tsconfig.json"))) return;
  if (lastChange(ROOT, ".ts") <= Math.max(lastChange(BUILD, ".js"), savedAt(STAMP))) return;
  const { status, stdout } = spawnSync(process.execPath, [compilerPath(), "--noEmitOnError"], {
    cwd: ROOT,
    encoding: "utf8",
  });
  if (status !== 0) throw new UsageError(`The edited sources do not compile:\n${stdout.trimEnd()}`);
  writeFileSync(STAMP, "");
}
