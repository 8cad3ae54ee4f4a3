// The ways to put one query to the solver, in the order that its shape suggests.
import { areDisjoint } from "../ir/bitwise.ts";
import { evaluator } from "../ir/evaluate.ts";
import { widthOf } from "../ir/interval.ts";
import { cone, isBit, isConstant, type Term } from "../ir/term.ts";
import { asIntegers } from "./lowering/integers.ts";
import { isHard, MOST_RELATED, withoutProducts } from "./products.ts";
import type { Answer, Solver } from "./solvers/solver.ts";

type Tactic = (query: Term, solver: Solver, effort: number) => Promise<Answer>;

/** Sums wider than this are easier as integers than as carry chains. */
const WIDE = 64;
const WIDE_PRODUCT = 40;
/** Each bit of a mask, and each value of a shift count, is a case to the integers. This many are bearable. */
const FEW_CASES = 48;
const MANY_CASES = 200;

const bits: Tactic = (query, solver, effort) => solver.find(query, effort);
const integers: Tactic = (query, solver, effort) => solver.find(query, effort, asIntegers);

/** An answer that the real products would not give is no answer. */
const cutBits: Tactic = async (query, solver, effort) => {
  const answer = await solver.find(withoutProducts(query), effort);
  return typeof answer === "string" || evaluator([query])(answer)(query) === 1n ? answer : "unknown";
};

function casesIn(term: Term): number {
  const [x, y] = term.args;
  const size = ({ lo, hi }: Term): number => Number(hi - lo);
  if (term.op === "shl" || term.op === "shr") return size(y);
  if (term.op === "digits") return size(term);
  if (term.op === "table") return size(x);
  const isBitwise = term.op.startsWith("bit") && !areDisjoint(x, y);
  return isBitwise && !isBit(x) && !isBit(y) ? Math.min(widthOf(x), widthOf(y)) : 0;
}

function isArithmetic({ op, args }: Term): boolean {
  return (
    op === "mul" || op === "div" || op === "mod" || ((op === "add" || op === "sub") && !args.some(isConstant))
  );
}

function tacticsFor(query: Term): Tactic[] {
  const terms = cone([query]);
  const hard = terms.filter(isHard).length;
  const cases = terms.reduce((sum, term) => sum + casesIn(term), 0);
  const arithmetic = terms.filter(isArithmetic);
  const isHeavy = arithmetic.some(
    (term) => widthOf(term) > (term.op === "add" || term.op === "sub" ? WIDE : WIDE_PRODUCT),
  );
  if (hard > MOST_RELATED || (cases <= FEW_CASES && isHeavy))
    return hard > 0 ? [integers, cutBits, bits] : [integers, bits];
  const second = cases <= (hard > 0 ? MANY_CASES : FEW_CASES) && arithmetic.length > 0 ? [integers] : [];
  return hard > 0 ? [cutBits, ...(isHeavy ? second : []), bits] : [bits, ...second];
}

/** Looks for a point where `query` is true, in up to `most` ways, the first for about `effort` seconds. */
export async function attempt(query: Term, solver: Solver, effort: number, most = 3): Promise<Answer> {
  for (const [rank, tactic] of tacticsFor(query).slice(0, most).entries()) {
    const answer = await tactic(query, solver, rank === 0 ? effort : effort / 2);
    if (answer !== "unknown") return answer;
  }
  return "unknown";
}
