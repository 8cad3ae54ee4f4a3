// Bit-level reasoning cannot see through a multiplier or a divider. Each is cut out and replaced by an unknown,
// with true facts about its size and about how it relates to others on the same operands scaled by powers of two.
import { abs, add, digitsOf, sub } from "../ir/arithmetic.ts";
import { jam, lowBits, shl, shr } from "../ir/bitwise.ts";
import { widthOf } from "../ir/interval.ts";
import {
  and,
  atLeastZero,
  between,
  eq,
  implies,
  isNegative,
  isZero,
  le,
  lt,
  not,
  or,
  xor,
} from "../ir/logic.ts";
import { rewrite } from "../ir/rewrite.ts";
import { isConstant, ONE, type Term, variable, ZERO } from "../ir/term.ts";

/** Narrower operands are cheaper to multiply than to reason about. */
const NARROW = 5;
const WIDE = 12;
/** Pairs grow with the square, so a longer list of products is left to the integers. */
export const MOST_RELATED = 6;

/** x * y, x / y with its remainder, or the root of x, on magnitudes. */
interface Cut {
  readonly x: Term;
  readonly y: Term;
  readonly result: Term;
  readonly rest: Term;
}

export function isHard({ op, args }: Term): boolean {
  if (op === "mul") return args.every((arg) => !isConstant(arg) && widthOf(arg) > NARROW);
  return (
    op === "sqrt" || ((op === "div" || op === "mod") && !isConstant(args[1]) && widthOf(args[1]) > NARROW)
  );
}

/** Whether it is a product so wide that the code around it, too, is hard for as long as its bits may stand anywhere. */
export function isWideProduct(term: Term): boolean {
  return term.op === "mul" && isHard(term) && term.args.some((arg) => widthOf(arg) > WIDE);
}

/** Whether x = y * 2^shift, for the only shift that could make it so. */
function scaling(x: Term, y: Term): { isScaled: Term; shift: Term } {
  const shift = sub(digitsOf(x), digitsOf(y));
  return { isScaled: isScaledBy(x, y, shift), shift };
}

function isScaledBy(x: Term, y: Term, shift: Term): Term {
  return eq(shl(x, atLeastZero(sub(ZERO, shift))), shl(y, atLeastZero(shift)));
}

function productFacts({ x, y, result }: Cut): Term {
  const hasZero = or(isZero(x), isZero(y));
  const spare = sub(add(digitsOf(x), digitsOf(y)), digitsOf(result));
  return and(eq(isZero(result), hasZero), or(hasZero, between(spare, 0n, 1n)));
}

function relatedProducts(p: Cut, q: Cut): Term {
  const related = (x: Term, y: Term): Term => {
    const [first, second] = [scaling(p.x, x), scaling(p.y, y)];
    return implies(
      and(first.isScaled, second.isScaled),
      isScaledBy(p.result, q.result, add(first.shift, second.shift)),
    );
  };
  return and(related(q.x, q.y), related(q.y, q.x));
}

function quotientFacts({ x, y, result, rest }: Cut): Term {
  const gap = sub(digitsOf(x), digitsOf(y));
  const reaches = le(shl(y, atLeastZero(gap)), x);
  const size = implies(le(y, x), eq(digitsOf(result), add(gap, reaches)));
  const places = atLeastZero(sub(digitsOf(y), ONE));
  const byShift = implies(
    eq(y, shl(ONE, places)),
    and(eq(result, shr(x, places)), eq(rest, lowBits(x, places))),
  );
  return and(lt(rest, y), size, byShift, implies(lt(x, y), and(isZero(result), eq(rest, x))));
}

/** The quotient followed by its next bit, and by whether anything follows that. */
function extended({ y, result, rest }: Cut): Term {
  const twice = shl(rest, 1);
  return add(shl(result, 2), add(shl(le(y, twice), 1), and(not(isZero(rest)), not(eq(twice, y)))));
}

/** Whether `short` is `long` with `count` bits dropped, and jammed. */
function isJammed(short: Term, long: Term, count: Term): Term {
  const places = atLeastZero(count);
  return or(isNegative(count), eq(short, jam(shr(long, places), not(isZero(lowBits(long, places))))));
}

function relatedQuotients(p: Cut, q: Cut): Term {
  const [dividends, divisors] = [scaling(p.x, q.x), scaling(p.y, q.y)];
  const shift = sub(dividends.shift, divisors.shift);
  const agree = and(
    isJammed(extended(q), extended(p), shift),
    isJammed(extended(p), extended(q), sub(ZERO, shift)),
  );
  return implies(and(dividends.isScaled, divisors.isScaled), agree);
}

function pairs(cuts: readonly Cut[], relate: (p: Cut, q: Cut) => Term): Term[] {
  return cuts.length > MOST_RELATED ? [] : cuts.flatMap((p, i) => cuts.slice(0, i).map((q) => relate(p, q)));
}

/** A goal that is true wherever `goal` is, for some values of the new unknowns, and has no hard operator. */
export function withoutProducts(goal: Term): Term {
  const [products, quotients]: Cut[][] = [[], []];
  const signs: Term[] = [];
  const known = new Map<Term, Term>();
  const image = rewrite([goal], (_, rebuilt) => {
    if (!isHard(rebuilt)) return rebuilt;
    const [x, y] = rebuilt.args;
    if (known.has(rebuilt)) return known.get(rebuilt) as Term;
    if (rebuilt.op === "sqrt" || rebuilt.op === "mul") {
      const result = variable(rebuilt.op, rebuilt);
      known.set(rebuilt, result);
      if (rebuilt.op === "sqrt") return result;
      products.push({ x: abs(x), y: abs(y), result: abs(result), rest: ZERO });
      signs.push(or(isZero(result), eq(isNegative(result), xor(isNegative(x), isNegative(y)))));
      return result;
    }
    let cut = quotients.find((other) => other.x === x && other.y === y);
    if (cut === undefined) {
      const result = variable("quotient", { lo: x.lo / y.hi, hi: x.hi / y.lo });
      cut = { x, y, result, rest: variable("remainder", { lo: 0n, hi: y.hi - 1n }) };
      quotients.push(cut);
    }
    return rebuilt.op === "div" ? cut.result : cut.rest;
  });
  const facts = [...products.map(productFacts), ...quotients.map(quotientFacts), ...signs];
  return and(
    image(goal),
    ...facts,
    ...pairs(products, relatedProducts),
    ...pairs(quotients, relatedQuotients),
  );
}
