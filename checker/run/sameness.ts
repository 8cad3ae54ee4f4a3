import { scopesOf } from "../reflect.ts";

type AnyFunction = Parameters<typeof scopesOf>[0];

/** Words whose meaning is not among a function's captured variables. */
const HIDDEN_CONTEXT = /\b(this|super|arguments|eval|import)\b|\[native code\]/;

/** The captured values that a function's text may name. */
function capturedBy(fn: AnyFunction, text: string): Record<string, unknown> {
  const words = new Set(text.match(/[\p{ID_Continue}$]+/gu));
  const outermostFirst = scopesOf(fn).toReversed();
  const captured = outermostFirst.flatMap(({ variables }) => Object.entries(variables));
  return Object.fromEntries(captured.filter(([name]) => words.has(name)));
}

/** Objects of other classes may hold state that cannot be seen. */
function isPlainData(value: object): boolean {
  return [Object.prototype, Array.prototype].includes(Object.getPrototypeOf(value));
}

/**
 * Whether two values must behave alike: they are one object, or plain data and functions with the same text
 * and the same captured values. In any doubt the answer is no.
 */
export function isSame(
  x: unknown,
  y: unknown,
  assumed = { left: new Map<unknown, unknown>(), right: new Set<unknown>() },
): boolean {
  if (x !== Object(x) || y !== Object(y) || typeof x !== typeof y) return Object.is(x, y);
  // Each object has one partner, so that what one side shares is shared by the other too.
  if (assumed.left.has(x) || assumed.right.has(y)) return assumed.left.get(x) === y;
  assumed.left.set(x, y);
  assumed.right.add(y);
  if (x === y) return true;
  if (typeof x === "function") {
    const [text, other] = [x, y].map((fn) => Function.prototype.toString.call(fn));
    if (text !== other || HIDDEN_CONTEXT.test(text) || !isSame({ ...x }, { ...(y as object) }, assumed))
      return false;
    return isSame(capturedBy(x, text), capturedBy(y as AnyFunction, text), assumed);
  }
  if (!isPlainData(x as object) || Object.getPrototypeOf(x) !== Object.getPrototypeOf(y)) return false;
  const [keys, otherKeys] = [x, y].map((value) => Reflect.ownKeys(value as object));
  const isFieldSame = (key: PropertyKey, i: number): boolean => {
    const [field, other] = [x, y].map((value) => Object.getOwnPropertyDescriptor(value, key));
    return (
      key === otherKeys[i] &&
      isSame(field?.value, other?.value, assumed) &&
      isSame(field?.get, other?.get, assumed)
    );
  };
  return keys.length === otherKeys.length && keys.every(isFieldSame);
}
