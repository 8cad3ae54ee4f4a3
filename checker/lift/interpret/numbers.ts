// The binary operators on numbers.
import * as integer from "../../ir/arithmetic.ts";
import { asInt, asUint, bitAnd, bitOr, bitXor, shl, shr } from "../../ir/bitwise.ts";
import { and, isZero, not, xor } from "../../ir/logic.ts";
import { FALSE, ONE, type Term } from "../../ir/term.ts";
import * as real from "../double/arithmetic.ts";
import {
  type Double,
  fromMagnitude,
  fromNumber,
  isPlain,
  MAX_EXACT,
  scaled,
  unlessSpecial,
} from "../double/double.ts";
import type { Lifter } from "../lifter.ts";
import { numberValue, SymbolicNumber, type Value } from "../values.ts";
import { focused, integerValue, toDouble, toInteger, toWord } from "./conversions.ts";
import { select } from "./select.ts";

type Operator = (lifter: Lifter, x: Value, y: Value) => Value;

/** Exponents are tabulated only over a range this wide. */
const MAX_POWERS = 1024n;

function operand(lifter: Lifter, value: Value): Double {
  return focused(lifter, toDouble(lifter, value));
}

function sum(lifter: Lifter, x: Double, y: Double): Value {
  const staysExact = isPlain(x) && isPlain(y) && x.magnitude.hi + y.magnitude.hi <= MAX_EXACT;
  return numberValue(staysExact ? real.add(x, y) : real.add(focused(lifter, x), focused(lifter, y)));
}

function quotient(lifter: Lifter, first: Value, second: Value): Value {
  const [x, y] = [operand(lifter, first), operand(lifter, second)];
  const result = real.div(x, y);
  const isRatio = isPlain(x) && isPlain(y) && scaled(y).core !== ONE && x.magnitude.hi < MAX_EXACT;
  if (!isRatio) return numberValue(result);
  const byZero = lifter.path.settle(isZero(y.magnitude));
  // Below 2^53, a quotient that is not an integer is never rounded to one.
  return new SymbolicNumber(result, (mode) => {
    const negative = xor(x.negative, y.negative);
    const isOutward = mode === "trunc" ? FALSE : mode === "floor" ? negative : not(negative);
    const isInexact = not(isZero(integer.mod(x.magnitude, y.magnitude)));
    const magnitude = integer.add(integer.div(x.magnitude, y.magnitude), and(isOutward, isInexact));
    return unlessSpecial(fromMagnitude(negative, magnitude), and(byZero, isZero(x.magnitude)), byZero);
  });
}

function powerOfConstant(lifter: Lifter, base: number, exponent: Value): Value {
  const refuse = (): never => lifter.refuse("a power whose exponent may not be a small integer");
  const power = lifter.path.confine(toInteger(lifter, exponent, 16, refuse));
  if (base === 2) return numberValue(real.powerOfTwo(power));
  if (base === 0.5) return numberValue(real.powerOfTwo(integer.negate(power)));
  if (power.hi - power.lo > MAX_POWERS) refuse();
  return select(power, (k) => base ** k);
}

/** Powers are approximate in general. These are those of a constant, and exact squares of integers. */
export function power(lifter: Lifter, base: Value, exponent: Value): Value {
  if (typeof base === "number") return powerOfConstant(lifter, base, exponent);
  const x = operand(lifter, base);
  const count = Number.isInteger(exponent) ? (exponent as number) : -1;
  const isExact = count >= 0 && count <= 2 && isPlain(x) && x.magnitude.hi ** BigInt(count) <= MAX_EXACT;
  if (!isExact) return lifter.refuse("a power whose base is not a constant");
  return numberValue(new Array<Double>(count).fill(x).reduce(real.mul, fromNumber(1)));
}

function onWords(combine: (x: Term, y: Term) => Term): Operator {
  return (lifter, first, second) => {
    const [x, y] = [toWord(lifter, first), toWord(lifter, second)];
    // Words that are unsigned already stay so until the end, where a mask or `>>> 0` often removes the sign.
    const wrap = x.lo >= 0n && y.lo >= 0n ? asUint : asInt;
    return integerValue(asInt(combine(wrap(x, 32), wrap(y, 32)), 32));
  };
}

function shifting(shift: (x: Term, count: Term) => Term): Operator {
  return (lifter, x, y) => {
    const word = lifter.path.narrow(toWord(lifter, x));
    const count = lifter.path.confine(asUint(toWord(lifter, y), 5));
    return integerValue(shift(word, count));
  };
}

export const NUMBER_OPERATORS: Readonly<Record<string, Operator>> = {
  "+": (lifter, x, y) => sum(lifter, toDouble(lifter, x), toDouble(lifter, y)),
  "-": (lifter, x, y) => sum(lifter, toDouble(lifter, x), real.negate(toDouble(lifter, y))),
  "*": (lifter, x, y) => numberValue(real.mul(operand(lifter, x), operand(lifter, y))),
  "/": quotient,
  "%": (lifter, x, y) => numberValue(real.remainder(operand(lifter, x), operand(lifter, y))),
  "**": power,
  "&": onWords(bitAnd),
  "|": onWords(bitOr),
  "^": onWords(bitXor),
  "<<": shifting((x, count) => asInt(shl(x, count), 32)),
  ">>": shifting((x, count) => shr(asInt(x, 32), count)),
  ">>>": shifting((x, count) => shr(asUint(x, 32), count)),
};
