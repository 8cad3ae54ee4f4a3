// The operators of the intermediate form: what each computes, and the range of what it can compute.
import {
  digits,
  greatest,
  hull,
  type Interval,
  isSingle,
  least,
  only,
  signedRange,
  spanning,
  unsignedRange,
  widthOf,
} from "./interval.ts";

interface Meaning {
  readonly value: (x: bigint, y: bigint, z: bigint) => bigint;
  readonly range: (x: Interval, y: Interval, z: Interval) => Interval;
}

const EITHER: Interval = { lo: 0n, hi: 1n };

function floorSqrt(n: bigint): bigint {
  if (n < 2n) return n;
  let root = 1n << BigInt((digits(n) + 1) >> 1);
  for (let next = (root + n / root) >> 1n; next < root; next = (root + n / root) >> 1n) root = next;
  return root;
}

/** An operator whose extremes lie at the corners of its operands' ranges. */
function cornered(value: (x: bigint, y: bigint) => bigint): Meaning {
  return {
    value,
    range: (x, y) => spanning([value(x.lo, y.lo), value(x.lo, y.hi), value(x.hi, y.lo), value(x.hi, y.hi)]),
  };
}

function rising(value: (x: bigint) => bigint): Meaning {
  return { value, range: (x) => ({ lo: value(x.lo), hi: value(x.hi) }) };
}

/** Reduction modulo 2^bits, which keeps an interval whole unless it crosses a multiple. */
function wrapping(wrap: (bits: number, x: bigint) => bigint, all: (bits: number) => Interval): Meaning {
  return {
    value: (x, bits) => wrap(Number(bits), x),
    range(x, { lo: bits }) {
      const [lo, hi] = [wrap(Number(bits), x.lo), wrap(Number(bits), x.hi)];
      return hi - lo === x.hi - x.lo ? { lo, hi } : all(Number(bits));
    },
  };
}

function bitwise(value: (x: bigint, y: bigint) => bigint, tighter: Meaning["range"]): Meaning {
  return {
    value,
    range: (x, y, z) => (isSingle(x) && isSingle(y) ? only(value(x.lo, y.lo)) : tighter(x, y, z)),
  };
}

function anyBits(x: Interval, y: Interval): Interval {
  const both = hull(x, y);
  return both.lo < 0n ? signedRange(widthOf(both)) : unsignedRange(widthOf(both));
}

function andRange(x: Interval, y: Interval): Interval {
  if (x.lo < 0n && y.lo < 0n) return anyBits(x, y);
  return { lo: 0n, hi: x.lo < 0n ? y.hi : y.lo < 0n ? x.hi : least(x.hi, y.hi) };
}

function orRange(x: Interval, y: Interval): Interval {
  const all = anyBits(x, y);
  return all.lo < 0n ? all : { lo: greatest(x.lo, y.lo), hi: least(all.hi, x.hi + y.hi) };
}

/**
 * Every value is a mathematical integer, and a truth value is 0 or 1. Shift counts and the operands of `mod`,
 * `div`, `digits` and `sqrt` are never negative, and divisors never zero: their ranges say so.
 */
const OPERATORS = {
  not: { value: (x) => 1n - x, range: (x) => ({ lo: 1n - x.hi, hi: 1n - x.lo }) },
  and: { value: (x, y) => x & y, range: (x, y) => ({ lo: x.lo & y.lo, hi: x.hi & y.hi }) },
  le: cornered((x, y) => (x <= y ? 1n : 0n)),
  eq: {
    value: (x, y) => (x === y ? 1n : 0n),
    range: (x, y) => (x.hi < y.lo || y.hi < x.lo ? only(0n) : isSingle(hull(x, y)) ? only(1n) : EITHER),
  },
  ite: {
    value: (test, x, y) => (test === 0n ? y : x),
    range: (test, x, y) => (test.lo === 1n ? x : test.hi === 0n ? y : hull(x, y)),
  },
  add: { value: (x, y) => x + y, range: (x, y) => ({ lo: x.lo + y.lo, hi: x.hi + y.hi }) },
  sub: { value: (x, y) => x - y, range: (x, y) => ({ lo: x.lo - y.hi, hi: x.hi - y.lo }) },
  mul: cornered((x, y) => x * y),
  div: cornered((x, y) => x / y),
  mod: {
    value: (x, y) => x % y,
    range: (x, y) => (x.hi < y.lo ? x : { lo: 0n, hi: least(x.hi, y.hi - 1n) }),
  },
  min: cornered(least),
  max: cornered(greatest),
  shl: cornered((x, count) => x << count),
  shr: cornered((x, count) => x >> count),
  bitAnd: bitwise((x, y) => x & y, andRange),
  bitOr: bitwise((x, y) => x | y, orRange),
  bitXor: bitwise((x, y) => x ^ y, anyBits),
  asUint: wrapping(BigInt.asUintN, unsignedRange),
  asInt: wrapping(BigInt.asIntN, signedRange),
  digits: rising((x) => BigInt(digits(x))),
  sqrt: rising(floorSqrt),
} as const satisfies Record<string, Meaning>;

export type Operator = keyof typeof OPERATORS;

export function meaningOf(operator: Operator): Meaning {
  return OPERATORS[operator];
}
