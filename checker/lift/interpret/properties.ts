// Reading and writing properties and elements.
import { types } from "node:util";
import { OUTLIVING_STATE } from "../../errors.ts";
import { and, between, eq } from "../../ir/logic.ts";
import { confined } from "../../ir/rewrite.ts";
import { constant, type Term, TRUE } from "../../ir/term.ts";
import { isIntegral, truncated } from "../double/rounding.ts";
import type { Lifter } from "../lifter.ts";
import {
  ABSENT,
  Choice,
  isKnownPrimitive,
  isObject,
  merge,
  optionsOf,
  Symbolic,
  SymbolicBigint,
  SymbolicNumber,
  SymbolicString,
  termOf,
  typeOf,
  type Value,
} from "../values.ts";
import { call } from "./calls.ts";
import { focused, integerValue, toDouble } from "./conversions.ts";
import { accessTo, encode, load, storeAt, type TypedArray } from "./memory.ts";
import { binary } from "./operators.ts";
import { readCell } from "./scope.ts";
import { select } from "./select.ts";

const PROTOTYPES: Readonly<Record<string, object>> = {
  number: Number.prototype,
  bigint: BigInt.prototype,
  boolean: Boolean.prototype,
  string: String.prototype,
};

/** What a view or a buffer reports about itself never changes. */
const GEOMETRY = ["length", "buffer", "byteOffset", "byteLength"];

/** A store at an unknown index is a conditional store at each, so there is a limit to how many. */
const MAX_STORES = 512n;

/** How many numeric keys of an object that is not an array are tried. */
const MAX_KEYS = 4096;

/** Runs `inside` with the index where `key` is an integer below `length`, and `outside` elsewhere. */
export function atIndex(
  lifter: Lifter,
  key: Value,
  length: number,
  inside: (index: Term) => Value,
  outside: () => Value,
): Value {
  if (length <= 0) return outside();
  const double = key instanceof SymbolicBigint ? undefined : focused(lifter, toDouble(lifter, key));
  const index = double === undefined ? (key as SymbolicBigint).term : truncated(double, 53);
  const range = { lo: 0n, hi: BigInt(length - 1) };
  const isInside = and(double === undefined ? TRUE : isIntegral(double), between(index, range.lo, range.hi));
  return lifter.branch(isInside, () => inside(confined(lifter.path.confine(index), range)), outside);
}

/** Runs `store` for each value that `index` may have, on the paths where it has it. */
export function forEachIndex(lifter: Lifter, index: Term, store: (index: number) => void): void {
  if (index.hi - index.lo > MAX_STORES) lifter.refuse(`a store at one of more than ${MAX_STORES} places`);
  for (let i = index.lo; i <= index.hi; i++) {
    lifter.branch(
      eq(index, constant(i)),
      () => store(Number(i)),
      () => undefined,
    );
  }
}

function nameOf(lifter: Lifter, key: Value): string {
  return isKnownPrimitive(key) && typeof key !== "symbol"
    ? String(key)
    : lifter.refuse("this kind of property key");
}

function isNumeric(key: Value): boolean {
  return key instanceof SymbolicNumber || key instanceof SymbolicBigint;
}

/** The number that a key names, if it names one, as a typed array sees it. */
function numericKey(key: Value): Value {
  if (isNumeric(key)) return key;
  const isCanonical =
    isKnownPrimitive(key) && typeof key !== "symbol" && String(Number(String(key))) === String(key);
  return isCanonical ? Number(String(key)) : undefined;
}

function getNamed(lifter: Lifter, holder: object | null, name: string, receiver: Value): Value {
  if (holder === null) return undefined;
  if (types.isProxy(holder)) return lifter.refuse("a Proxy");
  const inherited = (): Value => getNamed(lifter, Object.getPrototypeOf(holder), name, receiver);
  const cell = types.isAnyArrayBuffer(holder) ? undefined : lifter.existingCell(holder, name);
  if (cell !== undefined) {
    const value = readCell(lifter, cell);
    const mayBeAbsent = optionsOf(value).some((option) => option.value === ABSENT);
    return mayBeAbsent ? lifter.each(value, (option) => (option === ABSENT ? inherited() : option)) : value;
  }
  const own = Object.getOwnPropertyDescriptor(holder, name);
  if (own?.get !== undefined) return call(lifter, own.get, receiver, []);
  if (!lifter.isCreated(holder)) lifter.outside.noteProperty(holder, name, own?.value);
  else if (typeof holder === "function" && name !== "call" && name !== "apply") {
    return lifter.refuse("a property of a local function");
  }
  return own === undefined ? inherited() : own.value;
}

function getAtUnknown(lifter: Lifter, object: object, key: Value): Value {
  const length = Array.isArray(object) ? get(lifter, object, "length") : undefined;
  const outside = (): Value =>
    typeof length === "number" ? undefined : lifter.refuse("a computed key of an object");
  const inside = (index: Term): Value => select(index, (i) => getNamed(lifter, object, `${i}`, object));
  return atIndex(lifter, key, typeof length === "number" ? length : MAX_KEYS, inside, outside);
}

