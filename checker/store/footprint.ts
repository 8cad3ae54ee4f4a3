// Names all the code that a job reaches by its content, wherever on a disk it lies.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, delimiter, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Reach } from "../job.ts";
import { isFile } from "../load/module.ts";
import { digest } from "./digest.ts";
import { BUILD, sourceFile } from "./imports.ts";

export interface Footprint {
  readonly files: readonly string[];
  readonly code: string;
  /** A digest of the programs and data that the job is known to use besides. */
  readonly data: string;
  /** The job may depend on more than is seen here, so its result must not outlive the run. */
  readonly isOpaque: boolean;
}

/** The packages on which a verdict rests. */
const TRUSTED = ["z3-solver", "ts-morph", "fast-check", "pure-rand", "esbuild"];

function installedVersion(name: string): string | undefined {
  const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
  const manifest = folders.map((folder) => join(folder, name, "package.json")).find(isFile);
  return manifest && JSON.parse(readFileSync(manifest, "utf8")).version;
}

export function ownVersion(): string {
  return JSON.parse(readFileSync(join(BUILD, "../package.json"), "utf8")).version;
}

function filesOf({ modules, unused = [] }: Reach): string[] {
  const cuts = unused.map(({ importer, imported }) => [
    fileURLToPath(importer),
    imported && fileURLToPath(imported),
  ]);
  const files = new Set(modules.map((url) => fileURLToPath(url)));
  for (const file of files) {
    const isUsed = (imported: string): boolean =>
      !cuts.some(([from, to = imported]) => from === file && to === imported);
    for (const imported of sourceFile(file).imports.filter(isUsed)) files.add(imported);
  }
  return [...files];
}

/** The given files and all that they import. */
export function filesUnder(files: readonly string[]): string[] {
  return filesOf({ modules: files.map((file) => pathToFileURL(file).href) });
}

/** The files that the words of a command name, directly or through PATH. */
function programsOf(command: string): string[] {
  const folders = ["", ...(process.env.PATH ?? "").split(delimiter)];
  const words = command.split(/[\s'"|;&<]+/).filter((word) => word !== "");
  return words.flatMap((word) => folders.map((folder) => join(folder, word)).find(isFile) ?? []);
}

let packages: string | undefined;

export function footprintOf(reach: Reach): Footprint {
  packages ??= digest(TRUSTED.map(installedVersion));
  const { commands = [] } = reach;
  const files = filesOf(reach);
  const sources = files.map(sourceFile);
  const data = [
    ...new Set([...sources.flatMap(({ mentions }) => mentions), ...commands.flatMap(programsOf)]),
  ];
  return {
    files: [...files, ...data.map((file) => resolve(file))],
    code: digest([packages, files.map((file, i) => [basename(file), sources[i].digest])]),
    data: digest(data.map((file) => digest(readFileSync(file)))),
    isOpaque: commands.length > 0 || sources.some(({ isOpaque }) => isOpaque),
  };
}
