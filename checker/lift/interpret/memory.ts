// Typed arrays and DataViews, as bytes of the buffer that they share.
import { endianness } from "node:os";
import { asInt, asUint, bitOr, field, shl } from "../../ir/bitwise.ts";
import { ite } from "../../ir/logic.ts";
import { constant, isConstant, type Term, ZERO } from "../../ir/term.ts";
import { BINARY32, BINARY64, fromBits, fround, toBits } from "../double/rounding.ts";
import type { Lifter } from "../lifter.ts";
import { ANY_KEY } from "../source/assignments.ts";
import { Byte, bigintValue, numberValue, optionsOf, termOf, typeOf, type Value } from "../values.ts";
import { focused, integerValue, toDouble, toWord } from "./conversions.ts";
import { readCell } from "./scope.ts";
import { select } from "./select.ts";

export interface Element {
  readonly size: number;
  readonly kind: "unsigned" | "signed" | "float";
}

/** By the names that typed arrays and DataView's methods use. Integers of 8 bytes are bigints. */
export const ELEMENTS: Readonly<Record<string, Element>> = {
  Int8: { size: 1, kind: "signed" },
  Uint8: { size: 1, kind: "unsigned" },
  Int16: { size: 2, kind: "signed" },
  Uint16: { size: 2, kind: "unsigned" },
  Int32: { size: 4, kind: "signed" },
  Uint32: { size: 4, kind: "unsigned" },
  BigInt64: { size: 8, kind: "signed" },
  BigUint64: { size: 8, kind: "unsigned" },
  Float32: { size: 4, kind: "float" },
  Float64: { size: 8, kind: "float" },
};

/** An element of a view: at byte `stride * index` of it. */
export interface Access {
  readonly view: ArrayBufferView;
  readonly element: Element;
  readonly stride: number;
  readonly isLittleEndian: boolean;
}

export type TypedArray = ArrayBufferView &
  ArrayLike<number | bigint> & { readonly [Symbol.toStringTag]: string };

export function accessTo(lifter: Lifter, array: TypedArray): Access {
  const name = array[Symbol.toStringTag];
  const element = ELEMENTS[name.replace("Array", "")] ?? lifter.refuse(`a ${name}`);
  return { view: array, element, stride: element.size, isLittleEndian: endianness() === "LE" };
}

/** The buffer offsets of an element's bytes, least significant first. */
function offsets({ view, element, stride, isLittleEndian }: Access, index: number): number[] {
  const start = view.byteOffset + stride * index;
  return Array.from({ length: element.size }, (_, i) => start + (isLittleEndian ? i : element.size - 1 - i));
}

function readByte(lifter: Lifter, { view, stride }: Access, offset: number): Byte {
  const cell = lifter.existingCell(view.buffer, `${offset}`);
  if (cell === undefined) {
    const key = `${Math.floor((offset - view.byteOffset) / stride)}`;
    if (!lifter.isCreated(view.buffer)) lifter.outside.noteBytes(view, key, offset, 1);
    return new Byte(constant(new Uint8Array(view.buffer)[offset]), 0);
  }
  const options = optionsOf(readCell(lifter, cell));
  if (options.length === 1) return options[0].value as Byte;
  const bits = ({ word, index }: Byte): Term => field(word, 8 * index, 8);
  return new Byte(
    options.reduce((rest, { guard, value }) => ite(guard, bits(value as Byte), rest), ZERO),
    0,
  );
}

/** An integer whose low bytes are `bytes`. Neighbours that came from one word are taken from it together. */
function wordOf(bytes: readonly Byte[]): Term {
  let word = ZERO;
  for (let start = 0, end = 1; start < bytes.length; start = end++) {
    const { word: source, index } = bytes[start];
    while (bytes[end]?.word === source && bytes[end].index === index + end - start) end++;
    word = bitOr(word, shl(field(source, 8 * index, 8 * (end - start)), 8 * start));
  }
  return word;
}

function loadAt(lifter: Lifter, access: Access, index: number): Value {
  const { size, kind } = access.element;
  const bytes = offsets(access, index).map((offset) => readByte(lifter, access, offset));
  if (kind !== "float") {
    const word = (kind === "signed" ? asInt : asUint)(wordOf(bytes), 8 * size);
    return size === 8 ? bigintValue(word) : integerValue(word);
  }
  const { word, stored } = bytes[0];
  const isWhole = stored?.size === size && bytes.every((byte, i) => byte.word === word && byte.index === i);
  return numberValue(isWhole ? stored.double : fromBits(wordOf(bytes), size === 4 ? BINARY32 : BINARY64));
}

/** The element at `index`. Requires that the whole range of the index is within the view. */
export function load(lifter: Lifter, access: Access, index: Term): Value {
  const { view, stride } = access;
  if (isConstant(index) || view instanceof DataView || lifter.hasCells(view.buffer)) {
    return select(index, (i) => loadAt(lifter, access, i));
  }
  const [first, count] = [Number(index.lo), Number(index.hi - index.lo) + 1];
  if (!lifter.isCreated(view.buffer)) {
    lifter.outside.noteBytes(view, ANY_KEY, view.byteOffset + stride * first, stride * count);
  }
  return select(index, (i) => (view as TypedArray)[i]);
}

/** The bytes that storing `value` gives, least significant first. Requires one value, not a Choice. */
export function encode(lifter: Lifter, { size, kind }: Element, value: Value): Byte[] {
  const bytesOf = (word: Term, stored?: Byte["stored"]): Byte[] =>
    Array.from({ length: size }, (_, i) => new Byte(word, i, stored));
  if (kind === "float") {
    const exact = focused(lifter, toDouble(lifter, value));
    const double = size === 4 ? { ...fround(exact), signalling: exact.signalling } : exact;
    return bytesOf(toBits(double, size === 4 ? BINARY32 : BINARY64), { double, size });
  }
  if (size < 8) return bytesOf(toWord(lifter, value));
  return typeOf(value) === "bigint"
    ? bytesOf(termOf(value))
    : lifter.refuse("a store of a non-bigint as 64 bits");
}

export function storeAt(lifter: Lifter, access: Access, index: number, bytes: readonly Byte[]): void {
  for (const [i, offset] of offsets(access, index).entries()) {
    lifter.write(lifter.cellFor(access.view.buffer, `${offset}`, new Byte(ZERO, i)), bytes[i]);
  }
}
