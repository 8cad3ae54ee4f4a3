// The binary operators on bigints.
import { abs, add, div, factorOutShift, mod, mul, negate, negateIf, sub } from "../../ir/arithmetic.ts";
import { bitAnd, bitOr, bitXor, shiftEitherWay, shl } from "../../ir/bitwise.ts";
import { isNegative, isZero, le, not, xor } from "../../ir/logic.ts";
import { constant, isConstant, ONE, type Term } from "../../ir/term.ts";
import type { Lifter } from "../lifter.ts";
import { termOf } from "../values.ts";
import { select } from "./select.ts";

type Operator = (lifter: Lifter, x: Term, y: Term) => Term;

/** The longest left shift, which sets how wide a value can grow. */
const MAX_SHIFT = 1 << 14;
const MAX_POWERS = 1024;
const MAX_FACTORS = 16n;

function leftCount(lifter: Lifter, count: Term): Term {
  lifter.only(le(count, constant(MAX_SHIFT)), () => lifter.refuse(`a shift by more than ${MAX_SHIFT} bits`));
  return lifter.path.confine(count);
}

function shiftLeft(lifter: Lifter, x: Term, count: Term): Term {
  return shiftEitherWay(lifter.path.narrow(x), leftCount(lifter, count));
}

/** 1 shifted either way is a power of two wherever it is not zero. */
function asPowerOfTwo({ op, args: [raised, down] }: Term): Term | undefined {
  const up = op === "shr" ? factorOutShift(raised) : undefined;
  return up?.core === ONE ? shl(ONE, sub(up.shift, down)) : undefined;
}

function dividing(combine: (x: Term, y: Term) => Term): Operator {
  return (lifter, x, y) => {
    lifter.only(not(isZero(y)), () => lifter.fail(RangeError));
    return combine(lifter.path.narrow(x), asPowerOfTwo(y) ?? (y.lo > 0n ? y : lifter.path.narrow(y)));
  };
}

function power(lifter: Lifter, base: Term, exponent: Term): Term {
  lifter.only(not(isNegative(exponent)), () => lifter.fail(RangeError));
  const refuse = (): never => lifter.refuse("a large power, or one whose base and exponent both vary");
  if (!isConstant(base)) {
    if (!isConstant(exponent) || exponent.lo > MAX_FACTORS) refuse();
    return new Array<Term>(Number(exponent.lo)).fill(base).reduce((x, y) => mul(x, y), ONE);
  }
  const { core, shift } = factorOutShift(base);
  if (core === ONE) return shl(ONE, leftCount(lifter, mul(exponent, shift)));
  lifter.only(le(exponent, constant(MAX_POWERS)), refuse);
  return termOf(select(lifter.path.confine(exponent), (k) => (k < 0 ? 0n : base.lo ** BigInt(k))));
}

export const BIGINT_OPERATORS: Readonly<Record<string, Operator>> = {
  "+": (_, x, y) => add(x, y),
  "-": (_, x, y) => sub(x, y),
  "*": ({ path }, x, y) => (isConstant(x) || isConstant(y) ? mul(x, y) : mul(path.narrow(x), path.narrow(y))),
  "/": dividing((x, y) => negateIf(xor(isNegative(x), isNegative(y)), div(abs(x), abs(y)))),
  "%": dividing((x, y) => negateIf(isNegative(x), mod(abs(x), abs(y)))),
  "**": power,
  "&": (_, x, y) => bitAnd(x, y),
  "|": (_, x, y) => bitOr(x, y),
  "^": (_, x, y) => bitXor(x, y),
  "<<": shiftLeft,
  ">>": (lifter, x, y) => shiftLeft(lifter, x, negate(y)),
  ">>>": (lifter) => lifter.fail(TypeError),
};
