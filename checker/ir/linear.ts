// Sums of multiples of terms. Exponent arithmetic is of this kind, and much of it cancels.
import type { Interval } from "./interval.ts";
import { isConstant, type Term } from "./term.ts";

/** offset + the sum of factor * term. No factor is zero. */
export interface Linear {
  readonly factors: ReadonlyMap<Term, bigint>;
  readonly offset: bigint;
}

/** A longer sum counts as one term, which bounds the cost of every comparison. */
const MAX_SUMMANDS = 8;
const NOTHING: Linear = { factors: new Map(), offset: 0n };

const forms = new WeakMap<Term, Linear>();

/** x + scale * y. */
export function combine(x: Linear, y: Linear, scale: bigint): Linear {
  const factors = new Map(x.factors);
  for (const [term, factor] of y.factors) {
    const sum = (factors.get(term) ?? 0n) + scale * factor;
    if (sum === 0n) factors.delete(term);
    else factors.set(term, sum);
  }
  return { factors, offset: x.offset + scale * y.offset };
}

function expand(term: Term): Linear | undefined {
  const [x, y] = term.args;
  if (isConstant(term)) return { factors: NOTHING.factors, offset: term.lo };
  if (term.op === "add") return combine(linear(x), linear(y), 1n);
  if (term.op === "sub") return difference(x, y);
  if (term.op === "mul" && isConstant(y)) return combine(NOTHING, linear(x), y.lo);
  if (term.op === "shl" && isConstant(y)) return combine(NOTHING, linear(x), 1n << y.lo);
  return undefined;
}

export function linear(term: Term): Linear {
  let form = forms.get(term);
  if (form === undefined) {
    form = expand(term);
    if (form === undefined || form.factors.size > MAX_SUMMANDS) {
      form = { factors: new Map([[term, 1n]]), offset: 0n };
    }
    forms.set(term, form);
  }
  return form;
}

export function difference(x: Term, y: Term): Linear {
  return combine(linear(x), linear(y), -1n);
}

/** The range of a sum. Each `min` or `max` in it is one of its operands, which may cancel against the rest. */
export function linearRange(form: Linear, expansions = 2): Interval {
  let [lo, hi] = [form.offset, form.offset];
  for (const [term, factor] of form.factors) {
    lo += factor * (factor > 0n ? term.lo : term.hi);
    hi += factor * (factor > 0n ? term.hi : term.lo);
  }
  if (expansions === 0 || form.factors.size < 2) return { lo, hi };
  for (const [term, factor] of form.factors) {
    if (term.op !== "min" && term.op !== "max") continue;
    const rest = combine(form, linear(term), -factor);
    const [x, y] = term.args.map((arg) => linearRange(combine(rest, linear(arg), factor), expansions - 1));
    const takesGreater = (term.op === "max") === factor > 0n;
    const pick = (a: bigint, b: bigint): bigint => (a > b === takesGreater ? a : b);
    if (pick(x.lo, y.lo) > lo) lo = pick(x.lo, y.lo);
    if (pick(x.hi, y.hi) < hi) hi = pick(x.hi, y.hi);
  }
  return { lo, hi };
}

/** The part of `range`, the range of `term`, that remains where the comparison `test` has the given truth. */
export function rangeGiven(term: Term, range: Interval, test: Term, truth: boolean): Interval {
  if (test.op !== "le" && test.op !== "eq") return range;
  const gap = difference(test.args[0], test.args[1]);
  for (const sign of [1n, -1n]) {
    const { factors, offset: edge } = combine(linear(term), gap, -sign);
    // Here term = sign * gap + edge, and the test compares the gap with zero.
    if (factors.size > 0 || edge < range.lo || edge > range.hi) continue;
    if (test.op === "eq" && truth) return { lo: edge, hi: edge };
    const bound = truth ? edge : edge + sign;
    let { lo, hi } = range;
    if (test.op === "eq") [lo, hi] = [lo === edge ? lo + 1n : lo, hi === edge ? hi - 1n : hi];
    else if (sign > 0n === truth) hi = bound;
    else lo = bound;
    return lo <= hi ? { lo, hi } : range;
  }
  return range;
}
