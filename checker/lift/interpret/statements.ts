import { ts } from "ts-morph";
import { not } from "../../ir/logic.ts";
import type { Lifter } from "../lifter.ts";
import type { Exit } from "../machine.ts";
import { kindOf } from "../source/declarations.ts";
import { describeNode } from "../source/syntax.ts";
import type { Value } from "../values.ts";
import { inScope } from "./calls.ts";
import { isTruthy } from "./conversions.ts";
import { evaluate } from "./expressions.ts";
import { executeLoop } from "./loops.ts";
import { identical } from "./operators.ts";
import { bind } from "./patterns.ts";
import type { Scope } from "./scope.ts";

/** `scope`, with `exit` as where `keyword` goes under each of `labels`. */
export function withExit(
  scope: Scope,
  keyword: "break" | "continue",
  labels: readonly string[],
  exit: Exit,
): Scope {
  const added = Object.fromEntries(labels.map((label) => [`${keyword} ${label}`, exit]));
  return { ...scope, exits: { ...scope.exits, ...added } };
}

export function declare(lifter: Lifter, list: ts.VariableDeclarationList, scope: Scope): void {
  for (const { name, initializer } of list.declarations) {
    if (initializer === undefined && kindOf(list) === "var") continue;
    bind(lifter, name, initializer && evaluate(lifter, initializer, scope), scope);
  }
}

/** Jumps to the first clause that matches, else to the default, else out. */
function jumpToClause(
  lifter: Lifter,
  clauses: readonly ts.CaseOrDefaultClause[],
  value: Value,
  scope: Scope,
  enter: readonly Exit[],
): void {
  for (const [i, clause] of clauses.entries()) {
    if (ts.isDefaultClause(clause)) continue;
    const matches = identical(lifter, value, evaluate(lifter, clause.expression, scope));
    lifter.only(not(matches), () => lifter.leave(enter[i]));
  }
  const fallback = clauses.findIndex(ts.isDefaultClause);
  lifter.leave(fallback < 0 ? scope.exits["break "] : enter[fallback]);
}

/** A jump to a clause leaves a block that ends just before it, so that falling through needs nothing more. */
function executeSwitch(lifter: Lifter, { expression, caseBlock }: ts.SwitchStatement, outer: Scope): void {
  const value = evaluate(lifter, expression, outer);
  const { clauses } = caseBlock;
  const through = (count: number, scope: Scope, enter: readonly Exit[]): void => {
    if (count === 0) jumpToClause(lifter, clauses, value, scope, enter);
    lifter.gather((exit) => through(count - 1, scope, [exit, ...enter]));
    executeAll(lifter, clauses[count - 1].statements, scope);
  };
  inScope(lifter, caseBlock, outer, (scope) =>
    lifter.gather((exit) => through(clauses.length, withExit(scope, "break", [""], exit), [])),
  );
}

function executeTry(
  lifter: Lifter,
  { tryBlock, catchClause, finallyBlock }: ts.TryStatement,
  scope: Scope,
): void {
  if (finallyBlock !== undefined || catchClause === undefined) lifter.refuse("`finally`");
  const outer = lifter.handler;
  lifter.gather((done) => {
    const error = lifter.gather((caught) => {
      lifter.handler = caught;
      execute(lifter, tryBlock, scope);
      lifter.leave(done);
    });
    lifter.handler = outer;
    inScope(lifter, catchClause, scope, (inner) => {
      if (catchClause.variableDeclaration) bind(lifter, catchClause.variableDeclaration.name, error, inner);
      execute(lifter, catchClause.block, inner);
    });
  });
}

function executeNode(lifter: Lifter, node: ts.Statement, scope: Scope, labels: readonly string[]): void {
  if (ts.isExpressionStatement(node)) evaluate(lifter, node.expression, scope);
  else if (ts.isVariableStatement(node)) declare(lifter, node.declarationList, scope);
  else if (ts.isReturnStatement(node)) {
    lifter.leave(scope.exits.return, node.expression && evaluate(lifter, node.expression, scope));
  } else if (ts.isIfStatement(node)) {
    lifter.branch(
      isTruthy(lifter, evaluate(lifter, node.expression, scope)),
      () => execute(lifter, node.thenStatement, scope),
      () => node.elseStatement && execute(lifter, node.elseStatement, scope),
    );
  } else if (ts.isBlock(node))
    inScope(lifter, node, scope, (inner) => executeAll(lifter, node.statements, inner));
  else if (ts.isBreakOrContinueStatement(node)) {
    lifter.leave(
      scope.exits[`${ts.isBreakStatement(node) ? "break" : "continue"} ${node.label?.text ?? ""}`],
    );
  } else if (ts.isIterationStatement(node, false)) executeLoop(lifter, node, scope, ["", ...labels]);
  else if (ts.isSwitchStatement(node)) executeSwitch(lifter, node, scope);
  else if (ts.isLabeledStatement(node)) {
    const { text } = node.label;
    lifter.gather((exit) =>
      execute(lifter, node.statement, withExit(scope, "break", [text], exit), [...labels, text]),
    );
  } else if (ts.isThrowStatement(node)) {
    // An exception that nothing catches fails the claim whatever it says, so its message need not be lifted.
    lifter.raise(lifter.handler && evaluate(lifter, node.expression, scope));
  } else if (ts.isTryStatement(node)) executeTry(lifter, node, scope);
  else if (!ts.isFunctionDeclaration(node) && !ts.isEmptyStatement(node)) lifter.refuse(describeNode(node));
}

export function execute(
  lifter: Lifter,
  node: ts.Statement,
  scope: Scope,
  labels: readonly string[] = [],
): void {
  lifter.within(node, () => executeNode(lifter, node, scope, labels));
}

export function executeAll(lifter: Lifter, statements: readonly ts.Statement[], scope: Scope): void {
  for (const statement of statements) execute(lifter, statement, scope);
}
