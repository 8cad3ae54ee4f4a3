// What exists before the lifted call and after it. It counts as constant only if nothing is seen to change it.
import { types } from "node:util";
import type { ts } from "ts-morph";
import { OUTLIVING_STATE } from "../errors.ts";
import type { Term } from "../ir/term.ts";
import type { Lifter } from "./lifter.ts";
import type { Cell, Limit } from "./machine.ts";
import { ANY_KEY, laterWriter, laterWritersThrough } from "./source/assignments.ts";
import type { Declaration } from "./source/declarations.ts";
import { exported, moduleOf } from "./source/imports.ts";
import { describeNode, nodeOf, placeOf } from "./source/syntax.ts";
import { isObject, STALE, type Value } from "./values.ts";

/** How an object is reached from a variable. */
interface Route {
  readonly declaration: Declaration;
  readonly keys: readonly string[];
}

/** A value taken as a constant. */
interface Reading {
  readonly object: object;
  readonly key: string;
  readonly reached: Term;
  readonly at: ts.Node | undefined;
  /** Whether the lifted code writes it somewhere. */
  readonly isWritten: () => boolean;
  /** Whether it still has the value that was read. */
  readonly isIntact: () => boolean;
}

export function staleRead(at: ts.Node | undefined, writer?: ts.Node): string {
  const cause = writer === undefined ? "" : `, which ${placeOf(writer)} can change`;
  return `${OUTLIVING_STATE} (${at === undefined ? "a variable" : describeNode(at)}${cause})`;
}

/** The syntax of `object`, if it is a class, and of the methods that it has or inherits. */
function methodsOf(object: object | null): ts.Node[] {
  if (object === null || object === Object.prototype || object === Function.prototype) return [];
  const members = Object.values(Object.getOwnPropertyDescriptors(object)).flatMap(({ value, set }) => [
    value,
    set,
  ]);
  const own = [object, ...members].flatMap(
    (member) => (typeof member === "function" && nodeOf(member)) || [],
  );
  return [...own, ...methodsOf(Object.getPrototypeOf(object))];
}

export class Outside {
  /** Every cell that stands for outside state. */
  readonly cells: Cell[] = [];
  /** The files that lifted code came from. */
  readonly trees = new Set<ts.SourceFile>();
  private readonly routes = new Map<object, Route[]>();
  private readonly methods = new Map<object, ts.Node[]>();
  private readonly readings: Reading[] = [];

  constructor(private readonly lifter: Lifter) {}

  cell(): Cell {
    this.cells.push({ initial: STALE });
    return this.cells[this.cells.length - 1];
  }

  /** Notes that `value` is what a captured variable holds. */
  noteVariable(declaration: Declaration, value: Value): void {
    this.noteRoute(value, { declaration, keys: [] });
  }

  noteProperty(object: object, key: string, value: Value): void {
    for (const { declaration, keys } of this.routes.get(object) ?? []) {
      this.noteRoute(value, { declaration, keys: [...keys, key] });
    }
    this.note(object, key, {
      isWritten: () => this.lifter.existingCell(object, key) !== undefined,
      isIntact: () => Object.is(Object.getOwnPropertyDescriptor(object, key)?.value, value),
    });
  }

  /** Notes that `count` bytes from `start` of the buffer behind `view` were read, as element `key`. */
  noteBytes(view: ArrayBufferView, key: string, start: number, count: number): void {
    const bytes = new Uint8Array(view.buffer, start, count);
    const seen = Buffer.from(bytes);
    this.note(view, key, {
      isWritten: () =>
        bytes.some((_, i) => this.lifter.existingCell(view.buffer, `${start + i}`) !== undefined),
      isIntact: () => seen.equals(bytes),
    });
  }

  /** The readings of things that are not constant after all. Call it once the real code has run a few times. */
  doubts(): Limit[] {
    const writers = new Map<object, Map<string, ts.Node | undefined>>();
    return this.readings.flatMap(({ object, key, reached, at, isWritten, isIntact }) => {
      const known = writers.get(object) ?? new Map<string, ts.Node | undefined>();
      writers.set(object, known);
      if (!known.has(key)) known.set(key, this.writerOf(object, key));
      const writer = known.get(key);
      if (writer === undefined && !isWritten() && isIntact()) return [];
      return [{ reached, at, kind: "state" as const, what: staleRead(at, writer) }];
    });
  }

  private note(object: object, key: string, checks: Pick<Reading, "isWritten" | "isIntact">): void {
    this.readings.push({ object, key, reached: this.lifter.path.term, at: this.lifter.at, ...checks });
  }

  private noteRoute(value: Value, route: Route): void {
    if (!isObject(value)) return;
    const known = this.routes.get(value) ?? [];
    if (known.every(({ declaration }) => declaration !== route.declaration))
      this.routes.set(value, [...known, route]);
  }

  private writerOf(object: object, key: string): ts.Node | undefined {
    const routes = this.routes.get(object) ?? [];
    const isList = Array.isArray(object) || ArrayBuffer.isView(object);
    // A store at a computed index of a list changes an element, not a method.
    if (isList && key !== ANY_KEY && key !== "length" && Number.isNaN(Number(key))) return undefined;
    if (types.isModuleNamespaceObject(object)) {
      const modules = [...routes.map(({ declaration }) => moduleOf(declaration.node)), ...this.trees];
      const declarations = modules.flatMap((module) => exported(module, key) ?? []);
      return declarations.map((declaration) => laterWriter(declaration, [])).find(Boolean);
    }
    if (!ArrayBuffer.isView(object) && Object.getOwnPropertyDescriptor(object, key)?.writable === false)
      return undefined;
    const direct = routes
      .map(({ declaration, keys }) => laterWriter(declaration, [...keys, key]))
      .find(Boolean);
    if (direct !== undefined || isList) return direct;
    const methods = this.methods.get(object) ?? methodsOf(object);
    this.methods.set(object, methods);
    const trees = [...new Set(methods.map((method) => method.getSourceFile()))];
    const isInMethod = (writer: ts.Node): boolean =>
      methods.some(
        (method) =>
          method.getSourceFile() === writer.getSourceFile() &&
          method.pos <= writer.pos &&
          writer.end <= method.end,
      );
    return (
      trees.flatMap((tree) => laterWritersThrough(tree, "this", key)).find(isInMethod) ??
      trees.flatMap((tree) => laterWritersThrough(tree, "exports", key))[0]
    );
  }
}
