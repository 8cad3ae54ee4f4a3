import { ts } from "ts-morph";
import { not } from "../../ir/logic.ts";
import type { Lifter } from "../lifter.ts";
import type { Exit } from "../machine.ts";
import { isAssignment, isIncrement } from "../source/assignments.ts";
import { describeNode, withoutParentheses } from "../source/syntax.ts";
import {
  isKnownPrimitive,
  isObject,
  SymbolicBoolean,
  SymbolicString,
  typeOf,
  type Value,
} from "../values.ts";
import { call, construct, createClosure } from "./calls.ts";
import { isNullish, isTruthy } from "./conversions.ts";
import { binary, unary } from "./operators.ts";
import { accessedKey, placeOf, propertyKey } from "./patterns.ts";
import { get, has, itemsOf, keysOf } from "./properties.ts";
import { readVariable, type Scope } from "./scope.ts";

const { SyntaxKind } = ts;

const KEYWORDS = new Map<ts.SyntaxKind, Value>([
  [SyntaxKind.TrueKeyword, true],
  [SyntaxKind.FalseKeyword, false],
  [SyntaxKind.NullKeyword, null],
]);

/** `&&`, `||` or `??`. */
function shortCircuit(lifter: Lifter, operator: string, left: Value, right: () => Value): Value {
  const truthy = operator === "??" ? not(isNullish(left)) : isTruthy(lifter, left);
  const kept = (): Value =>
    left instanceof SymbolicBoolean && operator !== "??"
      ? operator === "||"
      : lifter.each(left, (option) => option);
  return operator === "&&" ? lifter.branch(truthy, right, kept) : lifter.branch(truthy, kept, right);
}

function isShortCircuit(operator: string): boolean {
  return operator === "&&" || operator === "||" || operator === "??";
}

function assignment(lifter: Lifter, node: ts.BinaryExpression, operator: string, scope: Scope): Value {
  const place = placeOf(lifter, node.left, scope);
  const right = (): Value => evaluate(lifter, node.right, scope);
  const stored = (value: Value): Value => {
    place.write(value);
    return value;
  };
  if (operator === "") return stored(right());
  if (isShortCircuit(operator)) return shortCircuit(lifter, operator, place.read(), () => stored(right()));
  return stored(binary(lifter, operator, place.read(), right()));
}

function isInstance(lifter: Lifter, value: Value, kind: Value): Value {
  if (
    typeof kind !== "function" ||
    lifter.isCreated(kind) ||
    kind[Symbol.hasInstance] !== Function[Symbol.hasInstance]
  ) {
    return lifter.refuse("`instanceof` with this right-hand side");
  }
  return lifter.each(value, (option) => isObject(option) && option instanceof kind);
}

function binaryExpression(lifter: Lifter, node: ts.BinaryExpression, scope: Scope): Value {
  const operator = ts.tokenToString(node.operatorToken.kind) as string;
  if (isAssignment(node.operatorToken.kind)) return assignment(lifter, node, operator.slice(0, -1), scope);
  const left = evaluate(lifter, node.left, scope);
  if (isShortCircuit(operator))
    return shortCircuit(lifter, operator, left, () => evaluate(lifter, node.right, scope));
  const right = evaluate(lifter, node.right, scope);
  if (operator === ",") return right;
  if (operator === "in") return has(lifter, right, left);
  return operator === "instanceof" ? isInstance(lifter, left, right) : binary(lifter, operator, left, right);
}

function increment(
  lifter: Lifter,
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
  scope: Scope,
): Value {
  const place = placeOf(lifter, node.operand, scope);
  return lifter.each(place.read(), (held) => {
    const isBigint = typeOf(held) === "bigint";
    const before = isBigint ? held : unary(lifter, "+", held);
    const after = binary(
      lifter,
      node.operator === SyntaxKind.PlusPlusToken ? "+" : "-",
      before,
      isBigint ? 1n : 1,
    );
    place.write(after);
    return ts.isPrefixUnaryExpression(node) ? after : before;
  });
}

function evaluateList(lifter: Lifter, nodes: readonly ts.Expression[], scope: Scope): Value[] {
  return nodes.flatMap((node) =>
    ts.isSpreadElement(node)
      ? itemsOf(lifter, evaluate(lifter, node.expression, scope))
      : [evaluate(lifter, node, scope)],
  );
}

