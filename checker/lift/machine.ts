// Runs both sides of every open branch and joins them again, so that one pass covers all inputs.
import type { ts } from "ts-morph";
import { and, not, or } from "../ir/logic.ts";
import { FALSE, type Term } from "../ir/term.ts";
import { commonAncestor, Path } from "./path.ts";
import { Choice, merge, type Value } from "./values.ts";

/** A variable, a property or a byte. Where the current state has no entry for it, it holds `initial`. */
export interface Cell {
  initial: Value;
  /** The path on which lifted code created it; absent if it outlives the call. */
  readonly born?: Path;
}

interface State {
  readonly path: Path;
  readonly cells: ReadonlyMap<Cell, Value>;
}

interface Arrival extends State {
  readonly value: Value;
}

/** Where `return`, `break`, `continue` or `throw` goes: the paths that have arrived there. */
export type Exit = Arrival[];

/** Inputs for which the lifted form says nothing. A proof must show that there are none. */
export interface Limit {
  readonly reached: Term;
  readonly what: string;
  readonly at: ts.Node | undefined;
  readonly kind: "construct" | "state" | "loop" | "obligation";
}

/** Abandons the current path. Not an Error, since it is thrown at every `return` and needs no stack. */
const PATH_ENDED = Symbol("path ended");

export class Machine {
  path = new Path();
  /** The syntax being evaluated, for messages. */
  at: ts.Node | undefined;
  /** The innermost `catch`. */
  handler: Exit | undefined;
  /** Inputs on which an exception escapes. */
  throws: Term[] = [];
  limits: Limit[] = [];
  /** The inputs that take each side of each open branch. */
  readonly branches: Term[] = [];
  private cells = new Map<Cell, Value>();
  private isShared = false;
  private departures = 0;

  cell(initial: Value): Cell {
    return { initial, born: this.path };
  }

  read(cell: Cell): Value {
    return this.cells.has(cell) ? this.cells.get(cell) : cell.initial;
  }

  write(cell: Cell, value: Value): void {
    // No other path can see a cell that was created since the last branch.
    if (cell.born === this.path && !this.cells.has(cell)) cell.initial = value;
    else this.ownCells().set(cell, value);
  }

  /** Drops what has been written to `cells`, so that each holds its initial value. */
  forget(cells: Iterable<Cell>): void {
    for (const cell of cells) if (this.cells.has(cell)) this.ownCells().delete(cell);
  }

  save(): State {
    this.isShared = true;
    return { path: this.path, cells: this.cells };
  }

  restore({ path, cells }: State): void {
    this.path = path;
    this.cells = cells as Map<Cell, Value>;
    this.isShared = true;
  }

  /** Ends this path with nothing to report. */
  abandon(): never {
    this.departures++;
    throw PATH_ENDED;
  }

  leave(exit: Exit, value?: Value): never {
    exit.push({ ...this.save(), value });
    return this.abandon();
  }

  raise(error: Value): never {
    if (this.handler !== undefined) return this.leave(this.handler, error);
    this.throws.push(this.path.term);
    return this.abandon();
  }

  /** Ends this path, on which `what` cannot be lifted. */
  refuse(what: string, kind: Limit["kind"] = "construct"): never {
    this.limits.push({ reached: this.path.term, what, at: this.at, kind });
    return this.abandon();
  }

  /** Goes on where `test` holds; elsewhere the path ends in `otherwise`. */
  only(test: Term, otherwise: () => never): void {
    this.branch(test, () => undefined, otherwise);
  }

  branch(test: Term, ifTrue: () => Value, ifFalse: () => Value): Value {
    const known = this.path.decide(test);
    if (known !== undefined) return known ? ifTrue() : ifFalse();
    return this.among([test, not(test)], (side) => (side === 0 ? ifTrue() : ifFalse()));
  }

