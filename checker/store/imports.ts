// What a source file depends on, read from its text. It may name too much, never too little: a file that
// could depend on something unseen says so.
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { OWN_PACKAGE, otherSpellings } from "../load/compile.ts";
import { isFile, packageEntries } from "../load/module.ts";
import { digest } from "./digest.ts";

export interface SourceFile {
  readonly digest: string;
  readonly imports: readonly string[];
  /** It may read files, the environment or the network, or import a name that it computes. */
  readonly isOpaque: boolean;
  /** Programs and data that it names, and may read or have read. */
  readonly mentions: readonly string[];
}

/** The folder of floatcheck's own build. */
export const BUILD = fileURLToPath(new URL("../../", import.meta.url));

const SPECIFIER = /(?<![.\w$])(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;
const UNSEEN_INPUT =
  /\b(?:import|require)\s*\((?!\s*["'][^"'\n]+["']\s*[,)])|\bprocess\s*(?:\.\s*(?:env|argv|binding|dlopen|getBuiltinModule)\b|\[)|=\s*process\b(?!\.)|\bfetch\(/;
const PURE_BUILT_IN = /^(?:node:)?(?:assert|buffer|events|path|stream|string_decoder|url|util|zlib)(?:\/|$)/;
const DATA_FILE = /["'`]([^"'`\n]{1,200}\.(?:wasm|node|so|bin|json|csv|[cm]?[jt]s))["'`]/g;

const read = new Map<string, SourceFile>();

/** The paths, from the build, of its files in one folder. */
export function builtModules(folder: string, ending: string): string[] {
  const names = readdirSync(join(BUILD, folder), { recursive: true, encoding: "utf8" });
  return names.flatMap((name) => (name.endsWith(ending) ? join(folder, name) : [])).sort();
}

export function isRelative(specifier: string): boolean {
  return /^(\.|\/|file:)/.test(specifier);
}

/** Every file that the specifier may mean, the likeliest first. */
export function resolveRelative(specifier: string, importer: string): string[] {
  if (importer.startsWith(BUILD)) return [resolve(dirname(importer), specifier)].filter(isFile);
  try {
    const spellings = [specifier, ...otherSpellings(specifier)];
    const found = spellings
      .map((name) => fileURLToPath(new URL(name, pathToFileURL(importer))))
      .filter(isFile);
    return found.length > 0
      ? found.map((file) => realpathSync(file))
      : [createRequire(importer).resolve(specifier)];
  } catch {
    return [];
  }
}

function resolveImport(specifier: string, importer: string): string[] {
  if (isRelative(specifier)) return resolveRelative(specifier, importer);
  // The packages that floatcheck itself uses are known by their versions.
  if (isBuiltin(specifier) || importer.startsWith(BUILD)) return [];
  return packageEntries(specifier, OWN_PACKAGE.test(specifier) ? BUILD : dirname(importer));
}

function examine(file: string): SourceFile {
  const bytes = readFileSync(file);
  const text = /\.(json|node|wasm)$/.test(file) ? "" : bytes.toString();
  const specifiers = [...new Set(Array.from(text.matchAll(SPECIFIER), ([, specifier]) => specifier))];
  const usesSystem = specifiers.some((name) => isBuiltin(name) && !PURE_BUILT_IN.test(name));
  const isOpaque =
    !file.startsWith(BUILD) && (usesSystem || file.endsWith(".node") || UNSEEN_INPUT.test(text));
  const named = file.startsWith(BUILD) ? [] : Array.from(text.matchAll(DATA_FILE), ([, name]) => name);
  return {
    digest: digest(bytes),
    imports: specifiers.flatMap((specifier) => resolveImport(specifier, file)),
    // A file saved since this process began may not be the one that it loaded.
    isOpaque: isOpaque || statSync(file).mtimeMs > performance.timeOrigin,
    mentions: named
      .filter((name) => !specifiers.includes(name))
      .flatMap((name) => [resolve(dirname(file), name), resolve(name)])
      .filter(isFile),
  };
}

/** Reads each file once in the life of a process, as Node does. */
export function sourceFile(file: string): SourceFile {
  const known = read.get(file) ?? examine(file);
  read.set(file, known);
  return known;
}
