// Arithmetic on plain fractions, written apart from the spec's so that comparing the two means something.
// Only the choice among NaN operands, which is a convention and not arithmetic, is the spec's.
import type { Context } from "../../spec/core/context.ts";
import { DIVIDE_BY_ZERO, INVALID } from "../../spec/core/flags.ts";
import { chooseNaN, defaultNaN } from "../../spec/core/nan.ts";
import type { NotANumber, Value } from "../../spec/core/value.ts";

/** num / den with num, den >= 0: an infinity is 1 / 0, and a NaN is 0 / 0. */
export interface Term {
  readonly negative: boolean;
  readonly num: bigint;
  readonly den: bigint;
  readonly nan: NotANumber | undefined;
  /** The exceptions raised in computing it. */
  readonly flags: number;
}

export interface Setting {
  readonly context: Context;
  /** P3109's special cases: no negative zero, and no infinity from x / 0. */
  readonly oneZero: boolean;
  /** Every rounding threshold is a multiple of 1 / resolution. */
  readonly resolution: bigint;
}

function fraction(negative: boolean, num: bigint, den: bigint, flags = 0): Term {
  return { negative, num: den === 0n ? 1n : num, den, nan: undefined, flags };
}

function notANumber(nan: NotANumber, flags: number): Term {
  return { negative: nan.negative, num: 0n, den: 0n, nan, flags };
}

export function termOf(value: Value): Term {
  if (value.kind === "nan") return notANumber(value, 0);
  if (value.kind === "infinite") return fraction(value.negative, 1n, 0n);
  const { negative, num, den, exponent } = value;
  const shift = BigInt(Math.abs(exponent));
  return exponent < 0 ? fraction(negative, num, den << shift) : fraction(negative, num << shift, den);
}

const SOME_NUMBER: Value = { kind: "infinite", negative: false };

/** Requires that x or y is a NaN. */
function passNaN(x: Term, y: Term, { context }: Setting): Term {
  const signals = x.nan?.signalling || y.nan?.signalling;
  const chosen = chooseNaN(x.nan ?? SOME_NUMBER, y.nan ?? SOME_NUMBER, context);
  return notANumber({ ...chosen, signalling: false }, x.flags | (signals ? INVALID : 0));
}

/** A fraction, except that 0 / 0 is an invalid operation. */
function checked(negative: boolean, num: bigint, den: bigint, setting: Setting): Term {
  if (num !== 0n) return fraction(negative, num, den);
  if (den === 0n) return notANumber(defaultNaN(setting.context), INVALID);
  return fraction(negative && !setting.oneZero, 0n, 1n);
}

export function sum(x: Term, y: Term, setting: Setting): Term {
  if (x.nan || y.nan) return passNaN(x, y, setting);
  const sameSign = x.negative === y.negative;
  if (sameSign && x.den === 0n) return x;
  const [left, right, den] = [x.num * y.den, y.num * x.den, x.den * y.den];
  if (sameSign) return checked(x.negative, left + right, den, setting);
  if (left === right) return checked(setting.context.rounding === "rdn", 0n, den, setting);
  return left > right ? fraction(x.negative, left - right, den) : fraction(y.negative, right - left, den);
}

function difference(x: Term, y: Term, setting: Setting): Term {
  return sum(x, y.nan ? y : fraction(!y.negative, y.num, y.den), setting);
}

export function product(x: Term, y: Term, setting: Setting): Term {
  if (x.nan || y.nan) return passNaN(x, y, setting);
  return checked(x.negative !== y.negative, x.num * y.num, x.den * y.den, setting);
}

function quotient(x: Term, y: Term, setting: Setting): Term {
  if (x.nan || y.nan) return passNaN(x, y, setting);
  const negative = x.negative !== y.negative;
  if (y.num === 0n && setting.oneZero) return checked(negative, 0n, 0n, setting);
  if (y.num === 0n && x.num !== 0n && x.den !== 0n) return fraction(negative, 1n, 0n, DIVIDE_BY_ZERO);
  return checked(negative, x.num * y.den, x.den * y.num, setting);
}

/** The root if it is rational, or else a fraction with no threshold between it and the root. */
function root(x: Term, _: Term, setting: Setting): Term {
  if (x.nan) return passNaN(x, x, setting);
  if (x.num === 0n) return checked(x.negative, 0n, 1n, setting);
  if (x.negative) return checked(false, 0n, 0n, setting);
  if (x.den === 0n) return x;
  const square = x.num * x.den * setting.resolution ** 2n;
  let whole = 0n;
  for (let bit = 1n << BigInt(square.toString(4).length); bit > 0n; bit >>= 1n) {
    if ((whole + bit) ** 2n <= square) whole += bit;
  }
  return fraction(false, 2n * whole + (whole ** 2n < square ? 1n : 0n), 2n * x.den * setting.resolution);
}

function converted(x: Term, _: Term, setting: Setting): Term {
  return x.nan ? passNaN(x, x, setting) : x;
}

/** The operations of one or two operands, by the first word of their names. */
export const ON_TERMS: Readonly<Record<string, (x: Term, y: Term, setting: Setting) => Term>> = {
  add: sum,
  sub: difference,
  mul: product,
  div: quotient,
  sqrt: root,
  to: converted,
};
