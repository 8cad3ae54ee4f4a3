// Shifts, masks and wrapping on unbounded two's complement integers, simplified as they are built.
import { add, plus, sub } from "./arithmetic.ts";
import { digits, signedRange, unsignedRange, widthOf, within } from "./interval.ts";
import { and, atLeastZero, ite, min, or, xor } from "./logic.ts";
import { constant, isBit, isConstant, node, ONE, ordered, type Term, ZERO } from "./term.ts";

function countOf(count: Term | number): Term {
  return typeof count === "number" ? constant(count) : atLeastZero(count);
}

/** The constant second operand of `x`, if its operator is `op`. */
function fixed(x: Term, op: Term["op"]): number | undefined {
  return x.op === op && isConstant(x.args[1]) ? Number(x.args[1].lo) : undefined;
}

/** x * 2^count. Requires count >= 0. */
export function shl(x: Term, by: Term | number): Term {
  const count = countOf(by);
  if (count === ZERO || x === ZERO) return x;
  const inner = fixed(x, "shl");
  if (inner !== undefined && isConstant(count)) return shl(x.args[0], plus(count, inner));
  return node("shl", [x, count]);
}

/** floor(x / 2^count). Requires count >= 0. */
export function shr(x: Term, by: Term | number): Term {
  const asked = countOf(by);
  if (asked === ZERO) return x;
  if (x.op === "shl" && x.args[1] === asked) return x.args[0];
  const count = asked.lo > BigInt(widthOf(x)) ? constant(widthOf(x)) : asked;
  if (!isConstant(count)) return node("shr", [x, count]);
  const places = Number(count.lo);
  const [up, down, kept] = [fixed(x, "shl"), fixed(x, "shr"), fixed(x, "asUint")];
  if (up !== undefined) return up >= places ? shl(x.args[0], up - places) : shr(x.args[0], places - up);
  if (down !== undefined) return shr(x.args[0], down + places);
  if (kept !== undefined && kept > places) return asUint(shr(x.args[0], places), kept - places);
  if (x.op === "bitOr" && x.args.some((arg) => shr(arg, count) === ZERO)) {
    return bitOr(shr(x.args[0], count), shr(x.args[1], count));
  }
  return node("shr", [x, count]);
}

/** `x` without a wrap that leaves its low `bits` bits alone. */
function unwrapped(x: Term, bits: number): Term {
  const kept = fixed(x, "asUint") ?? fixed(x, "asInt");
  return kept !== undefined && kept >= bits ? x.args[0] : x;
}

/** A simpler term with the same low `bits` bits as `x`. */
function congruent(x: Term, bits: number): Term {
  const [first, second] = x.args;
  if (x.zeros >= bits) return ZERO;
  if (x.op === "add" || x.op === "bitOr" || x.op === "bitXor") {
    if (first.zeros >= bits) return second;
    if (second.zeros >= bits) return first;
  }
  const down = fixed(x, "shr");
  if (down !== undefined && unwrapped(first, bits + down) !== first) return shr(first.args[0], down);
  return unwrapped(x, bits);
}

/** x mod 2^bits. */
export function asUint(x: Term, bits: number): Term {
  if (within(x, unsignedRange(bits))) return x;
  const simpler = congruent(x, bits);
  if (simpler !== x) return asUint(simpler, bits);
  const up = fixed(x, "shl");
  return up === undefined ? node("asUint", [x, constant(bits)]) : shl(asUint(x.args[0], bits - up), up);
}

/** The signed integer of `bits` bits that is congruent to x. */
export function asInt(x: Term, bits: number): Term {
  if (bits === 0) return ZERO;
  if (within(x, signedRange(bits))) return x;
  const simpler = congruent(x, bits);
  return simpler === x ? node("asInt", [x, constant(bits)]) : asInt(simpler, bits);
}

/** x mod 2^count. Requires count >= 0. */
export function lowBits(x: Term, count: Term): Term {
  const needed = x.lo >= 0n ? min(count, constant(widthOf(x))) : count;
  return bitAnd(x, sub(shl(ONE, needed), ONE));
}

/** `count` bits of x from bit `from` upward. */
export function field(x: Term, from: number, count: number): Term {
  return asUint(shr(x, from), count);
}

function masked(x: Term, mask: Term): Term | undefined {
  if (mask.lo < 0n) {
    if (x.lo >= 0n) return bitAnd(x, asUint(mask, widthOf(x)));
    return mask.lo === -1n << BigInt(mask.zeros) ? shl(shr(x, mask.zeros), mask.zeros) : undefined;
  }
  const run = mask.lo >> BigInt(mask.zeros);
  return (run & (run + 1n)) === 0n ? shl(field(x, mask.zeros, digits(run)), mask.zeros) : undefined;
}

export function bitAnd(first: Term, second: Term): Term {
  const [x, y] = ordered(first, second);
  if (y === ZERO || x === y) return y;
  if (isConstant(x)) return constant(x.lo & y.lo);
  if (isBit(x) && isBit(y)) return and(x, y);
  return (isConstant(y) ? masked(x, y) : undefined) ?? node("bitAnd", [x, y]);
}

/** Whether no bit can be set in both, so that their bitwise or is their sum. */
export function areDisjoint(x: Term, y: Term): boolean {
  const isBelow = (low: Term, high: Term): boolean => low.lo >= 0n && digits(low.hi) <= high.zeros;
  return isBelow(x, y) || isBelow(y, x);
}

export function bitOr(first: Term, second: Term): Term {
  const [x, y] = ordered(first, second);
  if (y === ZERO || x === y) return x;
  if (x === ZERO) return y;
  if (isBit(x) && isBit(y)) return or(x, y);
  // A hidden bit is set by `|` in one program and by `+` in another.
  if (isConstant(y) && areDisjoint(x, y)) return add(x, y);
  return node("bitOr", [x, y], areDisjoint(x, y) ? () => ({ lo: x.lo + y.lo, hi: x.hi + y.hi }) : undefined);
}

export function bitXor(first: Term, second: Term): Term {
  const [x, y] = ordered(first, second);
  if (y === ZERO || x === y) return y === ZERO ? x : ZERO;
  if (isBit(x) && isBit(y)) return xor(x, y);
  return node("bitXor", [x, y]);
}

/** x * 2^count for a count of either sign, rounded down. */
export function shiftEitherWay(x: Term, count: Term): Term {
  return shr(shl(x, count), sub(ZERO, count));
}

/** x with its lowest bit set where `sticky` is true. */
export function jam(x: Term, sticky: Term): Term {
  return bitOr(x, ite(sticky, ONE, ZERO));
}
