// Calls and `new`: the callee's own source is run in place.
import { ts } from "ts-morph";
import { boundOf } from "../../reflect.ts";
import { builtinCall, builtinConstruct } from "../library/library.ts";
import type { Closure, Lifter } from "../lifter.ts";
import { declarationsOf } from "../source/declarations.ts";
import { type FunctionNode, isFunction, nodeOf } from "../source/syntax.ts";
import { isObject, UNINITIALISED, type Value } from "../values.ts";
import { evaluate } from "./expressions.ts";
import { bind, propertyKey, withDefault } from "./patterns.ts";
import { get, set } from "./properties.ts";
import { type Scope, scopeAround, type Variable } from "./scope.ts";
import { executeAll } from "./statements.ts";

const MAX_DEPTH = 120;

/** A function that lifted code creates. The carrier is never run. */
export function createClosure(lifter: Lifter, node: FunctionNode, scope: Scope): object {
  const carrier = lifter.create(() => undefined);
  lifter.closures.set(carrier, { node, scope });
  return carrier;
}

/** Runs `body` in a scope with the variables that `node` declares, its functions already defined. */
export function inScope(
  lifter: Lifter,
  node: ts.Node,
  outer: Scope,
  body: (scope: Scope) => Value,
  callee?: object,
): Value {
  const declarations = declarationsOf(node);
  if (declarations.size === 0) return body(outer);
  const variables = new Map<string, Variable>();
  const scope: Scope = { variables, parent: outer, self: outer.self, exits: outer.exits };
  for (const { name, kind, node: declaring } of declarations.values()) {
    let initial: Value = kind === "var" ? undefined : UNINITIALISED;
    if (kind === "function") initial = createClosure(lifter, declaring as FunctionNode, scope);
    if (declaring === node && callee !== undefined) initial = callee;
    variables.set(name, { cell: lifter.cell(initial), isConstant: kind === "const" });
  }
  const closures = lifter.closures.size;
  const hasFunctions = [...declarations.values()].some(({ kind }) => kind === "function");
  const result = body(scope);
  if (lifter.closures.size === closures && !hasFunctions)
    lifter.forget([...variables.values()].map(({ cell }) => cell));
  return result;
}

function bindParameters(lifter: Lifter, node: FunctionNode, scope: Scope, args: readonly Value[]): void {
  for (const [i, { name, initializer, dotDotDotToken }] of node.parameters.entries()) {
    const given = dotDotDotToken === undefined ? args[i] : lifter.createArray(args.slice(i));
    bind(lifter, name, withDefault(lifter, given, initializer, scope), scope);
  }
}

function run(
  lifter: Lifter,
  fn: object,
  { node, scope: outer }: Closure,
  self: Value,
  args: readonly Value[],
): Value {
  const { body } = node;
  const isAsync = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async;
  if (body === undefined || isAsync || node.asteriskToken)
    return lifter.refuse("an async function or a generator");
  if (lifter.depth >= MAX_DEPTH) return lifter.refuse(`calls nested more than ${MAX_DEPTH} deep`);
  lifter.outside.trees.add(node.getSourceFile());
  const around: Scope = {
    variables: new Map(),
    parent: outer,
    self: ts.isArrowFunction(node) ? outer.self : self,
    exits: {},
  };
  const runBody = (scope: Scope): Value => {
    bindParameters(lifter, node, scope, args);
    if (!ts.isBlock(body)) return evaluate(lifter, body, scope);
    return lifter.gather((exit) =>
      executeAll(lifter, body.statements, { ...scope, exits: { return: exit } }),
    );
  };
  lifter.depth++;
  try {
    return inScope(lifter, node, around, runBody, fn);
  } finally {
    lifter.depth--;
  }
}

/** Runs the function itself, whatever contract it has. */
export function callBody(lifter: Lifter, fn: object, self: Value, args: readonly Value[]): Value {
  const closure = lifter.closures.get(fn);
  if (closure !== undefined) return run(lifter, fn, closure, self, args);
  const node = nodeOf(fn);
  if (node !== undefined) {
    if (!isFunction(node)) return lifter.fail(TypeError);
    return lifter.probes.around(fn, self, args, () =>
      run(lifter, fn, { node, scope: scopeAround(fn, node) }, self, args),
    );
  }
  const bound = boundOf(fn as () => unknown);
  if (bound !== undefined) return call(lifter, bound.target, bound.self, [...bound.args, ...args]);
  return builtinCall(lifter, fn, self, args);
}

export function call(lifter: Lifter, callee: Value, self: Value, args: readonly Value[]): Value {
  return lifter.each(callee, (fn) => {
    if (typeof fn !== "function") return lifter.fail(TypeError);
    return lifter.hints.covers(fn) ? lifter.hints.call(fn, self, args) : callBody(lifter, fn, self, args);
  });
}

function initialise(
  lifter: Lifter,
  fn: object,
  node: ts.ClassLikeDeclaration,
  self: object,
  args: readonly Value[],
): Value {
  if (node.heritageClauses !== undefined) return lifter.refuse("`new` on a class that extends another");
  const scope: Scope = { ...scopeAround(fn, node.members[0] ?? node), self };
  for (const member of node.members) {
    if (!ts.isPropertyDeclaration(member) || ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static)
      continue;
    if (ts.isComputedPropertyName(member.name)) return lifter.refuse("a computed field name");
    const value = member.initializer && evaluate(lifter, member.initializer, scope);
    set(lifter, self, propertyKey(lifter, member.name, scope), value);
  }
  const constructing = node.members.find(ts.isConstructorDeclaration);
  return constructing && run(lifter, fn, { node: constructing, scope }, self, args);
}

export function construct(lifter: Lifter, callee: Value, args: readonly Value[]): Value {
  return lifter.each(callee, (fn) => {
    if (typeof fn !== "function" || lifter.isCreated(fn)) return lifter.refuse("`new` on this kind of value");
    const node = nodeOf(fn);
    if (node === undefined) return builtinConstruct(lifter, fn, args);
    const prototype = get(lifter, fn, "prototype");
    if (!isObject(prototype)) return lifter.refuse("`new` on a function that is not a constructor");
    const self = lifter.createRecord([], prototype);
    const result = isFunction(node)
      ? callBody(lifter, fn, self, args)
      : initialise(lifter, fn, node, self, args);
    return lifter.each(result, (option) => (isObject(option) ? option : self));
  });
}