/** Evaluates the properties from number `from` on. A spread of several possible objects gives as many results. */
function objectLiteral(
  lifter: Lifter,
  node: ts.ObjectLiteralExpression,
  scope: Scope,
  from = 0,
  before: readonly [string, Value][] = [],
): Value {
  const entries = [...before];
  for (const [i, property] of [...node.properties.entries()].slice(from)) {
    if (ts.isSpreadAssignment(property)) {
      return lifter.each(evaluate(lifter, property.expression, scope), (source) => {
        const keys = isObject(source) || typeOf(source) === "string" ? keysOf(lifter, source) : [];
        const copied = keys.map((key): [string, Value] => [key, get(lifter, source, key)]);
        return objectLiteral(lifter, node, scope, i + 1, [...entries, ...copied]);
      });
    }
    const key = propertyKey(lifter, property.name, scope);
    if (!isKnownPrimitive(key) || typeof key === "symbol" || key === "__proto__" || ts.isAccessor(property)) {
      return lifter.refuse(`the property ${describeNode(property)}`);
    }
    const source = ts.isPropertyAssignment(property) ? property.initializer : property.name;
    entries.push([
      String(key),
      ts.isMethodDeclaration(property)
        ? createClosure(lifter, property, scope)
        : evaluate(lifter, source, scope),
    ]);
  }
  return lifter.createRecord(entries);
}

type Link = ts.AccessExpression | ts.CallExpression;

function isLink(node: ts.Node): node is Link {
  return (
    ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isCallExpression(node)
  );
}

/** The value of an access or a call, with the object that it was read from. `skip` is where `?.` goes. */
function chain(lifter: Lifter, node: ts.Node, scope: Scope, skip: Exit): { value: Value; self?: Value } {
  if (!isLink(node)) return { value: evaluate(lifter, node, scope) };
  const inner = withoutParentheses(node.expression);
  const isOwnChain = inner !== node.expression && ts.isOptionalChain(inner);
  if (isOwnChain && ts.isCallExpression(node))
    return lifter.refuse("a call of an optional chain in parentheses");
  const { value: base, self } = isOwnChain
    ? { value: evaluate(lifter, inner, scope), self: undefined }
    : chain(lifter, inner, scope, skip);
  if (node.questionDotToken) lifter.only(not(isNullish(base)), () => lifter.leave(skip));
  if (ts.isCallExpression(node)) {
    const args = evaluateList(lifter, node.arguments, scope);
    return { value: lifter.within(node, () => call(lifter, base, self, args)) };
  }
  const key = accessedKey(lifter, node, scope);
  return { value: lifter.within(node, () => get(lifter, base, key)), self: base };
}

function template(lifter: Lifter, node: ts.TemplateExpression, scope: Scope): Value {
  return node.templateSpans.reduce<Value>((text, { expression, literal }) => {
    const longer = binary(lifter, "+", text, evaluate(lifter, expression, scope));
    return longer instanceof SymbolicString ? longer : binary(lifter, "+", longer, literal.text);
  }, node.head.text);
}

function evaluateNode(lifter: Lifter, node: ts.Node, scope: Scope): Value {
  if (ts.isIdentifier(node)) return readVariable(lifter, scope, node.text);
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
  if (ts.isStringLiteralLike(node)) return node.text;
  if (KEYWORDS.has(node.kind)) return KEYWORDS.get(node.kind);
  if (ts.isParenthesizedExpression(node)) return evaluate(lifter, node.expression, scope);
  if (ts.isBinaryExpression(node)) return binaryExpression(lifter, node, scope);
  if (isLink(node)) {
    if (!ts.isOptionalChain(node)) return chain(lifter, node, scope, []).value;
    return lifter.gather((skip) => chain(lifter, node, scope, skip).value);
  }
  if (ts.isConditionalExpression(node)) {
    const test = isTruthy(lifter, evaluate(lifter, node.condition, scope));
    return lifter.branch(
      test,
      () => evaluate(lifter, node.whenTrue, scope),
      () => evaluate(lifter, node.whenFalse, scope),
    );
  }
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    const { operator, operand } = node;
    if (isIncrement(node)) return increment(lifter, node, scope);
    return unary(lifter, ts.tokenToString(operator) as string, evaluate(lifter, operand, scope));
  }
  return evaluateRarer(lifter, node, scope);
}

function evaluateRarer(lifter: Lifter, node: ts.Node, scope: Scope): Value {
  if (ts.isTypeOfExpression(node)) return unary(lifter, "typeof", evaluate(lifter, node.expression, scope));
  if (ts.isVoidExpression(node)) return void evaluate(lifter, node.expression, scope);
  if (ts.isObjectLiteralExpression(node)) return objectLiteral(lifter, node, scope);
  if (ts.isArrayLiteralExpression(node))
    return lifter.createArray(evaluateList(lifter, node.elements, scope));
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return createClosure(lifter, node, scope);
  if (ts.isTemplateExpression(node)) return template(lifter, node, scope);
  if (ts.isNewExpression(node)) {
    const callee = evaluate(lifter, node.expression, scope);
    return construct(lifter, callee, evaluateList(lifter, node.arguments ?? [], scope));
  }
  // What a primitive `this` becomes depends on strict mode, and a live arrow function does not reveal its own.
  if (node.kind === SyntaxKind.ThisKeyword)
    return lifter.each(scope.self, (self) => (isObject(self) ? self : lifter.refuse("`this`")));
  return lifter.refuse(describeNode(node));
}

export function evaluate(lifter: Lifter, node: ts.Node, scope: Scope): Value {
  return lifter.within(node, () => evaluateNode(lifter, node, scope));
}
