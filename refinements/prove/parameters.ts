// The values on which two versions of a function are compared: from `--args`, or from its signature.
import { readFileSync } from "node:fs";
import { type AnyDomain, big, bool, float64, int } from "../../checker/domain.ts";
import { UsageError } from "../../checker/errors.ts";
import type { ExportedFunction } from "../../checker/load/module.ts";
import { locationOf } from "../../checker/reflect.ts";
import { NUMBER_WIDTH } from "../audit/calling.ts";

export interface Parameter {
  readonly domain: AnyDomain;
  /** The argument that a member of the domain stands for. */
  readonly argument: (member: never) => unknown;
}

const MAX_BITS = 4096;
const TYPES: Readonly<Record<string, string>> = { bigint: "u64", boolean: "bool" };

const single = new DataView(new ArrayBuffer(4));

function itself(member: unknown): unknown {
  return member;
}

function singleOf(word: number): number {
  single.setUint32(0, word);
  return single.getFloat32(0);
}

function integers(lo: bigint, hi: bigint, isBig: boolean): Parameter {
  return { domain: isBig ? big(lo, hi) : int(Number(lo), Number(hi)), argument: itself };
}

/** Throws a UsageError. */
export function parameterNamed(given: string): Parameter {
  const name = given.trim().toLowerCase();
  if (name === "f64") return { domain: float64(), argument: itself };
  if (name === "f32") return { domain: int(0, 2 ** 32 - 1), argument: singleOf };
  if (name === "bool") return { domain: bool(), argument: itself };
  const range = /^(-?\d+)(n?)\.\.(-?\d+)\2$/.exec(name);
  if (range !== null) return integers(BigInt(range[1]), BigInt(range[3]), range[2] === "n");
  const [, sign, digits, suffix] = /^([ui])([1-9]\d*)(n?)$/.exec(name) ?? [];
  if (sign === undefined || Number(digits) > MAX_BITS) {
    throw new UsageError(
      `--args: "${given}" is not a type. Give u32, i32, u64 or another width up to ${MAX_BITS}, f32, f64, bool, or a range such as 0..31.`,
    );
  }
  const [size, isBig] = [1n << BigInt(digits), suffix === "n" || Number(digits) > NUMBER_WIDTH];
  return sign === "u" ? integers(0n, size - 1n, isBig) : integers(-size / 2n, size / 2n - 1n, isBig);
}

/** The text of each parameter's type, where the function was written in TypeScript. */
async function annotationsOf(fn: ExportedFunction["fn"]): Promise<(string | undefined)[]> {
  const [{ ts }, { isFunction, nodeOf, walk }] = await Promise.all([
    import("ts-morph"),
    import("../../checker/lift/source/syntax.ts"),
  ]);
  const [running, place] = [nodeOf(fn), locationOf(fn)];
  if (running === undefined || !isFunction(running)) return new Array(fn.length).fill(undefined);
  const names = running.parameters.map(({ name }) => name.getText());
  let types: (string | undefined)[] = names.map(() => undefined);
  if (place === undefined || !/\.[cm]?ts$/.test(place.file)) return types;
  const written = ts.createSourceFile(
    place.file,
    readFileSync(place.file, "utf8"),
    ts.ScriptTarget.ESNext,
    true,
  );
  const lineAt = (offset: number): number => written.getLineAndCharacterOfPosition(offset).line + 1;
  walk(written, (node) => {
    const isHere = lineAt(node.getStart()) <= place.line && place.line <= lineAt(node.end);
    if (!isHere || !isFunction(node) || node.parameters.length !== names.length) return isHere;
    types = node.parameters.map(({ type }) => type?.getText());
    return place.line > lineAt(node.body?.getStart() ?? node.end);
  });
  return types;
}

/** One type for each parameter: `u64` for a bigint, `bool` for a boolean, and otherwise `u32`. */
export async function typesOf(fn: ExportedFunction["fn"]): Promise<string[]> {
  return (await annotationsOf(fn)).map((type = "") => (Object.hasOwn(TYPES, type) ? TYPES[type] : "u32"));
}
