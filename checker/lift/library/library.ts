// Native functions. They are known by identity, so a variable that is merely named Math gets no special meaning.
import { types } from "node:util";
import { same } from "../double/arithmetic.ts";
import { call, callBody } from "../interpret/calls.ts";
import { identical, onHost } from "../interpret/operators.ts";
import { get, itemsOf, keysOf } from "../interpret/properties.ts";
import type { Lifter } from "../lifter.ts";
import { describeNode } from "../source/syntax.ts";
import { booleanValue, isKnownPrimitive, isObject, type Value } from "../values.ts";
import { LIST_METHODS, listFrom, listOf, push, setAll } from "./lists.ts";
import { type Builtin, MATH } from "./math.ts";
import { constructView, isViewClass, TYPED_ARRAY, VIEWS } from "./views.ts";

const ERRORS: readonly unknown[] = [Error, RangeError, TypeError, SyntaxError];
const MAX_ARRAY_LENGTH = 1 << 20;

function methodsOf(owner: object): unknown[] {
  return Object.values(Object.getOwnPropertyDescriptors(owner)).map(({ value }) => value);
}

/** Functions whose result follows from primitive arguments alone, so that the host can compute it. */
const PURE = new Set<unknown>([
  ...[Math, Number, BigInt, Number.prototype, BigInt.prototype, String.prototype].flatMap(methodsOf),
  ...[Boolean, Reflect.get(globalThis, "isNaN"), Reflect.get(globalThis, "isFinite")],
]);
PURE.delete(Math.random);

function standIn(replacement: object): Builtin {
  return (lifter, args, self) => callBody(lifter, replacement, self, args);
}

function from(lifter: Lifter, args: readonly Value[], self: Value): Value {
  const [source] = args;
  const isRecord =
    isObject(source) && Object.getPrototypeOf(source) === Object.prototype && !(Symbol.iterator in source);
  if (!isRecord && !Array.isArray(source) && !types.isTypedArray(source))
    return lifter.refuse("`from` on an iterable");
  return callBody(lifter, listFrom, self, args);
}

function entriesOf(lifter: Lifter, object: Value): [string, Value][] {
  return keysOf(lifter, object).map((key) => [key, get(lifter, object, key)]);
}

function fromEntries(lifter: Lifter, [list]: readonly Value[]): Value {
  const entries = itemsOf(lifter, list).map((entry): [string, Value] => {
    const key = get(lifter, entry, 0);
    return typeof key === "string" ? [key, get(lifter, entry, 1)] : lifter.refuse("a computed key");
  });
  return lifter.createRecord(entries);
}

/** These take a Choice as it is. */
const TRANSPARENT = new Map<unknown, Builtin>([
  [Function.prototype.call, (lifter, [self, ...args], fn) => call(lifter, fn, self, args)],
  [
    Function.prototype.apply,
    (lifter, [self, args], fn) => call(lifter, fn, self, args === undefined ? [] : itemsOf(lifter, args)),
  ],
  [Reflect.apply, (lifter, [fn, self, args]) => call(lifter, fn, self, itemsOf(lifter, args))],
  [Object.is, (lifter, [x, y]) => booleanValue(identical(lifter, x, y, same))],
  [Array.prototype.push, standIn(push)],
  [TYPED_ARRAY.prototype.set, standIn(setAll)],
  ...[Array, TYPED_ARRAY].flatMap((kind): [unknown, Builtin][] => [
    [kind.of, standIn(listOf)],
    ...Object.entries(LIST_METHODS).map(([name, method]): [unknown, Builtin] => [
      kind.prototype[name],
      standIn(method),
    ]),
  ]),
]);

const BUILTINS = new Map<unknown, Builtin>([
  ...MATH,
  ...VIEWS,
  [Array.from, from],
  [TYPED_ARRAY.from, from],
  [Array.isArray, (_, [x]) => Array.isArray(x)],
  [Object.keys, (lifter, [x]) => lifter.createArray(keysOf(lifter, x))],
  [Object.values, (lifter, [x]) => lifter.createArray(entriesOf(lifter, x).map(([, value]) => value))],
  [
    Object.entries,
    (lifter, [x]) => lifter.createArray(entriesOf(lifter, x).map((entry) => lifter.createArray(entry))),
  ],
  [Object.fromEntries, fromEntries],
]);

function unsupported(lifter: Lifter): never {
  return lifter.refuse(lifter.at === undefined ? "a native function" : `the call ${describeNode(lifter.at)}`);
}

function callOnOptions(lifter: Lifter, fn: object, self: Value, args: readonly Value[]): Value {
  const isMethod = fn === Reflect.get(String.prototype, (fn as () => void).name);
  if (
    PURE.has(fn) &&
    args.every(isKnownPrimitive) &&
    (isKnownPrimitive(self) || (isObject(self) && !isMethod))
  ) {
    const result = onHost(lifter, () => Reflect.apply(fn as () => unknown, self, args));
    return isKnownPrimitive(result) ? result : unsupported(lifter);
  }
  if (ERRORS.includes(fn) || fn === Array) return builtinConstruct(lifter, fn, args);
  return (BUILTINS.get(fn) ?? unsupported)(lifter, args, self);
}

export function builtinCall(lifter: Lifter, fn: object, self: Value, args: readonly Value[]): Value {
  const transparent = TRANSPARENT.get(fn);
  if (transparent !== undefined) return transparent(lifter, args, self);
  const expand = (chosen: readonly Value[]): Value =>
    chosen.length > args.length
      ? callOnOptions(lifter, fn, chosen[0], chosen.slice(1))
      : lifter.each(chosen.length === 0 ? self : args[chosen.length - 1], (option) =>
          expand([...chosen, option]),
        );
  return expand([]);
}

export function builtinConstruct(lifter: Lifter, kind: object, args: readonly Value[]): Value {
  if (isViewClass(kind)) return constructView(lifter, kind, args);
  if (ERRORS.includes(kind)) return lifter.createError(kind as ErrorConstructor);
  if (kind !== Array) return unsupported(lifter);
  if (args.length !== 1) return lifter.createArray(args);
  const [length] = args;
  const isFixed =
    typeof length === "number" && Number.isInteger(length) && length >= 0 && length <= MAX_ARRAY_LENGTH;
  return isFixed ? lifter.createArray([], length + 0) : lifter.refuse("an array whose length varies");
}