  /** Applies `use` to `value`, or to each thing that it may be. */
  each(value: Value, use: (option: Value) => Value): Value {
    if (!(value instanceof Choice)) return use(value);
    const options = value.options.filter(({ guard }) => this.path.decide(guard) !== false);
    if (options.length === 1) return use(options[0].value);
    return this.among(
      options.map(({ guard }) => guard),
      (i) => use(options[i].value),
    );
  }

  /** `value`, after the paths on which it is one of `unwanted` have ended in `otherwise`. */
  without(value: Value, unwanted: readonly Value[], otherwise: (found: Value) => never): Value {
    if (!(value instanceof Choice)) return unwanted.includes(value) ? otherwise(value) : value;
    if (!value.options.some((option) => unwanted.includes(option.value))) return value;
    return this.each(value, (option) => this.without(option, unwanted, otherwise));
  }

  /** Runs `body`, then goes on with all the paths that finished it or left by its exit. */
  gather(body: (exit: Exit) => Value): Value {
    const [start, departures] = [this.path, this.departures];
    const exit: Exit = [];
    const finished = this.attempt(() => body(exit));
    const isComplete = this.departures - departures === exit.length;
    this.departures -= exit.length;
    return this.join(finished === undefined ? exit : [...exit, finished], isComplete ? start : undefined);
  }

  /** The state in which `body` finishes, if any path does. The current state is then undefined until restored. */
  attempt(body: () => Value): Arrival | undefined {
    const { at, handler } = this;
    try {
      const value = body();
      return { ...this.save(), value };
    } catch (signal) {
      if (signal !== PATH_ENDED) throw signal;
      return undefined;
    } finally {
      this.at = at;
      this.handler = handler;
    }
  }

  /** Goes on with all of `arrivals`, which exclude one another. `whole` is their union, if that is known. */
  join(arrivals: readonly Arrival[], whole?: Path): Value {
    if (arrivals.length === 0) throw PATH_ENDED;
    const joined = arrivals.reduceRight((later, earlier) => joinTwo(earlier, later));
    this.restore({ path: whole ?? joined.path, cells: joined.cells });
    return joined.value;
  }

  private among(guards: readonly Term[], run: (index: number) => Value): Value {
    const [start, departures] = [this.save(), this.departures];
    const arrivals = guards.flatMap((guard, index) => {
      this.restore({ path: start.path.assuming(guard), cells: start.cells });
      this.branches.push(this.path.term);
      return this.attempt(() => run(index)) ?? [];
    });
    return this.join(arrivals, departures === this.departures ? start.path : undefined);
  }

  private ownCells(): Map<Cell, Value> {
    if (this.isShared) this.cells = new Map(this.cells);
    this.isShared = false;
    return this.cells;
  }
}

/** The first condition that `path` took after `ancestor`. */
function firstStep(path: Path, ancestor: Path): Term {
  if (path === ancestor || path.parent === undefined) return FALSE;
  return path.parent === ancestor ? path.condition : firstStep(path.parent, ancestor);
}

function joinTwo(x: Arrival, y: Arrival): Arrival {
  const fork = commonAncestor(x.path, y.path);
  const step = firstStep(x.path, fork);
  const test =
    and(step, firstStep(y.path, fork)) === FALSE && step !== FALSE && y.path !== fork
      ? step
      : x.path.since(fork);
  const either = or(x.path.since(fork), y.path.since(fork));
  const read = ({ cells }: State, cell: Cell): Value => (cells.has(cell) ? cells.get(cell) : cell.initial);
  const written = x.cells === y.cells ? [] : [...new Set([...x.cells.keys(), ...y.cells.keys()])];
  const cells = new Map(written.map((cell) => [cell, merge(test, read(x, cell), read(y, cell))]));
  return {
    path: fork.decide(either) === true ? fork : fork.assuming(either),
    cells: x.cells === y.cells ? x.cells : cells,
    value: merge(test, x.value, y.value),
  };
}
