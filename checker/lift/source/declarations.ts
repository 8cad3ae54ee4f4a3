// Which names each scope declares, and so which declaration a name refers to.
import { ts } from "ts-morph";
import { isFunction, walk } from "./syntax.ts";

export type DeclarationKind = "var" | "let" | "const" | "function" | "parameter" | "import";

export interface Declaration {
  readonly name: string;
  readonly kind: DeclarationKind;
  readonly node: ts.Node;
  /** The node whose scope it is in. */
  readonly scope: ts.Node;
}

const declared = new WeakMap<ts.Node, ReadonlyMap<string, Declaration>>();

function namesIn(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return [...name.elements].flatMap((element) => (ts.isBindingElement(element) ? namesIn(element.name) : []));
}

export function kindOf(list: ts.VariableDeclarationList): "var" | "let" | "const" {
  return list.flags & ts.NodeFlags.Const ? "const" : list.flags & ts.NodeFlags.Let ? "let" : "var";
}

/** The statements, or the loop head, whose `let`, `const` and function declarations belong to `scope`. */
function membersOf(scope: ts.Node): readonly ts.Node[] {
  if (isFunction(scope))
    return scope.body !== undefined && ts.isBlock(scope.body) ? scope.body.statements : [];
  if (ts.isBlock(scope)) return isFunction(scope.parent) ? [] : scope.statements;
  if (ts.isSourceFile(scope)) return scope.statements;
  if (ts.isCaseBlock(scope)) return scope.clauses.flatMap((clause) => [...clause.statements]);
  const isLoop = ts.isForStatement(scope) || ts.isForOfStatement(scope) || ts.isForInStatement(scope);
  return isLoop && scope.initializer !== undefined ? [scope.initializer] : [];
}

function findDeclarations(scope: ts.Node): Map<string, Declaration> {
  const found = new Map<string, Declaration>();
  const declare = (names: ts.BindingName | undefined, kind: DeclarationKind, node: ts.Node): void => {
    for (const name of names === undefined ? [] : namesIn(names))
      found.set(name, { name, kind, node, scope });
  };
  const declareList = (list: ts.VariableDeclarationList): void => {
    for (const node of list.declarations) declare(node.name, kindOf(list), node);
  };
  if (ts.isFunctionExpression(scope) || ts.isClassExpression(scope)) declare(scope.name, "const", scope);
  if (ts.isCatchClause(scope)) declare(scope.variableDeclaration?.name, "let", scope);
  if (isFunction(scope) || ts.isSourceFile(scope)) {
    walk(scope, (node) => {
      if (ts.isVariableDeclarationList(node) && kindOf(node) === "var") declareList(node);
      if (ts.isImportClause(node) || ts.isImportSpecifier(node) || ts.isNamespaceImport(node)) {
        declare(node.name, "import", node);
      }
      return !ts.isExpression(node) && !isFunction(node);
    });
  }
  if (isFunction(scope)) for (const node of scope.parameters) declare(node.name, "parameter", node);
  for (const member of membersOf(scope)) {
    const list = ts.isVariableStatement(member) ? member.declarationList : member;
    if (ts.isVariableDeclarationList(list) && kindOf(list) !== "var") declareList(list);
    if (ts.isFunctionDeclaration(member)) declare(member.name, "function", member);
    if (ts.isClassDeclaration(member)) declare(member.name, "let", member);
  }
  return found;
}

export function declarationsOf(scope: ts.Node): ReadonlyMap<string, Declaration> {
  let found = declared.get(scope);
  if (found === undefined) {
    found = findDeclarations(scope);
    declared.set(scope, found);
  }
  return found;
}

/** The declaration that `name` refers to at `node`; undefined for a global or a name that the loader provides. */
export function resolve(name: string, node: ts.Node): Declaration | undefined {
  for (let scope: ts.Node | undefined = node.parent; scope !== undefined; scope = scope.parent) {
    const declaration =
      ts.isExpression(scope) && !isFunction(scope) && !ts.isClassLike(scope)
        ? undefined
        : declarationsOf(scope).get(name);
    if (declaration !== undefined) return declaration;
  }
  return undefined;
}
