// Creating buffers and views, and DataView's methods.
import { types } from "node:util";
import type { Term } from "../../ir/term.ts";
import { isIntegral } from "../double/rounding.ts";
import { isTruthy, toDouble } from "../interpret/conversions.ts";
import { type Access, ELEMENTS, type Element, encode, load, storeAt } from "../interpret/memory.ts";
import { onHost } from "../interpret/operators.ts";
import { atIndex, forEachIndex, itemsOf, set } from "../interpret/properties.ts";
import type { Lifter } from "../lifter.ts";
import { isKnownPrimitive, isObject, type Value } from "../values.ts";
import type { Builtin } from "./math.ts";

export const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array);

const VIEW_CLASSES: readonly unknown[] = [
  ArrayBuffer,
  DataView,
  ...Object.keys(ELEMENTS).map((name) => Reflect.get(globalThis, `${name}Array`)),
];

export function isViewClass(kind: object): boolean {
  return VIEW_CLASSES.includes(kind);
}

export function constructView(lifter: Lifter, kind: object, args: readonly Value[]): Value {
  const [source] = args;
  const isShared = types.isArrayBuffer(source);
  if (isObject(source) && !isShared && kind !== ArrayBuffer && kind !== DataView) {
    const items = itemsOf(lifter, source);
    const array = constructView(lifter, kind, [items.length]);
    for (const [i, item] of items.entries()) set(lifter, array, i, item);
    return array;
  }
  if (!args.slice(isShared ? 1 : 0).every(isKnownPrimitive))
    return lifter.refuse("a buffer or view whose size varies");
  const made = lifter.create(onHost(lifter, () => Reflect.construct(kind as () => object, args)) as object);
  if (!isShared && ArrayBuffer.isView(made)) lifter.create(made.buffer);
  return made;
}

function subarray(lifter: Lifter, args: readonly Value[], self: Value): Value {
  if (!types.isTypedArray(self) || !args.every(isKnownPrimitive))
    return lifter.refuse("a subarray whose bounds vary");
  return lifter.create(self.subarray(...(args as number[])));
}

function accessing(
  lifter: Lifter,
  view: Value,
  element: Element,
  offset: Value,
  order: Value,
  use: (access: Access, index: Term) => Value,
): Value {
  if (!(view instanceof DataView)) return lifter.fail(TypeError);
  lifter.only(isIntegral(toDouble(lifter, offset)), () =>
    lifter.refuse("a DataView offset that may not be an integer"),
  );
  const inOrder = (isLittleEndian: boolean) => (): Value => {
    const inside = (index: Term): Value => use({ view, element, stride: 1, isLittleEndian }, index);
    return atIndex(lifter, offset, view.byteLength - element.size + 1, inside, () => lifter.fail(RangeError));
  };
  return lifter.branch(isTruthy(lifter, order), inOrder(true), inOrder(false));
}

function dataViewMethods([name, element]: [string, Element]): [unknown, Builtin][] {
  const read: Builtin = (lifter, [offset, order], self) =>
    accessing(lifter, self, element, offset, order, (access, index) => load(lifter, access, index));
  const write: Builtin = (lifter, [offset, value, order], self) => {
    const bytes = encode(lifter, element, value);
    return accessing(lifter, self, element, offset, order, (access, index) =>
      forEachIndex(lifter, index, (i) => storeAt(lifter, access, i, bytes)),
    );
  };
  return [
    [Reflect.get(DataView.prototype, `get${name}`), read],
    [Reflect.get(DataView.prototype, `set${name}`), write],
  ];
}

export const VIEWS: readonly (readonly [unknown, Builtin])[] = [
  [TYPED_ARRAY.prototype.subarray, subarray],
  ...Object.entries(ELEMENTS).flatMap(dataViewMethods),
];
