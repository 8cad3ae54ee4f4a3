// The faults that are planted in an expression: the slips that arithmetic code is prone to.
import { ts } from "ts-morph";
import { isAssignment, isStep } from "./syntax.ts";

export type FaultKind =
  "operator" | "comparison" | "constant" | "shift count" | "dropped term" | "dropped step";

export interface Fault {
  readonly kind: FaultKind;
  /** The new expression as a reader would write it. */
  readonly shown: string;
  /** The same, with whatever parentheses keep its operands apart. */
  readonly code?: string;
}

const OPERATORS: Readonly<Record<string, readonly string[]>> = {
  "+": ["-"],
  "-": ["+"],
  "*": ["+"],
  "/": ["*"],
  "%": ["/"],
  "**": ["*"],
  "&": ["|"],
  "|": ["&"],
  "^": ["|"],
  "<<": [">>"],
  ">>": ["<<"],
  ">>>": ["<<", ">>"],
  "&&": ["||"],
  "||": ["&&"],
};

const COMPARISONS: Readonly<Record<string, readonly string[]>> = {
  "<": ["<=", ">="],
  "<=": ["<", ">"],
  ">": [">=", "<="],
  ">=": [">", "<"],
  "===": ["!=="],
  "!==": ["==="],
  "==": ["!="],
  "!=": ["=="],
};

const COUNTERPARTS: Readonly<Record<string, string>> = {
  "Math.min": "Math.max",
  "Math.max": "Math.min",
  "Math.floor": "Math.ceil",
  "Math.ceil": "Math.floor",
  "BigInt.asUintN": "BigInt.asIntN",
  "BigInt.asIntN": "BigInt.asUintN",
};

/** A sticky bit, a carry or a borrow comes in as the right operand of one of these. */
const ACCUMULATING = ["+", "-", "|", "^"];
const SHIFTS = ["<<", ">>", ">>>"];

function isNumeral(node: ts.Node): node is ts.NumericLiteral | ts.BigIntLiteral {
  return ts.isNumericLiteral(node) || ts.isBigIntLiteral(node);
}

function isText(node: ts.Node): boolean {
  if (ts.isBinaryExpression(node))
    return node.operatorToken.getText() === "+" && [node.left, node.right].some(isText);
  return ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);
}

function isShiftCount(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || parent.right !== node) return false;
  return SHIFTS.includes(parent.operatorToken.getText().replace(/=$/, ""));
}

function inBinary(node: ts.BinaryExpression): Fault[] {
  const [left, right] = [node.left.getText(), node.right.getText()];
  const assigns = isAssignment(node) ? "=" : "";
  const operator = node.operatorToken.getText().slice(0, assigns ? -1 : undefined);
  const swapped = (kind: FaultKind, others: readonly string[] = []): Fault[] =>
    others.map((other) => ({
      kind,
      shown: `${left} ${other}${assigns} ${right}`,
      code: `(${left}) ${other}${assigns} (${right})`,
    }));
  // `x | 0` only says that x is an int32.
  const dropsTerm = ACCUMULATING.includes(operator) && !assigns && right !== "0";
  return [
    ...swapped("operator", OPERATORS[operator]),
    ...swapped("comparison", COMPARISONS[operator]),
    ...(dropsTerm ? [{ kind: "dropped term", shown: left } as const] : []),
  ];
}

function inNumeral(node: ts.NumericLiteral | ts.BigIntLiteral): Fault[] {
  const kind = isShiftCount(node) ? "shift count" : "constant";
  const suffix = ts.isBigIntLiteral(node) ? "n" : "";
  const value = suffix ? BigInt(node.text.slice(0, -1)) : Number(node.text);
  if (typeof value === "number" && !Number.isSafeInteger(value)) return [{ kind, shown: String(value * 2) }];
  const [prefix, radix] = /^0x/i.test(node.getText()) ? ["0x", 16] : ["", 10];
  return [BigInt(value) + 1n, BigInt(value) - 1n]
    .filter((neighbour) => neighbour >= 0n)
    .map((neighbour) => ({ kind, shown: `${prefix}${neighbour.toString(radix)}${suffix}` }));
}

function ofItsForm(node: ts.Expression): Fault[] {
  if (ts.isBinaryExpression(node)) return isText(node) ? [] : inBinary(node);
  if (isNumeral(node)) return inNumeral(node);
  if (node.kind === ts.SyntaxKind.TrueKeyword) return [{ kind: "constant", shown: "false" }];
  if (node.kind === ts.SyntaxKind.FalseKeyword) return [{ kind: "constant", shown: "true" }];
  if (ts.isPrefixUnaryExpression(node) && !/^(\+\+|--)/.test(node.getText()))
    return [{ kind: "operator", shown: node.operand.getText() }];
  if (!ts.isCallExpression(node)) return [];
  const callee = node.expression.getText();
  if (!Object.hasOwn(COUNTERPARTS, callee)) return [];
  return [{ kind: "operator", shown: COUNTERPARTS[callee] + node.getText().slice(callee.length) }];
}

function ofItsPlace(node: ts.Expression): Fault[] {
  const { parent } = node;
  const text = node.getText();
  // -~x is x + 1 for numbers and bigints alike.
  if (isShiftCount(node) && !isNumeral(node))
    return [{ kind: "shift count", shown: `(${text} + 1)`, code: `-~(${text})` }];
  if (ts.isIfStatement(parent) && parent.elseStatement === undefined)
    return [{ kind: "dropped step", shown: "false" }];
  const updates = isStep(node) || (isAssignment(node) && node.operatorToken.getText() !== "=");
  const isEffect = ts.isExpressionStatement(parent) && (updates || ts.isCallExpression(node));
  return isEffect && !text.startsWith("super") ? [{ kind: "dropped step", shown: "", code: "0" }] : [];
}

export function faultsIn(node: ts.Expression): Fault[] {
  return [...ofItsForm(node), ...ofItsPlace(node)];
}
