import { add, digitsOf, div, mod, mul, sqrt, sub, table } from "./arithmetic.ts";
import { asInt, asUint, bitAnd, bitOr, bitXor, shl, shr } from "./bitwise.ts";
import { type Interval, isSingle, widthOf, within } from "./interval.ts";
import { and, clamp, eq, ite, le, max, min, not } from "./logic.ts";
import type { Operator } from "./operators.ts";
import { cone, constant, type Term } from "./term.ts";

const BUILDERS: Record<Operator, (x: Term, y: Term, z: Term) => Term> = {
  not,
  and: (x, y) => and(x, y),
  le,
  eq,
  ite,
  add,
  sub,
  mul,
  div,
  mod,
  min,
  max,
  shl,
  shr,
  bitAnd,
  bitOr,
  bitXor,
  asUint: (x, bits) => asUint(x, Number(bits.lo)),
  asInt: (x, bits) => asInt(x, Number(bits.lo)),
  digits: digitsOf,
  sqrt,
};

/** A term that equals `x` wherever x is within `range`, and is within `range` everywhere. */
export function confined(x: Term, range: Interval): Term {
  if (isSingle(range)) return constant(range.lo);
  return within(x, range) ? x : clamp(x, range.lo, range.hi);
}

/** A term that equals `x` wherever x is within `range`. It drops high bits, which costs the solver nothing. */
export function narrowed(x: Term, range: Interval): Term {
  if (isSingle(range)) return constant(range.lo);
  if (range.lo >= 0n) return asUint(x, widthOf(range));
  return widthOf(range) < widthOf(x) ? asInt(x, widthOf(range)) : x;
}

function rebuild(term: Term, args: readonly Term[]): Term {
  if (term.op === "constant" || term.op === "variable") return term;
  if (args.every((arg, i) => arg === term.args[i])) return term;
  if (term.op !== "table") return BUILDERS[term.op](args[0], args[1], args[2]);
  return table(term.entries ?? [], confined(args[0], term.args[0]));
}

/** Whether a term's users may depend on its range: as a truth value, or as a count that sets their width. */
function isControl(term: Term): boolean {
  return widthOf(term) <= 1;
}

/**
 * Rebuilds `roots` from the leaves up, letting `replace` exchange each rebuilt term for another, and returns
 * what each term became. Wherever every replacement keeps its term's value, so does every result.
 */
export function rewrite(
  roots: readonly Term[],
  replace: (original: Term, rebuilt: Term) => Term,
): (term: Term) => Term {
  const results = new Map<Term, Term>();
  const resultOf = (term: Term): Term => results.get(term) ?? term;
  for (const term of cone(roots)) {
    const args = term.args.map(resultOf);
    // A rebuilt term may show a looser range than the original, which a left shift cannot afford.
    if (term.op === "shl") args[1] = confined(args[1], term.args[1]);
    const result = replace(term, rebuild(term, args));
    results.set(term, isControl(term) ? confined(result, term) : result);
  }
  return resultOf;
}
