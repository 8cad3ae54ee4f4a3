// One fresh run of the modules under test. Each mutant gets a world of its own, so that no constant, table
// or cache computed by one is seen by the next.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { types } from "node:util";
import { UsageError } from "../errors.ts";
import type { Exports } from "../load/module.ts";
import type { Library, Unit } from "./library.ts";
import { type Binding, HOST, type Request } from "./module-text.ts";

/** Work that is synchronous, so that a watchdog can stop it, except where it yields a promise to wait for. */
export type Steps<T> = Generator<Promise<unknown>, T>;

interface Instance {
  exports: object;
  readonly isCommonJs: boolean;
  /** Its exports may yet change: it has not finished running, or it exports variables. */
  isLive: boolean;
}

const requireShared = createRequire(import.meta.url);

function define(owner: object, name: string, get: () => unknown): void {
  Object.defineProperty(owner, name, { get, enumerable: true, configurable: true });
}

function namespaceOf({ exports, isCommonJs }: Instance): Exports {
  return (isCommonJs ? { ...exports, default: exports } : exports) as Exports;
}

function read(instance: Instance, { imported }: Binding): unknown {
  return imported === "*" ? namespaceOf(instance) : namespaceOf(instance)[imported];
}

function passOn(exports: object, from: Instance, { passesOn = [] }: Request): void {
  const all = (): Binding[] =>
    Object.keys(from.exports)
      .filter((name) => name !== "default")
      .map((name) => ({ imported: name, local: name }));
  for (const binding of passesOn === "all" ? all() : passesOn)
    define(exports, binding.local, () => read(from, binding));
}

/** Runs `steps` to the end. `guard` is given each synchronous stretch. */
export async function finish<T>(steps: Steps<T>, guard = <R>(stretch: () => R): R => stretch()): Promise<T> {
  for (;;) {
    const step = guard(() => steps.next());
    if (step.done) return step.value;
    await step.value;
  }
}

export class World {
  readonly #library: Library;
  readonly #replaced: ReadonlyMap<string, Unit>;
  readonly #instances = new Map<string, Instance>();

  /** `replaced` holds what runs in place of some files. */
  constructor(library: Library, replaced: ReadonlyMap<string, Unit> = new Map()) {
    this.#library = library;
    this.#replaced = replaced;
  }

  has(file: string): boolean {
    return this.#instances.has(file);
  }

  *import(file: string): Steps<Exports> {
    return namespaceOf(yield* this.#instance(file));
  }

  *#instance(file: string): Steps<Instance> {
    const known = this.#instances.get(file);
    if (known !== undefined) return known;
    const unit = this.#replaced.get(file) ?? this.#library.unitOf(file);
    const exports = unit === undefined ? requireShared(file) : {};
    const isCommonJs = unit?.text.isCommonJs ?? !types.isModuleNamespaceObject(exports);
    const instance = { exports, isCommonJs, isLive: unit !== undefined };
    this.#instances.set(file, instance);
    if (unit === undefined) return instance;
    if (isCommonJs) this.#runCommonJs(file, unit, instance);
    else yield* this.#runModule(file, unit, instance.exports);
    instance.isLive = unit.text.exportsVariables;
    return instance;
  }

  #host(file: string, exports: object): object {
    const url = pathToFileURL(file).href;
    const resolve = (specifier: string): string => this.#library.resolve(specifier, file);
    return {
      export: (name: string, get: () => unknown) => define(exports, name, get),
      import: async (specifier: unknown) => finish(this.import(resolve(String(specifier)))),
      meta: {
        url,
        filename: file,
        dirname: dirname(file),
        resolve: (name: string) => pathToFileURL(resolve(name)).href,
      },
    };
  }

  *#runModule(file: string, unit: Unit, exports: object): Steps<void> {
    const fixed = new Map<string, unknown>([[HOST, this.#host(file, exports)]]);
    let live: object | undefined;
    for (const request of unit.text.requests) {
      const from = yield* this.#instance(this.#library.resolve(request.specifier, file));
      passOn(exports, from, request);
      for (const binding of request.bindings) {
        if (!from.isLive) fixed.set(binding.local, read(from, binding));
        else {
          live ??= Object.create(null) as object;
          define(live, binding.local, () => read(from, binding));
        }
      }
    }
    const running = unit.asFunction([...fixed.keys()], live)(...fixed.values());
    if (running instanceof Promise) yield running;
  }

  #runCommonJs(file: string, unit: Unit, module: Instance): void {
    const load = (specifier: string): object => {
      const step = this.#instance(this.#library.resolve(specifier, file)).next();
      if (step.done) return step.value.exports;
      throw new UsageError(`${file} cannot require ${specifier}, which awaits at its top level.`);
    };
    const require = Object.assign(load, { resolve: createRequire(file).resolve });
    const names = { [HOST]: this.#host(file, {}), module, exports: module.exports, require };
    const given = { ...names, __filename: file, __dirname: dirname(file) };
    unit.asFunction(Object.keys(given)).apply(module.exports, Object.values(given));
  }
}
