// Unary and binary operators on any values.
import { negate, plus } from "../../ir/arithmetic.ts";
import { asInt } from "../../ir/bitwise.ts";
import { and, eq, lt, not, or, truth } from "../../ir/logic.ts";
import { FALSE, type Term } from "../../ir/term.ts";
import * as real from "../double/arithmetic.ts";
import { type Double, fromSigned } from "../double/double.ts";
import type { Lifter } from "../lifter.ts";
import {
  bigintValue,
  booleanValue,
  doubleOf,
  isKnownPrimitive,
  isObject,
  numberValue,
  optionsOf,
  Symbolic,
  SymbolicString,
  termOf,
  typeOf,
  type Value,
} from "../values.ts";
import { BIGINT_OPERATORS } from "./bigints.ts";
import { integerValue, isNullish, isTruthy, toDouble, toWord } from "./conversions.ts";
import { NUMBER_OPERATORS } from "./numbers.ts";

/** The operators as the host computes them, for operands that are known. */
const KNOWN: Readonly<Record<string, (x: number, y: number) => unknown>> = {
  "+": (x, y) => x + y,
  "-": (x, y) => x - y,
  "*": (x, y) => x * y,
  "/": (x, y) => x / y,
  "%": (x, y) => x % y,
  "**": (x, y) => x ** y,
  "&": (x, y) => x & y,
  "|": (x, y) => x | y,
  "^": (x, y) => x ^ y,
  "<<": (x, y) => x << y,
  ">>": (x, y) => x >> y,
  ">>>": (x, y) => x >>> y,
  "<": (x, y) => x < y,
  "<=": (x, y) => x <= y,
  ">": (x, y) => x > y,
  ">=": (x, y) => x >= y,
  // biome-ignore lint/suspicious/noDoubleEquals: this is the operator being defined
  "==": (x, y) => x == y,
};

/** Runs host code whose exception, if any, is one that the lifted code would see. */
export function onHost(lifter: Lifter, compute: () => Value): Value {
  let kind: ErrorConstructor;
  try {
    return compute();
  } catch (error) {
    kind = (error as Error).constructor as ErrorConstructor;
  }
  return lifter.fail(kind);
}

/** Comparisons need no rounding, so a bigint can stand as a number of any precision. */
function comparable(lifter: Lifter, value: Value): Double {
  if (typeof value === "string") return lifter.refuse("a comparison with a string");
  return typeOf(value) === "bigint" ? fromSigned(termOf(value)) : toDouble(lifter, value);
}

function compare(lifter: Lifter, operator: string, first: Value, second: Value): Term {
  if (operator[0] === ">") return compare(lifter, operator.replace(">", "<"), second, first);
  if (operator === "==" && or(isNullish(first), isNullish(second)) !== FALSE) return FALSE;
  if (operator === "==" && isObject(first) && isObject(second)) return truth(first === second);
  if (typeOf(first) === "bigint" && typeOf(second) === "bigint") {
    const [x, y] = [termOf(first), termOf(second)];
    return operator === "==" ? eq(x, y) : operator === "<" ? lt(x, y) : not(lt(y, x));
  }
  const [x, y] = [comparable(lifter, first), comparable(lifter, second)];
  if (operator === "==") return real.equal(x, y);
  return operator === "<" ? real.less(x, y) : and(not(x.nan), not(y.nan), not(real.less(y, x)));
}

/** `===`, or Object.is if `numbers` is `same`, on any values. */
export function identical(lifter: Lifter, first: Value, second: Value, numbers = real.equal): Term {
  const matches = (x: Value, y: Value): Term => {
    const type = typeOf(x);
    if (type !== typeOf(y)) return FALSE;
    if (type === "number") return numbers(doubleOf(x), doubleOf(y));
    if (type === "bigint" || type === "boolean") return eq(termOf(x), termOf(y));
    return x instanceof Symbolic || y instanceof Symbolic
      ? lifter.refuse("a comparison of computed strings")
      : truth(x === y);
  };
  const pairs = optionsOf(first).flatMap((x) =>
    optionsOf(second).map((y) => and(x.guard, y.guard, matches(x.value, y.value))),
  );
  return or(...pairs);
}

function binaryOnOptions(lifter: Lifter, operator: string, x: Value, y: Value): Value {
  if (isKnownPrimitive(x) && isKnownPrimitive(y))
    return onHost(lifter, () => KNOWN[operator](x as number, y as number));
  if (!Object.hasOwn(NUMBER_OPERATORS, operator)) return booleanValue(compare(lifter, operator, x, y));
  if (isObject(x) || isObject(y)) return lifter.refuse("arithmetic on an object");
  if (operator === "+" && (typeOf(x) === "string" || typeOf(y) === "string")) return new SymbolicString();
  if (typeOf(x) !== "bigint" && typeOf(y) !== "bigint") return NUMBER_OPERATORS[operator](lifter, x, y);
  if (typeOf(x) !== typeOf(y)) return lifter.fail(TypeError);
  return bigintValue(BIGINT_OPERATORS[operator](lifter, termOf(x), termOf(y)));
}

export function binary(lifter: Lifter, operator: string, first: Value, second: Value): Value {
  if (operator === "===") return booleanValue(identical(lifter, first, second));
  if (operator === "!==") return booleanValue(not(identical(lifter, first, second)));
  if (operator === "!=") return unary(lifter, "!", binary(lifter, "==", first, second));
  if (!Object.hasOwn(KNOWN, operator)) return lifter.refuse(`the operator \`${operator}\``);
  return lifter.each(first, (x) => lifter.each(second, (y) => binaryOnOptions(lifter, operator, x, y)));
}

export function unary(lifter: Lifter, operator: string, operand: Value): Value {
  if (operator === "!") return booleanValue(not(isTruthy(lifter, operand)));
  return lifter.each(operand, (x) => {
    if (operator === "typeof") return typeOf(x);
    if (typeOf(x) === "bigint" && operator !== "+") {
      return bigintValue(plus(negate(termOf(x)), operator === "~" ? -1 : 0));
    }
    if (operator === "~") return integerValue(plus(negate(asInt(toWord(lifter, x), 32)), -1));
    return numberValue(operator === "-" ? real.negate(toDouble(lifter, x)) : toDouble(lifter, x));
  });
}
