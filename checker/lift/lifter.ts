import type { ts } from "ts-morph";
import type { Theorem } from "../theorem.ts";
import { Hints } from "./hints/hints.ts";
import type { Scope } from "./interpret/scope.ts";
import { type Cell, Machine } from "./machine.ts";
import { Outside } from "./outside.ts";
import type { Path } from "./path.ts";
import { Probes } from "./probes.ts";
import type { FunctionNode } from "./source/syntax.ts";
import { ABSENT, STALE, SymbolicString, type Value } from "./values.ts";

export interface Closure {
  readonly node: FunctionNode;
  readonly scope: Scope;
}

/** How many times each loop whose end depends on the inputs is unrolled, by its place. */
export type Unrolling = Readonly<Record<string, number>>;

/** Ends the whole attempt, unlike a refusal, which ends one path. */
export class TooLarge extends Error {
  constructor(readonly at: ts.Node) {
    super("code too long to unroll");
  }
}

const MAX_STEPS = 3_000_000;

/** One run of a claim on unknown inputs: the machine, with the objects that the run creates and meets. */
export class Lifter extends Machine {
  readonly outside = new Outside(this);
  readonly probes = new Probes(this);
  readonly hints: Hints;
  /** The code behind each function that lifted code has created. */
  readonly closures = new Map<object, Closure>();
  depth = 0;
  private readonly births = new Map<object, { readonly path: Path; readonly order: number }>();
  private readonly properties = new Map<object, Map<string, Cell>>();
  private steps = 0;

  constructor(
    claim: Theorem,
    readonly unrolling: Unrolling,
  ) {
    super();
    this.hints = new Hints(this, claim);
  }

  /** Takes one step, at `node`. */
  within(node: ts.Node, body: () => Value): Value {
    const outer = this.at;
    this.at = node;
    if (++this.steps > MAX_STEPS) throw new TooLarge(node);
    const value = body();
    this.at = outer;
    return value;
  }

  /** How many objects lifted code has created. */
  get population(): number {
    return this.births.size;
  }

  /** Adopts a new object. It gives identity, prototype and key order; what it holds is kept in cells. */
  create<T extends object>(carrier: T): T {
    this.births.set(carrier, { path: this.path, order: this.births.size });
    return carrier;
  }

  /** Whether lifted code created `object`, and no sooner than when the population was `since`. */
  isCreated(object: object, since = 0): boolean {
    return (this.births.get(object)?.order ?? -1) >= since;
  }

  createRecord(
    entries: Iterable<readonly [string, Value]>,
    prototype: object | null = Object.prototype,
  ): object {
    const record = this.create(Object.create(prototype));
    for (const [key, value] of entries) this.write(this.cellFor(record, key), value);
    return record;
  }

  createArray(items: readonly Value[], length = items.length): object {
    const array = this.create([]);
    this.write(this.cellFor(array, "length"), length);
    for (const [index, item] of items.entries()) this.write(this.cellFor(array, `${index}`), item);
    return array;
  }

  createError(kind: { readonly prototype: object }): object {
    return Object.setPrototypeOf(
      this.createRecord(["message", "stack"].map((key) => [key, new SymbolicString()])),
      kind.prototype,
    );
  }

  /** Throws, in the lifted code, an error of the given class. */
  fail(kind: ErrorConstructor): never {
    return this.raise(this.createError(kind));
  }

  hasCells(object: object): boolean {
    return this.properties.has(object);
  }

  existingCell(object: object, key: string): Cell | undefined {
    return this.properties.get(object)?.get(key);
  }

  /** The cell that a write to `object[key]` goes to. In an object that outlives the call, it starts stale. */
  cellFor(object: object, key: string, initial: Value = ABSENT): Cell {
    let cell = this.existingCell(object, key);
    if (cell !== undefined) return cell;
    const born = this.births.get(object)?.path;
    cell = born === undefined ? this.outside.cell() : { initial, born };
    this.properties.set(object, (this.properties.get(object) ?? new Map()).set(key, cell));
    const needsPlace = born !== undefined && !Object.hasOwn(object, key) && !(object instanceof ArrayBuffer);
    if (needsPlace) Object.defineProperty(object, key, { value: STALE, enumerable: true, writable: true });
    return cell;
  }
}
