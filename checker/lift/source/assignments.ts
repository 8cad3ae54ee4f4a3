// Finds code that can change a captured variable or object after loading. What it can change is not a constant.
import { ts } from "ts-morph";
import { type Declaration, resolve } from "./declarations.ts";
import { isFunction, walk, withoutParentheses } from "./syntax.ts";

/** A key that is computed, and so may be any. */
export const ANY_KEY = "*";

/** A write to `root.keys[0].keys[1]...`; with no keys, to the variable itself. */
interface Write {
  readonly node: ts.Node;
  readonly keys: readonly string[];
}

interface Index {
  /** By the name at the root of the target, or `this`. */
  readonly writes: Map<string, Write[]>;
  readonly mentions: Map<string, ts.Identifier[]>;
}

const MUTATORS =
  /^(fill|push|pop|shift|unshift|splice|sort|reverse|copyWithin|set|set(Big)?(Ui|I)nt\d+|setFloat\d+)$/;
const EAGER_METHODS = /^(forEach|map|flatMap|from|reduce|filter)$/;

const indexes = new WeakMap<ts.SourceFile, Index>();

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}

function noteWrite(index: Index, given: ts.Node, keys: readonly string[] = []): void {
  const node = withoutParentheses(given);
  if (ts.isIdentifier(node)) append(index.writes, node.text, { node, keys });
  else if (node.kind === ts.SyntaxKind.ThisKeyword) append(index.writes, "this", { node, keys });
  else if (ts.isPropertyAccessExpression(node)) noteWrite(index, node.expression, [node.name.text, ...keys]);
  else if (ts.isElementAccessExpression(node)) {
    const key = node.argumentExpression;
    noteWrite(index, node.expression, [
      ts.isNumericLiteral(key) || ts.isStringLiteral(key) ? key.text : ANY_KEY,
      ...keys,
    ]);
  } else if (keys.length === 0) {
    // A destructuring pattern: every name in it may be a target.
    ts.forEachChild(node, (child) => noteWrite(index, child));
  }
}

export function isAssignment(kind: ts.SyntaxKind): boolean {
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

export function isIncrement(node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  if (!ts.isPrefixUnaryExpression(node) && !ts.isPostfixUnaryExpression(node)) return false;
  return node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken;
}

function noteNode(index: Index, node: ts.Node): void {
  if (ts.isIdentifier(node)) append(index.mentions, node.text, node);
  else if (ts.isBinaryExpression(node) && isAssignment(node.operatorToken.kind)) noteWrite(index, node.left);
  else if (isIncrement(node)) noteWrite(index, node.operand);
  else if (ts.isDeleteExpression(node)) noteWrite(index, node.expression);
  else if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    if (!ts.isVariableDeclarationList(node.initializer)) noteWrite(index, node.initializer);
  } else if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
    const { expression: owner, name } = node.expression;
    if (MUTATORS.test(name.text)) noteWrite(index, owner, [ANY_KEY]);
    if (name.text === "assign" && node.arguments.length > 0) noteWrite(index, node.arguments[0], [ANY_KEY]);
  }
}

function indexOf(tree: ts.SourceFile): Index {
  const known = indexes.get(tree);
  if (known !== undefined) return known;
  const index: Index = { writes: new Map(), mentions: new Map() };
  walk(tree, (node) => {
    noteNode(index, node);
    return true;
  });
  indexes.set(tree, index);
  return index;
}

function functionAround(node: ts.Node): ts.Node {
  const isBoundary = (outer: ts.Node): boolean =>
    isFunction(outer) || ts.isSourceFile(outer) || ts.isPropertyDeclaration(outer);
  return ts.findAncestor(node.parent, isBoundary) ?? node;
}

/** Whether `node` is called on the spot, or is the callback of a method that calls it before returning. */
function isCalledAtOnce(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return isCalledAtOnce(parent);
  if (!ts.isCallExpression(parent)) return false;
  const callee = parent.expression;
  return callee === node || (ts.isPropertyAccessExpression(callee) && EAGER_METHODS.test(callee.name.text));
}

/** Whether `node` can run only while `owner`, a function or a whole file, is itself running. */
function runsOnlyWithin(node: ts.Node, owner: ts.Node, seen: ReadonlySet<ts.Node> = new Set()): boolean {
  const fn = functionAround(node);
  if (fn === owner || seen.has(fn)) return true;
  if (!isFunction(fn)) return false;
  const further = new Set([...seen, fn]);
  if (isCalledAtOnce(fn)) return runsOnlyWithin(fn, owner, further);
  const holder = ts.isFunctionDeclaration(fn) ? fn : fn.parent;
  if (!ts.isFunctionDeclaration(holder) && !ts.isVariableDeclaration(holder)) return false;
  const { name } = holder;
  if (name === undefined || !ts.isIdentifier(name)) return false;
  if (ts.getCombinedModifierFlags(holder) & ts.ModifierFlags.Export) return false;
  const uses = indexOf(node.getSourceFile()).mentions.get(name.text) ?? [];
  return uses.every((use) => use === name || (isCalledAtOnce(use) && runsOnlyWithin(use, owner, further)));
}

function writesTo(tree: ts.SourceFile, root: string, keys: readonly string[]): Write[] {
  const matches = (write: Write): boolean =>
    write.keys.length === keys.length &&
    write.keys.every((key, i) => key === keys[i] || key === ANY_KEY || keys[i] === ANY_KEY);
  return (indexOf(tree).writes.get(root) ?? []).filter(matches);
}

/** Code that can write a variable, or the property of it that `keys` lead to, after its scope has been set up. */
export function laterWriter(declaration: Declaration, keys: readonly string[]): ts.Node | undefined {
  const { name, scope } = declaration;
  if (keys.length === 0 && declaration.kind === "const") return undefined;
  const owner = isFunction(scope) ? scope : functionAround(scope);
  const isLater = ({ node }: Write): boolean =>
    resolve(name, node) === declaration && !runsOnlyWithin(node, owner);
  return writesTo(scope.getSourceFile(), name, keys).find(isLater)?.node;
}

/** Code in `tree` that can write `this[key]` or `exports[key]` after construction and loading. */
export function laterWritersThrough(tree: ts.SourceFile, root: "this" | "exports", key: string): ts.Node[] {
  const isLater = ({ node, keys }: Write): boolean =>
    keys.at(-1) === key && !ts.isConstructorDeclaration(functionAround(node)) && !runsOnlyWithin(node, tree);
  const throughModule = root === "exports" ? writesTo(tree, "module", [root, key]) : [];
  return [...writesTo(tree, root, [key]), ...throughModule].filter(isLater).map(({ node }) => node);
}
