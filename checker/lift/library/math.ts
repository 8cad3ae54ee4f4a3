// Math, Number and BigInt on values that depend on the inputs. Arguments arrive one value each, never a Choice.
import { abs, add, digitsOf, div, mul, plus, sub } from "../../ir/arithmetic.ts";
import { asInt, asUint } from "../../ir/bitwise.ts";
import { and, isNegative, isZero, ite, max, not } from "../../ir/logic.ts";
import { constant, FALSE, ONE, type Term, ZERO } from "../../ir/term.ts";
import * as real from "../double/arithmetic.ts";
import {
  type Double,
  fromMagnitude,
  fromNumber,
  fromSigned,
  isFiniteValue,
  isZeroValue,
  unlessSpecial,
} from "../double/double.ts";
import {
  BINARY64,
  fround,
  type IntegerRounding,
  isIntegral,
  rounded,
  toIntegral,
} from "../double/rounding.ts";
import { focused, integerValue, isTruthy, toDouble, toInteger, toWord } from "../interpret/conversions.ts";
import { binary } from "../interpret/operators.ts";
import type { Lifter } from "../lifter.ts";
import {
  bigintValue,
  booleanValue,
  doubleOf,
  numberValue,
  SymbolicNumber,
  SymbolicString,
  termOf,
  typeOf,
  type Value,
} from "../values.ts";

export type Builtin = (lifter: Lifter, args: readonly Value[], self: Value) => Value;

const MAX_WRAP_BITS = 1 << 16;

function onDouble(compute: (x: Double) => Double): Builtin {
  return (lifter, [x]) => numberValue(compute(focused(lifter, toDouble(lifter, x))));
}

function integral(mode: IntegerRounding): Builtin {
  return (lifter, [x]) => {
    if (x instanceof SymbolicNumber && x.quotient !== undefined && mode !== "round")
      return numberValue(x.quotient(mode));
    return numberValue(toIntegral(toDouble(lifter, x), mode));
  };
}

function extreme(which: "min" | "max"): Builtin {
  return (lifter, args) =>
    numberValue(args.map((x) => toDouble(lifter, x)).reduce((x, y) => real.extreme(which, x, y)));
}

function sign(x: Double): Double {
  return unlessSpecial(fromMagnitude(x.negative, not(isZeroValue(x))), x.nan, FALSE);
}

/** One of Number's predicates, which are false for anything but a number. */
function predicate(test: (x: Double) => Term): Builtin {
  return (_, [x]) => typeOf(x) === "number" && booleanValue(test(doubleOf(x)));
}

function isSafeInteger(x: Double): Term {
  return and(isIntegral(x), real.less(real.abs(x), fromNumber(2 ** 53)));
}

function toBigint(lifter: Lifter, [x]: readonly Value[]): Value {
  if (typeOf(x) === "bigint" || typeOf(x) === "boolean") return bigintValue(termOf(x));
  if (typeOf(x) !== "number") return lifter.refuse("BigInt of a string or an object");
  return bigintValue(toInteger(lifter, x, BINARY64.limit, () => lifter.fail(RangeError)));
}

function toNumber(lifter: Lifter, [x]: readonly Value[]): Value {
  if (typeOf(x) !== "bigint") return numberValue(toDouble(lifter, x));
  const term = termOf(x);
  const isShort = abs(term).hi <= 1n << BigInt(BINARY64.precision);
  return numberValue(rounded(fromSigned(isShort ? term : lifter.path.narrow(term)), BINARY64));
}

function wrapping(wrap: (x: Term, bits: number) => Term): Builtin {
  return (lifter, [bits, x]) => {
    const isFixed = typeof bits === "number" && Number.isInteger(bits) && bits >= 0 && bits <= MAX_WRAP_BITS;
    if (!isFixed || typeOf(x) !== "bigint")
      return lifter.refuse("asIntN or asUintN with a width that varies, or on a non-bigint");
    return bigintValue(wrap(termOf(x), bits));
  };
}

/** The text of an integer, whose length is known in radix 2 and 16. */
function toText(lifter: Lifter, [radix]: readonly Value[], self: Value): Value {
  if (radix === undefined || radix === 10) return new SymbolicString();
  const refuse = (): never => lifter.refuse("toString of a fraction, or in a radix other than 2, 10 and 16");
  if (radix !== 2 && radix !== 16) refuse();
  const term = typeOf(self) === "bigint" ? termOf(self) : toInteger(lifter, self, BINARY64.limit, refuse);
  const negative = lifter.path.settle(isNegative(term));
  const bits = digitsOf(lifter.path.narrow(negative === FALSE ? term : abs(term)));
  const isNonzero = lifter.path.decide(isZero(term)) === false;
  const count = radix === 2 ? bits : div(plus(bits, 3), constant(4));
  return new SymbolicString(add(isNonzero ? count : max(count, ONE), ite(negative, ONE, ZERO)));
}

export const MATH: readonly (readonly [unknown, Builtin])[] = [
  [Math.abs, (lifter, [x]) => numberValue(real.abs(toDouble(lifter, x)))],
  [Math.sign, onDouble(sign)],
  [Math.sqrt, onDouble(real.sqrt)],
  [Math.fround, onDouble(fround)],
  [Math.floor, integral("floor")],
  [Math.ceil, integral("ceil")],
  [Math.trunc, integral("trunc")],
  [Math.round, integral("round")],
  [Math.min, extreme("min")],
  [Math.max, extreme("max")],
  [
    Math.pow,
    (lifter, [x, y]) =>
      binary(lifter, "**", numberValue(toDouble(lifter, x)), numberValue(toDouble(lifter, y))),
  ],
  [
    Math.imul,
    (lifter, [x, y]) =>
      integerValue(asInt(mul(asUint(toWord(lifter, x), 32), asUint(toWord(lifter, y), 32)), 32)),
  ],
  [Math.clz32, (lifter, [x]) => integerValue(sub(constant(32), digitsOf(asUint(toWord(lifter, x), 32))))],
  [Number.isNaN, predicate((x) => x.nan)],
  [Number.isFinite, predicate(isFiniteValue)],
  [Number.isInteger, predicate(isIntegral)],
  [Number.isSafeInteger, predicate(isSafeInteger)],
  [Reflect.get(globalThis, "isNaN"), (lifter, [x]) => booleanValue(toDouble(lifter, x).nan)],
  [Reflect.get(globalThis, "isFinite"), (lifter, [x]) => booleanValue(isFiniteValue(toDouble(lifter, x)))],
  [Number, toNumber],
  [BigInt, toBigint],
  [Boolean, (lifter, [x]) => booleanValue(isTruthy(lifter, x))],
  [BigInt.asIntN, wrapping(asInt)],
  [BigInt.asUintN, wrapping(asUint)],
  [BigInt.prototype.toString, toText],
  [Number.prototype.toString, toText],
];
