// Truth values, comparisons and choices, simplified as they are built.
import { hull } from "./interval.ts";
import { difference, linearRange, rangeGiven } from "./linear.ts";
import { constant, FALSE, isBit, isConstant, node, ONE, ordered, type Term, TRUE, ZERO } from "./term.ts";

export function truth(value: boolean): Term {
  return value ? TRUE : FALSE;
}

export function not(x: Term): Term {
  return x.op === "not" ? x.args[0] : node("not", [x]);
}

function areOpposite(x: Term, y: Term): boolean {
  return (x.op === "not" && x.args[0] === y) || (y.op === "not" && y.args[0] === x);
}

function both(x: Term, y: Term): Term {
  if (x === FALSE || y === FALSE || areOpposite(x, y)) return FALSE;
  if (x === TRUE || x === y) return y;
  if (y === TRUE) return x;
  for (const [outer, other] of [
    [x, y],
    [y, x],
  ]) {
    if (outer.op !== "and") continue;
    if (outer.args.includes(other)) return outer;
    if (outer.args.some((arg) => areOpposite(arg, other))) return FALSE;
  }
  return node("and", ordered(x, y));
}

export function and(...terms: readonly Term[]): Term {
  return terms.reduce(both, TRUE);
}

export function or(...terms: readonly Term[]): Term {
  return not(and(...terms.map(not)));
}

export function implies(x: Term, y: Term): Term {
  return or(not(x), y);
}

export function ite(test: Term, x: Term, y: Term): Term {
  if (test === TRUE || x === y) return x;
  if (test === FALSE) return y;
  if (test.op === "not") return ite(test.args[0], y, x);
  if (x.op === "ite" && x.args[0] === test) return ite(test, x.args[1], y);
  if (y.op === "ite" && y.args[0] === test) return ite(test, x, y.args[2]);
  if (isBit(x) && isBit(y)) {
    if (isConstant(x)) return x === TRUE ? or(test, y) : and(not(test), y);
    if (isConstant(y)) return y === TRUE ? implies(test, x) : and(test, x);
  }
  if (test.op === "le" && test.args.includes(x) && test.args.includes(y)) {
    return test.args[0] === x ? min(x, y) : max(x, y);
  }
  return node("ite", [test, x, y], () => hull(rangeGiven(x, x, test, true), rangeGiven(y, y, test, false)));
}

/** Whether a comparison of `x` with a constant is simpler inside each branch of `x`. */
function isChoiceOfConstants(x: Term): boolean {
  return x.op === "ite" && isConstant(x.args[1]) && isConstant(x.args[2]);
}

function compareWithConstant(op: "le" | "eq", x: Term, bound: Term): Term {
  const compare = op === "le" ? le : eq;
  const [first, second, third] = x.args;
  if (isChoiceOfConstants(x)) return ite(first, compare(second, bound), compare(third, bound));
  if (x.op === "add" && isConstant(second)) return compare(first, constant(bound.lo - second.lo));
  if (isBit(x)) return bound === ZERO ? not(x) : x;
  if (x.op === "shl" && bound === ZERO) return compare(first, ZERO);
  return node(op === "le" && bound.lo === x.lo ? "eq" : op, [x, bound]);
}

export function le(x: Term, y: Term): Term {
  if (x.hi <= y.lo || x.lo > y.hi) return truth(x.hi <= y.lo);
  const gap = linearRange(difference(x, y));
  if (gap.hi <= 0n || gap.lo > 0n) return truth(gap.hi <= 0n);
  if (isConstant(x)) return not(le(y, constant(x.lo - 1n)));
  return isConstant(y) ? compareWithConstant("le", x, y) : node("le", [x, y]);
}

export function lt(x: Term, y: Term): Term {
  return not(le(y, x));
}

export function eq(first: Term, second: Term): Term {
  if (first === second) return TRUE;
  const [x, y] = ordered(first, second);
  if (x.hi < y.lo || y.hi < x.lo) return FALSE;
  const gap = linearRange(difference(x, y));
  if (gap.lo > 0n || gap.hi < 0n || gap.lo === gap.hi) return truth(gap.lo === 0n && gap.hi === 0n);
  return isConstant(y) ? compareWithConstant("eq", x, y) : node("eq", [x, y]);
}

export function isZero(x: Term): Term {
  return eq(x, ZERO);
}

export function isNegative(x: Term): Term {
  return lt(x, ZERO);
}

export function xor(x: Term, y: Term): Term {
  return not(eq(x, y));
}

export function between(x: Term, lo: bigint, hi: bigint): Term {
  return lo === hi ? eq(x, constant(lo)) : and(le(constant(lo), x), le(x, constant(hi)));
}

function extreme(op: "min" | "max", x: Term, y: Term): Term {
  const gap = linearRange(difference(x, y));
  if (x.hi <= y.lo || gap.hi <= 0n) return op === "min" ? x : y;
  if (y.hi <= x.lo || gap.lo >= 0n) return op === "min" ? y : x;
  return node(op, ordered(x, y));
}

export function min(x: Term, y: Term): Term {
  return extreme("min", x, y);
}

export function max(x: Term, y: Term): Term {
  return extreme("max", x, y);
}

/** The nearest value to `x` from `lo` to `hi`. */
export function clamp(x: Term, lo: bigint | number, hi: bigint | number): Term {
  return min(max(x, constant(lo)), constant(hi));
}

export function atLeastZero(x: Term): Term {
  return x.lo >= 0n ? x : max(x, ZERO);
}

export function atLeastOne(x: Term): Term {
  return x.lo >= 1n ? x : max(x, ONE);
}
