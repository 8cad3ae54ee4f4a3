// Destructuring, in declarations and in assignments.
import { ts } from "ts-morph";
import { not } from "../../ir/logic.ts";
import type { Lifter } from "../lifter.ts";
import { withoutParentheses } from "../source/syntax.ts";
import type { Value } from "../values.ts";
import { isNullish } from "./conversions.ts";
import { evaluate } from "./expressions.ts";
import { identical } from "./operators.ts";
import { get, itemsOf, keysOf, requireList, set } from "./properties.ts";
import { assignVariable, lookUp, readVariable, type Scope } from "./scope.ts";

/** Something that can be assigned, with its object and key already evaluated. */
export interface Place {
  read(): Value;
  write(value: Value): void;
}

export function propertyKey(lifter: Lifter, name: ts.PropertyName, scope: Scope): Value {
  if (ts.isComputedPropertyName(name)) return evaluate(lifter, name.expression, scope);
  return ts.isPrivateIdentifier(name) ? lifter.refuse("a private member") : name.text;
}

export function withDefault(
  lifter: Lifter,
  value: Value,
  fallback: ts.Expression | undefined,
  scope: Scope,
): Value {
  if (fallback === undefined) return value;
  return lifter.branch(
    identical(lifter, value, undefined),
    () => evaluate(lifter, fallback, scope),
    () => lifter.each(value, (option) => option),
  );
}

function bindObject(lifter: Lifter, pattern: ts.ObjectBindingPattern, source: Value, scope: Scope): void {
  lifter.only(not(isNullish(source)), () => lifter.fail(TypeError));
  const taken: string[] = [];
  for (const { name, propertyName, initializer, dotDotDotToken } of pattern.elements) {
    if (dotDotDotToken !== undefined) {
      const rest = keysOf(lifter, source).filter((key) => !taken.includes(key));
      bind(lifter, name, lifter.createRecord(rest.map((key) => [key, get(lifter, source, key)])), scope);
      continue;
    }
    const key = propertyKey(lifter, propertyName ?? (name as ts.Identifier), scope);
    taken.push(String(key));
    bind(lifter, name, withDefault(lifter, get(lifter, source, key), initializer, scope), scope);
  }
}

/** Gives the variables that `target` declares their values. */
export function bind(lifter: Lifter, target: ts.BindingName, source: Value, scope: Scope): void {
  if (ts.isIdentifier(target)) lifter.write(lookUp(lifter, scope, target.text).cell, source);
  else if (ts.isObjectBindingPattern(target)) bindObject(lifter, target, source, scope);
  else {
    requireList(lifter, source);
    for (const [i, element] of target.elements.entries()) {
      if (!ts.isBindingElement(element)) continue;
      const item = element.dotDotDotToken
        ? lifter.createArray(itemsOf(lifter, source).slice(i))
        : get(lifter, source, i);
      bind(lifter, element.name, withDefault(lifter, item, element.initializer, scope), scope);
    }
  }
}

function assignParts(
  lifter: Lifter,
  pattern: ts.ArrayLiteralExpression | ts.ObjectLiteralExpression,
  source: Value,
  scope: Scope,
): void {
  if (ts.isArrayLiteralExpression(pattern)) {
    requireList(lifter, source);
    for (const [i, element] of pattern.elements.entries()) {
      if (!ts.isOmittedExpression(element)) placeOf(lifter, element, scope).write(get(lifter, source, i));
    }
    return;
  }
  lifter.only(not(isNullish(source)), () => lifter.fail(TypeError));
  for (const property of pattern.properties) {
    const isShort = ts.isShorthandPropertyAssignment(property) && !property.objectAssignmentInitializer;
    if (!isShort && !ts.isPropertyAssignment(property)) lifter.refuse("this kind of pattern");
    const key = propertyKey(lifter, property.name, scope);
    placeOf(lifter, ts.isPropertyAssignment(property) ? property.initializer : property.name, scope).write(
      get(lifter, source, key),
    );
  }
}

export function placeOf(lifter: Lifter, given: ts.Node, scope: Scope): Place {
  const node = withoutParentheses(given);
  if (ts.isIdentifier(node)) {
    return {
      read: () => lifter.within(node, () => readVariable(lifter, scope, node.text)),
      write: (value) => assignVariable(lifter, scope, node.text, value),
    };
  }
  if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) {
    return { read: () => undefined, write: (value) => assignParts(lifter, node, value, scope) };
  }
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node))
    return lifter.refuse("this kind of pattern");
  const object = evaluate(lifter, node.expression, scope);
  const key = accessedKey(lifter, node, scope);
  return {
    read: () => lifter.within(node, () => get(lifter, object, key)),
    write: (value) => set(lifter, object, key, value),
  };
}

export function accessedKey(lifter: Lifter, node: ts.AccessExpression, scope: Scope): Value {
  return ts.isPropertyAccessExpression(node)
    ? propertyKey(lifter, node.name, scope)
    : evaluate(lifter, node.argumentExpression, scope);
}
