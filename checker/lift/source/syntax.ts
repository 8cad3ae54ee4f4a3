// The syntax tree of the code that runs: the text comes from the engine, so it is never a stale or other copy.
import { ts } from "ts-morph";
import { definitionOf, type Script } from "../../reflect.ts";

export type FunctionNode = ts.FunctionLikeDeclaration;

const trees = new WeakMap<Script, ts.SourceFile>();
const scripts = new WeakMap<ts.SourceFile, Script>();
const definitions = new WeakMap<object, FunctionNode | ts.ClassLikeDeclaration | undefined>();

export function treeOf(script: Script): ts.SourceFile {
  let tree = trees.get(script);
  if (tree === undefined) {
    const options = {
      languageVersion: ts.ScriptTarget.ESNext,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    };
    tree = ts.createSourceFile("script.js", script.source, options, true, ts.ScriptKind.JS);
    trees.set(script, tree);
    scripts.set(tree, script);
  }
  return tree;
}

export function scriptOf(node: ts.Node): Script {
  return scripts.get(node.getSourceFile()) as Script;
}

/** "file:line", through source maps. */
export function placeOf(node: ts.Node): string {
  const { file, line } = scriptOf(node).place(node.getStart());
  return `${file}:${line}`;
}

export function isFunction(node: ts.Node): node is FunctionNode {
  return ts.isFunctionLike(node);
}

export function withoutParentheses(node: ts.Node): ts.Node {
  return ts.isParenthesizedExpression(node) ? withoutParentheses(node.expression) : node;
}

/** Calls `visit` on every node below `root`, and below those for which it returns true. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean): void {
  ts.forEachChild(root, (child) => {
    if (visit(child)) walk(child, visit);
  });
}

function findDefinition(fn: () => unknown): FunctionNode | ts.ClassLikeDeclaration | undefined {
  const definition = definitionOf(fn);
  if (definition === undefined) return undefined;
  const { script, offset } = definition;
  const text = Function.prototype.toString.call(fn);
  let found: FunctionNode | ts.ClassLikeDeclaration | undefined;
  walk(treeOf(script), (node) => {
    if (offset < node.pos || offset >= node.end) return false;
    const isCandidate = isFunction(node) || ts.isClassLike(node);
    if (isCandidate && found === undefined && node.getText().endsWith(text)) {
      // An arrow function's text can end with that of another, but only its own starts with the modifiers alone.
      const lead = node.getText().slice(0, -text.length);
      if (/^((export|default|static)\s+)*$/.test(lead)) found = node;
    }
    return true;
  });
  return found;
}

/** The function or class that `fn` was made from; undefined if it is native or bound. */
export function nodeOf(fn: object): FunctionNode | ts.ClassLikeDeclaration | undefined {
  if (!definitions.has(fn)) definitions.set(fn, findDefinition(fn as () => unknown));
  return definitions.get(fn);
}

/** A short name for a construct, for messages. */
export function describeNode(node: ts.Node): string {
  const MAX_LENGTH = 48;
  const text = node.getText().replace(/\s+/g, " ");
  return `\`${text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}...` : text}\``;
}
