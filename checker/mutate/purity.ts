// Which functions do nothing but return a result, so that equal results make two of them equivalent.
import { ts } from "ts-morph";
import { boundNames, isAssignment, isStep, walk } from "./syntax.ts";

export type Routine = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };

const PURE_CALL = /^(Math\.(?!random)\w+|(BigInt|Number)(\.\w+)?|.+\.toString)$/s;

export function isRoutine(node: ts.Node): node is Routine {
  return ts.isFunctionLike(node) && "body" in node && node.body !== undefined;
}

/** The functions that a file declares at its top level, by name. */
function topLevelRoutines({ statements }: ts.SourceFile): Map<string, Routine> {
  const named = statements.flatMap((statement): [ts.Node | undefined, ts.Node | undefined][] =>
    ts.isVariableStatement(statement)
      ? statement.declarationList.declarations.map(({ name, initializer }) => [name, initializer])
      : [[ts.isFunctionDeclaration(statement) ? statement.name : undefined, statement]],
  );
  return new Map(
    named.flatMap(([name, node]) => (name && node && isRoutine(node) ? [[name.getText(), node]] : [])),
  );
}

/** Whether a function or a block around `use`, within `routine`, declares its name. */
function isLocal(use: ts.Node, routine: Routine): boolean {
  const declares = (node: ts.Node): boolean => {
    if (ts.isVariableDeclaration(node) || ts.isParameter(node))
      return boundNames(node.name).includes(use.getText());
    const isList = ts.isVariableStatement(node) || ts.isVariableDeclarationList(node);
    return isList && node.forEachChild(declares) === true;
  };
  for (let scope = use.parent; scope !== routine.parent; scope = scope.parent) {
    if (scope.forEachChild(declares)) return true;
  }
  return false;
}

/** The names that a function calls, or undefined if it writes to anything but its own variables. */
function calleesOf(routine: Routine): string[] | undefined {
  const callees: string[] = [];
  let hasEffects = false;
  walk(routine.body, (node) => {
    const written = isAssignment(node) ? node.left : isStep(node) ? node.operand : undefined;
    if (written !== undefined && !isLocal(written, routine)) hasEffects = true;
    if (ts.isDeleteExpression(node)) hasEffects = true;
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) callees.push(node.expression.getText());
    return !ts.isThrowStatement(node);
  });
  return hasEffects ? undefined : callees.filter((callee) => !PURE_CALL.test(callee));
}

/** The top-level functions of a file that certainly have no effects, with their names. */
export function pureRoutines(file: ts.SourceFile): Map<ts.Node, string> {
  const routines = topLevelRoutines(file);
  const callees = new Map([...routines].map(([name, routine]) => [name, calleesOf(routine)]));
  const isPure = (name: string, callers: readonly string[]): boolean =>
    callers.includes(name) ||
    (callees.get(name)?.every((callee) => isPure(callee, [...callers, name])) ?? false);
  return new Map(
    [...routines].filter(([name]) => isPure(name, [])).map(([name, routine]) => [routine, name]),
  );
}
