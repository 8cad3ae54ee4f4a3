// Users' modules: TypeScript, ES modules or CommonJS, by path or by package name.
import { spawnSync } from "node:child_process";
import { readFileSync, realpathSync, statSync } from "node:fs";
import Module, { createRequire, register } from "node:module";
import { join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { closest } from "fastest-levenshtein";
import { UsageError } from "../errors.ts";
import { compile, FROM_FOLDER, OWN_PACKAGE, otherSpellings } from "./compile.ts";

export type Exports = Readonly<Record<string, unknown>>;

/** The parts of Node's CommonJS loader that have no public counterpart in Node 20. */
interface CommonJsLoader {
  _resolveFilename(request: string, ...rest: unknown[]): string;
  _extensions: Record<string, (module: { _compile(code: string, file: string): void }, file: string) => void>;
}

const LISTED_EXPORTS = 12;

let areHooksInstalled = false;

function hookRequire(): void {
  const loader = Module as unknown as CommonJsLoader;
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (request, ...rest) => {
    if (OWN_PACKAGE.test(request)) return fileURLToPath(import.meta.resolve(request));
    let firstError: unknown;
    for (const spelling of [request, ...otherSpellings(request)]) {
      try {
        return resolveFilename.call(loader, spelling, ...rest);
      } catch (error) {
        firstError ??= error;
      }
    }
    throw firstError;
  };
  for (const extension of [".ts", ".cts"]) {
    loader._extensions[extension] = (module, file) =>
      module._compile(compile(file, readFileSync(file, "utf8"), "cjs"), file);
  }
}

function installHooks(): void {
  if (areHooksInstalled) return;
  areHooksInstalled = true;
  register("./hooks.js", import.meta.url);
  hookRequire();
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The files that `import` and `require` find for a name, as seen from `folder`. They often differ. */
export function packageEntries(specifier: string, folder: string): string[] {
  installHooks();
  const parent = pathToFileURL(join(folder, "index.js")).href;
  const asImported = (): string =>
    fileURLToPath(import.meta.resolve(FROM_FOLDER + JSON.stringify([specifier, parent])));
  const asRequired = (): string => createRequire(parent).resolve(specifier);
  return [asImported, asRequired].flatMap((find) => {
    try {
      return [find()].filter(isFile);
    } catch {
      return [];
    }
  });
}

/** The URL of a path or a package, as seen from `folder`. Throws a UsageError. */
export function resolveModule(specifier: string, folder = process.cwd()): string {
  const path = specifier.startsWith("file:") ? fileURLToPath(specifier) : resolve(folder, specifier);
  const [file] = isFile(path)
    ? [realpathSync(path)]
    : [specifier, path].flatMap((name) => packageEntries(name, folder));
  if (file !== undefined) return pathToFileURL(file).href;
  throw new UsageError(
    `Cannot find ${specifier}: it is neither a file nor a package installed in ${folder}.`,
  );
}

/** Node leaves the place out of the error for a module that does not parse, but `--check` prints it. */
function placeOfSyntaxError(file: string): string | undefined {
  const { stderr } = spawnSync(process.execPath, ["--check", file], { encoding: "utf8" });
  return /\.[cm]?js$/.test(file) ? /^(.+:\d+)$/m.exec(stderr)?.[1] : undefined;
}

function loadFailure(url: string, error: unknown): UsageError {
  const file = fileURLToPath(url);
  const { name, message = String(error), stack = "" } = Object(error) as Partial<Error>;
  const frame = /(?:^|at |\()(?:file:\/\/)?(\/[^\n()]+\.[cm]?js:\d+)/m.exec(stack)?.[1];
  const isUsers = frame !== undefined && !frame.startsWith(fileURLToPath(new URL("../..", import.meta.url)));
  const place = isUsers ? frame : name === "SyntaxError" ? placeOfSyntaxError(file) : undefined;
  const cause = message.split("\nRequire stack")[0];
  return new UsageError(`Cannot load ${relative("", file)}: ${cause}${place ? ` (at ${place})` : ""}`);
}

/** Runs a user's module, with the user's rights, and gives its exports. Throws a UsageError. */
export async function loadModule(specifier: string, folder = process.cwd()): Promise<Exports> {
  const url = resolveModule(specifier, folder);
  if (url.endsWith(".json")) {
    const file = relative("", fileURLToPath(url));
    throw new UsageError(
      `Cannot load ${file}: it is JSON, not a module. Name a format's file with --format.`,
    );
  }
  installHooks();
  try {
    const namespace = await import(url);
    // Node finds only some of the names that a CommonJS module exports.
    const isCommonJs = createRequire(url).cache[fileURLToPath(url)]?.exports === namespace.default;
    return isCommonJs ? { ...namespace, ...namespace.default } : namespace;
  } catch (error) {
    throw loadFailure(url, error);
  }
}

function memberNames(owner: unknown): string[] {
  const builtIn = typeof owner === "function" ? ["length", "name", "prototype", "arguments", "caller"] : [];
  return Object.getOwnPropertyNames(owner ?? {}).filter((name) => ![...builtIn, "__esModule"].includes(name));
}

function missingExport(source: string, path: readonly string[], depth: number, owner: unknown): UsageError {
  const prefix = path.slice(0, depth).join(".") + (depth > 0 ? "." : "");
  const names = memberNames(owner);
  const listed = names.length <= LISTED_EXPORTS ? ` It has ${names.join(", ") || "none"}.` : "";
  const advice = names.length > 1 ? ` Did you mean ${prefix}${closest(path[depth], names)}?` : "";
  return new UsageError(`${source} has no export ${path.join(".")}.${advice}${listed}`);
}

export interface ExportedFunction {
  /** The function itself, not bound, so that its source can be read. */
  // biome-ignore lint/suspicious/noExplicitAny: a user's function may have any signature
  readonly fn: (...operands: any[]) => unknown;
  /** The object that holds it, which is its `this`. */
  readonly owner: unknown;
}

/** The function that a module exports as `name`, which may be dotted or `default`. Throws a UsageError. */
export async function loadFunction(
  specifier: string,
  name: string,
  folder?: string,
): Promise<ExportedFunction> {
  const exports = await loadModule(specifier, folder);
  const source = specifier.startsWith("file:") ? relative("", fileURLToPath(specifier)) : specifier;
  const path = name in exports ? [name] : name.split(".");
  let owner: unknown;
  let value: unknown =
    !(path[0] in exports) && path[0] in Object(exports.default) ? exports.default : exports;
  for (const [depth, key] of path.entries()) {
    owner = value;
    value = Object(owner)[key];
    if (value === undefined) throw missingExport(source, path, depth, owner);
  }
  if (typeof value === "function") return { fn: value as ExportedFunction["fn"], owner };
  const functions = memberNames(value).filter((key) => typeof Object(value)[key] === "function");
  const advice = functions.length > 0 ? ` Did you mean ${name}.${functions[0]}?` : "";
  throw new UsageError(`Export ${name} of ${source} is not a function.${advice}`);
}