function getFrom(lifter: Lifter, target: Value, key: Value): Value {
  if (target === undefined || target === null) return lifter.fail(TypeError);
  if (types.isTypedArray(target) && numericKey(key) !== undefined) {
    const access = accessTo(lifter, target as TypedArray);
    return atIndex(
      lifter,
      numericKey(key),
      target.length,
      (index) => load(lifter, access, index),
      () => undefined,
    );
  }
  if (isObject(target) && isNumeric(key)) return getAtUnknown(lifter, target, key);
  const name = nameOf(lifter, key);
  if ((ArrayBuffer.isView(target) || types.isAnyArrayBuffer(target)) && GEOMETRY.includes(name))
    return Reflect.get(target, name);
  if (isObject(target)) return getNamed(lifter, target, name, target);
  if (!(target instanceof Symbolic)) return getNamed(lifter, Object(target), name, target);
  if (!(target instanceof SymbolicString)) return getNamed(lifter, PROTOTYPES[typeOf(target)], name, target);
  return name === "length" && target.length !== undefined
    ? integerValue(target.length)
    : lifter.refuse("a computed string");
}

/** target[key]. */
export function get(lifter: Lifter, target: Value, key: Value): Value {
  return lifter.each(target, (object) => lifter.each(key, (name) => getFrom(lifter, object, name)));
}

function isPlainlyWritable(object: object | null, name: string): boolean {
  if (object === null) return true;
  const own = types.isProxy(object) ? { writable: false } : Object.getOwnPropertyDescriptor(object, name);
  return own === undefined ? isPlainlyWritable(Object.getPrototypeOf(object), name) : own.writable === true;
}

function setNamed(lifter: Lifter, object: object, name: string, value: Value): void {
  const isNew = !Object.hasOwn(object, name);
  const isArray = Array.isArray(object);
  const isAllowed =
    isPlainlyWritable(object, name) &&
    !(isArray && name === "length") &&
    !types.isModuleNamespaceObject(object);
  if (!isAllowed || types.isAnyArrayBuffer(object))
    lifter.refuse(`a write to the special property \`${name}\``);
  if (isNew && !lifter.isCreated(object))
    lifter.refuse(`${OUTLIVING_STATE} (the new property \`${name}\`)`, "state");
  lifter.write(lifter.cellFor(object, name), value);
  if (!isArray || !lifter.isCreated(object) || !/^(0|[1-9]\d{0,8})$/.test(name)) return;
  const length = get(lifter, object, "length");
  const grows = termOf(binary(lifter, "<=", length, Number(name)));
  lifter.write(lifter.cellFor(object, "length"), merge(grows, Number(name) + 1, length));
}

function setOn(lifter: Lifter, target: Value, key: Value, value: Value): void {
  if (!isObject(target)) lifter.refuse("a write to a property of a primitive");
  if (types.isTypedArray(target) && numericKey(key) !== undefined) {
    const access = accessTo(lifter, target as TypedArray);
    lifter.each(value, (option) => {
      const bytes = encode(lifter, access.element, option);
      const inside = (index: Term): void =>
        forEachIndex(lifter, index, (i) => storeAt(lifter, access, i, bytes));
      atIndex(lifter, numericKey(key), target.length, inside, () => undefined);
    });
  } else if (isNumeric(key)) {
    const length = Array.isArray(target) ? get(lifter, target, "length") : 0;
    const inside = (index: Term): void =>
      forEachIndex(lifter, index, (i) => setNamed(lifter, target, `${i}`, value));
    const outside = (): never => lifter.refuse("a store at a computed key outside an array's elements");
    const room = length instanceof SymbolicNumber ? Number(length.double.magnitude.hi) + 1 : Number(length);
    atIndex(lifter, key, room, inside, outside);
  } else setNamed(lifter, target, nameOf(lifter, key), value);
}

/** target[key] = value. */
export function set(lifter: Lifter, target: Value, key: Value, value: Value): void {
  lifter.each(target, (object) => lifter.each(key, (name) => setOn(lifter, object, name, value)));
}

/** `key in target`. */
export function has(lifter: Lifter, target: Value, key: Value): Value {
  return lifter.each(target, (object) => {
    if (!isObject(object)) return lifter.fail(TypeError);
    const name = nameOf(lifter, key);
    const cell =
      lifter.isCreated(object) && !ArrayBuffer.isView(object) ? lifter.existingCell(object, name) : undefined;
    if (types.isProxy(object)) return lifter.refuse("a Proxy");
    if (cell === undefined) return name in object;
    return lifter.each(
      lifter.read(cell),
      (option) => option !== ABSENT || name in (Object.getPrototypeOf(object) ?? {}),
    );
  });
}

/** Object.keys. Requires one value, not a Choice. */
export function keysOf(lifter: Lifter, object: Value): string[] {
  if (!isObject(object) || types.isProxy(object) || types.isAnyArrayBuffer(object)) {
    return lifter.refuse("the keys of this kind of value");
  }
  return Object.keys(object).filter((key) => {
    const isPresent = has(lifter, object, key);
    return typeof isPresent === "boolean"
      ? isPresent
      : lifter.refuse("the keys of an object whose shape varies");
  });
}

/** Refuses anything that the language might iterate other than by index. */
export function requireList(lifter: Lifter, value: Value): void {
  const isList = (option: Value): boolean =>
    types.isTypedArray(option) ||
    (Array.isArray(option) && option[Symbol.iterator] === Array.prototype.values);
  if (optionsOf(value).every((option) => isList(option.value))) return;
  if (!(value instanceof Choice)) lifter.refuse("iteration over something other than an array");
  lifter.each(value, (option) => requireList(lifter, option));
}

/** The elements of an array whose length is known. */
export function itemsOf(lifter: Lifter, list: Value): Value[] {
  requireList(lifter, list);
  const length = get(lifter, list, "length");
  if (typeof length !== "number") return lifter.refuse("an array whose length varies");
  return Array.from({ length }, (_, i) => get(lifter, list, i));
}
