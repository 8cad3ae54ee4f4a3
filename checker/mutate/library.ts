// Finds and compiles modules, once each. Nothing here is ever written to disk.
import { readFileSync, realpathSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import { compile, isCommonJs, otherSpellings, TYPESCRIPT } from "../load/compile.ts";
import { isFile, resolveModule } from "../load/module.ts";
import { BUILD } from "../store/imports.ts";
import { type ModuleText, moduleText } from "./module-text.ts";

const PACKAGE = dirname(join(BUILD, "."));
const CHECKER = join(BUILD, "checker") + sep;
const SCRIPT = /\.[cm]?[jt]s$/;

/** The file that runs for a source file: floatcheck's own sources run from its build. */
export function runningFile(file: string): string {
  const built = join(BUILD, relative(PACKAGE, file)).replace(/\.ts$/, ".js");
  return built.startsWith(BUILD) && isFile(built) ? built : file;
}

/** The installed package that a file is in, or "" for none. */
function packageOf(file: string): string {
  return /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? "";
}

function resolve(specifier: string, importer: string): string {
  if (isBuiltin(specifier)) return specifier;
  const base = pathToFileURL(importer);
  const spellings = /^(\.|\/|file:)/.test(specifier) ? [specifier, ...otherSpellings(specifier)] : [];
  const own = importer.startsWith(BUILD)
    ? spellings.slice(0, 1).map((name) => name.replace(/\.ts$/, ".js"))
    : [];
  const found = [...own, ...spellings].map((name) => fileURLToPath(new URL(name, base))).find(isFile);
  return runningFile(
    found ? realpathSync(found) : fileURLToPath(resolveModule(specifier, dirname(importer))),
  );
}

/** A module that is ready to run. */
export class Unit {
  readonly text: ModuleText;
  readonly #file: string;
  readonly #compiled = new Map<string, unknown>();

  constructor(file: string, source: string) {
    const format = isCommonJs(file, source) ? "cjs" : undefined;
    this.text = moduleText(file, TYPESCRIPT.test(file) ? compile(file, source, format) : source);
    this.#file = file;
  }

  /** The body as a function of `parameters`. It looks up any other name in `scope` first, if there is one. */
  asFunction(parameters: readonly string[], scope?: object): (...values: unknown[]) => unknown {
    const head = `${scope ? "with (this) " : ""}return ${this.text.awaits ? "async " : ""}function (${parameters})`;
    const source = (): string => `(function () { ${head} {${this.text.body}\n} })`;
    const make = this.#compiled.get(head) ?? runInThisContext(source(), { filename: this.#file });
    this.#compiled.set(head, make);
    return make.call(scope);
  }
}

export class Library {
  readonly #packages: ReadonlySet<string>;
  readonly #resolved = new Map<string, string>();
  readonly #units = new Map<string, Unit | undefined>();

  /** `targets` are the files that will be mutated. */
  constructor(targets: readonly string[]) {
    this.#packages = new Set(["", ...targets.map(packageOf)]);
  }

  /** The file, or the built-in module, that `specifier` names. */
  resolve(specifier: string, importer: string): string {
    const key = `${importer}\0${specifier}`;
    const file = this.#resolved.get(key) ?? resolve(specifier, importer);
    this.#resolved.set(key, file);
    return file;
  }

  /** Undefined for a module that all worlds share: the checker, Node's own, and packages with no mutants. */
  unitOf(file: string): Unit | undefined {
    if (this.#units.has(file)) return this.#units.get(file);
    const isOwn = file.startsWith(BUILD) ? !file.startsWith(CHECKER) : this.#packages.has(packageOf(file));
    const unit = isOwn && SCRIPT.test(file) ? new Unit(file, readFileSync(file, "utf8")) : undefined;
    this.#units.set(file, unit);
    // All that it imports is made ready now, so that none of that time is put down to a mutant.
    if (unit === undefined) createRequire(import.meta.url)(file);
    for (const { specifier } of unit?.text.requests ?? []) this.unitOf(this.resolve(specifier, file));
    return unit;
  }
}
