import { readFile } from "node:fs/promises";
import { UsageError } from "../../checker/errors.ts";
import { unknownName } from "../../spec/core/errors.ts";
import type { UserFunction } from "./function.ts";

interface Member {
  readonly module: string;
  readonly name: string;
  readonly kind: string;
}

/** The part of the WebAssembly global that is used here. Its types come only with the DOM's. */
declare const WebAssembly: {
  compile(bytes: Uint8Array): Promise<object>;
  instantiate(module: object, imports: object): Promise<{ exports: Record<string, unknown> }>;
  Module: { imports(module: object): Member[] };
};

/** Compilers import functions that arithmetic never calls, such as `abort`. A call of one fails its case. */
function stubs(module: object): object {
  const imports: Record<string, Record<string, () => never>> = Object.create(null);
  for (const { module: from, name, kind } of WebAssembly.Module.imports(module)) {
    if (kind !== "function") {
      throw new Error(
        `it imports the ${kind} ${from}.${name}. Instantiate it in a JavaScript module, and audit that.`,
      );
    }
    imports[from] ??= Object.create(null);
    imports[from][name] = () => {
      throw new Error(`it called its import ${from}.${name}`);
    };
  }
  return imports;
}

async function instantiate(file: string): Promise<Record<string, unknown>> {
  try {
    const module = await WebAssembly.compile(await readFile(file));
    const { exports } = await WebAssembly.instantiate(module, stubs(module));
    // A WASI library runs its constructors here.
    if (typeof exports._initialize === "function") exports._initialize();
    return exports;
  } catch (error) {
    throw new UsageError(`Cannot load ${file}: ${(error as Error).message}`);
  }
}

/** An exported function of a .wasm file. `default` is its only one. Throws a UsageError or an InputError. */
export async function loadWasmFunction(file: string, name: string): Promise<UserFunction> {
  const exports = await instantiate(file);
  const names = Object.keys(exports).filter((key) => typeof exports[key] === "function");
  if (names.includes(name)) return exports[name] as UserFunction;
  if (name === "default" && names.length === 1) return exports[names[0]] as UserFunction;
  throw unknownName(`function of ${file}`, name, names);
}
