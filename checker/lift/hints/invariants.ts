// Proves a loop by induction: the invariant holds on entry, and one iteration from any state keeps it.
import { ts } from "ts-morph";
import { type Invariant, isMember } from "../../contract.ts";
import { and } from "../../ir/logic.ts";
import { type Term, TRUE } from "../../ir/term.ts";
import type { Loop } from "../interpret/loops.ts";
import type { Scope, Variable } from "../interpret/scope.ts";
import type { Lifter } from "../lifter.ts";
import { commonAncestor } from "../path.ts";
import { isFunction, nodeOf, walk } from "../source/syntax.ts";
import type { Value } from "../values.ts";
import { unknownIn } from "./unknowns.ts";

export function invariantOf(invariants: readonly Invariant[], node: ts.Node): Invariant | undefined {
  return invariants.find(({ of, loop = 0 }) => {
    const [fn, loops] = [nodeOf(of), [] as ts.Node[]];
    if (fn === undefined) return false;
    walk(fn, (inner) => {
      if (ts.isIterationStatement(inner, false)) loops.push(inner);
      return !isFunction(inner);
    });
    return loops[loop] === node;
  });
}

function visibleIn(scope: Scope | undefined): Map<string, Variable> {
  return scope === undefined ? new Map() : new Map([...visibleIn(scope.parent), ...scope.variables]);
}

/** Lifted. A measure that is a natural number and falls cannot do so for ever. */
function falls({ decreases }: Invariant, from: never, to: never): boolean {
  const [high, low] = [decreases(from), decreases(to)];
  const isWhole = (x: number | bigint): boolean => typeof x === "bigint" || Number.isInteger(x);
  return isWhole(high) && isWhole(low) && low >= 0 && low < high;
}

export function summarise(lifter: Lifter, loop: Loop, invariant: Invariant): never {
  const { hints } = lifter;
  const ranges = Object.entries(invariant.ranges);
  const variable = (name: string): Variable =>
    visibleIn(loop.scope).get(name) ??
    lifter.refuse(`an invariant that ranges over \`${name}\`, which the loop does not have`);
  const snapshot = (): Value =>
    lifter.createRecord([...visibleIn(loop.scope)].map(([name, { cell }]) => [name, lifter.read(cell)]));
  const before = snapshot();
  const holds = (): Term =>
    and(
      ...ranges.map(([name, range]) => hints.test(isMember, range, lifter.read(variable(name).cell))),
      hints.test(invariant.holds, snapshot(), before),
    );
  const owe = (test: Term, what: string): void => lifter.only(test, () => lifter.refuse(what, "obligation"));

  owe(holds(), "a loop invariant that may not hold on entry");
  // From here on every write to an older cell shows in the state.
  lifter.path = lifter.path.assuming(TRUE);
  for (const [name, range] of ranges) {
    const unknown = unknownIn(name, range) ?? lifter.refuse("a sampled range in an invariant");
    lifter.write(variable(name).cell, unknown.value);
  }
  lifter.only(holds(), () => lifter.abandon());
  const [start, state] = [snapshot(), lifter.save()];
  const ranged = ranges.map(([name]) => variable(name).cell);
  const body = lifter.path.assuming(TRUE);
  lifter.path = body;
  loop.iterate();
  for (const cell of new Set([...state.cells.keys(), ...lifter.save().cells.keys()])) {
    const isOlder = cell.born === undefined || commonAncestor(cell.born, body) !== body;
    const isChanged = !Object.is(
      lifter.read(cell),
      state.cells.has(cell) ? state.cells.get(cell) : cell.initial,
    );
    if (isOlder && isChanged && !ranged.includes(cell)) {
      lifter.refuse("a loop that changes something that its invariant gives no range", "obligation");
    }
  }
  owe(holds(), "a loop invariant that an iteration may not keep");
  owe(hints.test(falls, invariant, start, snapshot()), "a loop whose measure may not fall");
  return lifter.abandon();
}
