// Loops are unrolled. Where the inputs decide the end, running past the bound is a limit that a proof must exclude.
import { ts } from "ts-morph";
import { type Term, TRUE } from "../../ir/term.ts";
import type { Lifter } from "../lifter.ts";
import { placeOf as placeInSource } from "../source/syntax.ts";
import type { Value } from "../values.ts";
import { inScope } from "./calls.ts";
import { isTruthy } from "./conversions.ts";
import { evaluate } from "./expressions.ts";
import { binary } from "./operators.ts";
import { bind, placeOf } from "./patterns.ts";
import { get, requireList } from "./properties.ts";
import type { Scope } from "./scope.ts";
import { declare, execute, withExit } from "./statements.ts";

/** The bounds that are tried in turn. They sit just above the widths of common significands and words. */
export const UNROLLINGS = [12, 26, 34, 66, 130, 280];

/** The bound on a loop that the inputs have no say in. */
const MOST_ITERATIONS = 20_000;
/** In any other, this many iterations that no input leaves count as one that some do. */
const CLOSED_PER_OPEN = 8;

/** One loop under way. */
export interface Loop {
  readonly node: ts.IterationStatement;
  scope: Scope;
  /** Tests the condition, leaving the loop where it fails, and runs one iteration elsewhere. */
  iterate(): void;
}

/** Names a loop in every process alike. */
export function loopKey(node: ts.Node): string {
  return `${placeInSource(node)}:${node.pos}`;
}

/** A `let` in a loop's head is a new variable in each iteration, which only a closure can tell. */
function renewed(lifter: Lifter, scope: Scope): Scope {
  const entries = [...scope.variables].map(
    ([name, { cell, isConstant }]) => [name, { cell: lifter.cell(lifter.read(cell)), isConstant }] as const,
  );
  return { ...scope, variables: new Map(entries) };
}

function unroll(lifter: Lifter, loop: Loop): never {
  let [open, bound] = [0, UNROLLINGS[0]];
  for (let count = 1; count <= MOST_ITERATIONS; count++) {
    const before = lifter.path;
    loop.iterate();
    if (lifter.path !== before) open++;
    // Past the last real exit, a test may fold to "go on" for ever on a path that no input takes.
    const isPast = (): boolean => open > bound || (open > 0 && count > CLOSED_PER_OPEN * bound);
    if (isPast()) bound = lifter.unrolling[loopKey(loop.node)] ?? bound;
    if (isPast()) lifter.refuse(`a loop that may run more than ${count - 1} times`, "loop");
  }
  return lifter.refuse("a loop that may never end", "loop");
}

function executeCounted(
  lifter: Lifter,
  node: ts.ForStatement | ts.WhileStatement | ts.DoStatement,
  outer: Scope,
  labels: readonly string[],
): void {
  const { initializer, incrementor } = ts.isForStatement(node)
    ? node
    : { initializer: undefined, incrementor: undefined };
  const condition = ts.isForStatement(node) ? node.condition : node.expression;
  const run = (scope: Scope): Value =>
    lifter.gather((exit) => {
      const runBody = (): Value =>
        lifter.gather((next) =>
          execute(
            lifter,
            node.statement,
            withExit(withExit(loop.scope, "break", [""], exit), "continue", labels, next),
          ),
        );
      const loop: Loop = {
        node,
        scope,
        iterate() {
          const closures = lifter.closures.size;
          const test: Term = condition ? isTruthy(lifter, evaluate(lifter, condition, loop.scope)) : TRUE;
          lifter.only(test, () => lifter.leave(exit));
          runBody();
          if (scope !== outer && lifter.closures.size > closures) loop.scope = renewed(lifter, loop.scope);
          if (incrementor) evaluate(lifter, incrementor, loop.scope);
        },
      };
      if (initializer && ts.isVariableDeclarationList(initializer)) declare(lifter, initializer, scope);
      else if (initializer) evaluate(lifter, initializer, scope);
      if (ts.isDoStatement(node)) runBody();
      lifter.hints.summarise(loop);
      unroll(lifter, loop);
    });
  inScope(lifter, node, outer, run);
}

function executeForOf(
  lifter: Lifter,
  node: ts.ForOfStatement,
  outer: Scope,
  labels: readonly string[],
): void {
  const list = evaluate(lifter, node.expression, outer);
  requireList(lifter, list);
  const { initializer, statement } = node;
  let index = 0;
  lifter.gather((exit) => {
    const visit = (scope: Scope): void => {
      const item = get(lifter, list, index++);
      if (ts.isVariableDeclarationList(initializer))
        bind(lifter, initializer.declarations[0].name, item, scope);
      else placeOf(lifter, initializer, scope).write(item);
      lifter.gather((next) =>
        execute(lifter, statement, withExit(withExit(scope, "break", [""], exit), "continue", labels, next)),
      );
    };
    const iterate = (): void => {
      lifter.only(isTruthy(lifter, binary(lifter, "<", index, get(lifter, list, "length"))), () =>
        lifter.leave(exit),
      );
      inScope(lifter, node, outer, visit);
    };
    unroll(lifter, { node, scope: outer, iterate });
  });
}

export function executeLoop(
  lifter: Lifter,
  node: ts.IterationStatement,
  scope: Scope,
  labels: readonly string[],
): void {
  if (ts.isForOfStatement(node)) executeForOf(lifter, node, scope, labels);
  else if (ts.isForInStatement(node)) lifter.refuse("`for ... in`");
  else executeCounted(lifter, node as ts.ForStatement, scope, labels);
}
