// What an expression evaluates to while it is lifted: an ordinary JavaScript value, or one that depends on the inputs.
import { ite, truth } from "../ir/logic.ts";
import { constant, FALSE, isConstant, type Term, TRUE } from "../ir/term.ts";
import { chooseDouble, type Double, fromNumber, isFixed, toNumber } from "./double/double.ts";

/** A Symbolic, or any value of the language. The properties of objects that lifted code creates are Values too. */
export type Value = unknown;

export abstract class Symbolic {}

export class SymbolicNumber extends Symbolic {
  /** `quotient` is set on the ratio of two integers, and gives its integer part without any rounding. */
  constructor(
    readonly double: Double,
    readonly quotient?: (mode: "floor" | "ceil" | "trunc") => Double,
  ) {
    super();
  }
}

export class SymbolicBigint extends Symbolic {
  constructor(readonly term: Term) {
    super();
  }
}

export class SymbolicBoolean extends Symbolic {
  constructor(readonly term: Term) {
    super();
  }
}

/** A string of which at most the length is known. */
export class SymbolicString extends Symbolic {
  constructor(readonly length?: Term) {
    super();
  }
}

/** What a variable or property holds when it cannot be read: reading throws, or depends on an earlier call. */
class Unreadable extends Symbolic {
  constructor(readonly reason: "uninitialised" | "absent" | "stale") {
    super();
  }
}

export const UNINITIALISED: Symbolic = new Unreadable("uninitialised");
export const ABSENT: Symbolic = new Unreadable("absent");
export const STALE: Symbolic = new Unreadable("stale");

/** Byte number `index` of `word`. `stored` is the number, if any, whose `size` bytes the word is. */
export class Byte extends Symbolic {
  constructor(
    readonly word: Term,
    readonly index: number,
    readonly stored?: { readonly double: Double; readonly size: number },
  ) {
    super();
  }
}

export interface Option {
  readonly guard: Term;
  readonly value: Value;
}

/** One of several values that no single term can express. Exactly one guard is true. */
export class Choice extends Symbolic {
  constructor(readonly options: readonly Option[]) {
    super();
  }
}

export function numberValue(double: Double): Value {
  return isFixed(double) ? toNumber(double, (term) => term.lo) : new SymbolicNumber(double);
}

export function bigintValue(term: Term): Value {
  return isConstant(term) ? term.lo : new SymbolicBigint(term);
}

export function booleanValue(term: Term): Value {
  return isConstant(term) ? term === TRUE : new SymbolicBoolean(term);
}

/** The result of `typeof`. Requires that `value` is not a Choice. */
export function typeOf(value: Value): string {
  if (value instanceof SymbolicNumber) return "number";
  if (value instanceof SymbolicBigint) return "bigint";
  if (value instanceof SymbolicBoolean) return "boolean";
  return value instanceof SymbolicString ? "string" : typeof value;
}

export function isObject(value: Value): value is object {
  return (
    !(value instanceof Symbolic) &&
    (typeof value === "function" || (typeof value === "object" && value !== null))
  );
}

export function isKnownPrimitive(value: Value): boolean {
  return value === null || (typeof value !== "object" && typeof value !== "function");
}

/** Requires a number. */
export function doubleOf(value: Value): Double {
  return value instanceof SymbolicNumber ? value.double : fromNumber(value as number);
}

/** Requires a bigint or a boolean. */
export function termOf(value: Value): Term {
  if (value instanceof SymbolicBigint || value instanceof SymbolicBoolean) return value.term;
  return typeof value === "boolean" ? truth(value) : constant(value as bigint);
}

export function optionsOf(value: Value): readonly Option[] {
  return value instanceof Choice ? value.options : [{ guard: TRUE, value }];
}

/** Values of one family merge into one term; any other value is a family of its own. */
function familyOf(value: Value): unknown {
  const type = typeOf(value);
  if (value instanceof Byte) return Symbol.for(`byte ${value.index}`);
  return type === "number" || type === "bigint" || type === "boolean" ? Symbol.for(`family ${type}`) : value;
}

function mergeBytes(test: Term, x: Byte, y: Byte): Byte {
  const isAlike = x.stored !== undefined && y.stored !== undefined && x.stored.size === y.stored.size;
  const stored = isAlike
    ? { double: chooseDouble(test, x.stored.double, y.stored.double), size: x.stored.size }
    : undefined;
  return new Byte(ite(test, x.word, y.word), x.index, stored);
}

function mergeFamily(test: Term, x: Value, y: Value): Value {
  if (Object.is(x, y)) return x;
  if (x instanceof Byte) return mergeBytes(test, x, y as Byte);
  if (typeOf(x) === "number") return numberValue(chooseDouble(test, doubleOf(x), doubleOf(y)));
  return (typeOf(x) === "bigint" ? bigintValue : booleanValue)(ite(test, termOf(x), termOf(y)));
}

/** test ? x : y. */
export function merge(test: Term, x: Value, y: Value): Value {
  if (test === TRUE || Object.is(x, y)) return x;
  if (test === FALSE) return y;
  const [left, right] = [x, y].map(
    (side) => new Map(optionsOf(side).map((option) => [familyOf(option.value), option])),
  );
  const options = [...new Set([...left.keys(), ...right.keys()])].map((family): Option => {
    const [p, q] = [left.get(family), right.get(family)];
    const guard = ite(test, p?.guard ?? FALSE, q?.guard ?? FALSE);
    return { guard, value: p && q ? mergeFamily(test, p.value, q.value) : (p ?? q)?.value };
  });
  return options.length === 1 ? options[0].value : new Choice(options);
}
