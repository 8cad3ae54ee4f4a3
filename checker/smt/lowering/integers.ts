// Terms as integers. Products are multiplied out and a word's parts are written through its quotients by powers
// of two, so that a product assembled from parts and the whole product become the same polynomial.
import { areDisjoint } from "../../ir/bitwise.ts";
import { hull, widthOf } from "../../ir/interval.ts";
import { cone, isConstant, type Term } from "../../ir/term.ts";
import {
  constantPolynomial,
  isLinear,
  named,
  numeral,
  type Polynomial,
  product,
  sum,
  written,
} from "./polynomial.ts";
import { type Query, QueryWriter } from "./query.ts";

/** A longer polynomial gets a name, so that products stay small. */
const MAX_MONOMIALS = 400;
const NOTHING = constantPolynomial(0n);

function scaled(x: Polynomial, scale: bigint): Polynomial {
  return sum(NOTHING, x, scale);
}

class Lowering {
  readonly writer = new QueryWriter();
  isLinear = true;
  private readonly values = new Map<Term, Polynomial>();
  private readonly truths = new Map<Term, string>();
  private readonly quotients = new Map<string, Polynomial>();

  add(term: Term): void {
    const truth = this.comparison(term);
    if (truth !== undefined) this.truths.set(term, this.writer.define("Bool", truth));
    const value =
      truth === undefined ? this.polynomial(term) : this.name(`(ite ${this.truths.get(term)} 1 0)`);
    this.values.set(term, value.size > MAX_MONOMIALS ? this.name(written(value)) : value);
  }

  truth(term: Term): string {
    return this.truths.get(term) ?? `(= ${this.text(term)} 1)`;
  }

  private of(term: Term): Polynomial {
    return this.values.get(term) as Polynomial;
  }

  private text(term: Term): string {
    return this.writer.define("Int", written(this.of(term)));
  }

  private name(expression: string): Polynomial {
    return /^\d/.test(expression)
      ? constantPolynomial(BigInt(expression))
      : named(this.writer.define("Int", expression));
  }

  private bounded(value: Polynomial, { lo, hi }: Term): Polynomial {
    this.writer.assert(`(<= ${numeral(lo)} ${written(value)} ${numeral(hi)})`);
    return value;
  }

  private times(x: Polynomial, y: Polynomial): Polynomial {
    const result = product(x, y);
    this.isLinear &&= isLinear(result);
    return result;
  }

  private comparison({ op, args: [x, y] }: Term): string | undefined {
    if (op === "not") return `(not ${this.truth(x)})`;
    if (op === "and") return `(and ${this.truth(x)} ${this.truth(y)})`;
    if (op !== "le" && op !== "eq") return undefined;
    return `(${op === "le" ? "<=" : "="} ${written(sum(this.of(x), this.of(y), -1n))} 0)`;
  }

  /** floor(x / y), for y > 0. */
  private quotient(x: Polynomial, y: Polynomial): Polynomial {
    const key = `${written(x)} ${written(y)}`;
    let quotient = this.quotients.get(key);
    if (quotient === undefined) {
      quotient = named(this.writer.declare("Int"));
      const rest = written(sum(x, this.times(quotient, y), -1n));
      this.writer.assert(`(and (<= 0 ${rest}) (< ${rest} ${written(y)}))`);
      this.quotients.set(key, quotient);
    }
    return quotient;
  }

  /** floor(x / 2^count). */
  private above(x: Term, count: bigint): Polynomial {
    if (count === 0n) return this.of(x);
    if (x.lo >> count === x.hi >> count) return constantPolynomial(x.lo >> count);
    if (x.op === "shr" && isConstant(x.args[1])) return this.above(x.args[0], count + x.args[1].lo);
    return this.quotient(this.of(x), constantPolynomial(1n << count));
  }

  private bit(x: Term, index: bigint): string {
    return `(= ${written(sum(this.above(x, index), this.above(x, index + 1n), -2n))} 1)`;
  }

  /** What `value` gives for the value of `index`, which is from `lo` to `hi`. */
  private cases(index: Term, value: (index: bigint) => string, lo = index.lo, hi = index.hi): string {
    if (lo === hi) return value(lo);
    const middle = (lo + hi) >> 1n;
    const [low, high] = [this.cases(index, value, lo, middle), this.cases(index, value, middle + 1n, hi)];
    return low === high
      ? low
      : this.writer.define("Int", `(ite (<= ${this.text(index)} ${numeral(middle)}) ${low} ${high})`);
  }

  private conjunction(x: Term, y: Term): Polynomial {
    if (areDisjoint(x, y)) return NOTHING;
    const unsigned = [x, y].filter(({ lo }) => lo >= 0n).map(widthOf);
    const width = unsigned.length > 0 ? Math.min(...unsigned) : widthOf(hull(x, y));
    let result = NOTHING;
    for (let i = Math.max(x.zeros, y.zeros); i < width; i++) {
      const weight = (unsigned.length === 0 && i === width - 1 ? -1n : 1n) << BigInt(i);
      result = sum(
        result,
        this.name(`(ite (and ${this.bit(x, BigInt(i))} ${this.bit(y, BigInt(i))}) 1 0)`),
        weight,
      );
    }
    return result;
  }

  private digits(term: Term): Polynomial {
    let text = numeral(term.lo);
    for (let count = term.lo; count < term.hi; count++) {
      text = this.writer.define(
        "Int",
        `(ite (< ${this.text(term.args[0])} ${1n << count}) ${text} ${count + 1n})`,
      );
    }
    return this.name(text);
  }

  private root(term: Term): Polynomial {
    const root = this.bounded(named(this.writer.declare("Int")), term);
    const rest = sum(this.of(term.args[0]), this.times(root, root), -1n);
    this.writer.assert(`(<= 0 ${written(rest)} ${written(scaled(root, 2n))})`);
    return root;
  }

  private shift(term: Term): Polynomial {
    const [x, count] = term.args;
    const by = (places: bigint): Polynomial =>
      term.op === "shl" ? scaled(this.of(x), 1n << places) : this.above(x, places);
    if (isConstant(count)) return by(count.lo);
    const last =
      term.op === "shr" && count.hi > widthOf(x) ? BigInt(Math.max(widthOf(x), Number(count.lo))) : count.hi;
    return this.name(this.cases(count, (places) => written(by(places)), count.lo, last));
  }

  private polynomial(term: Term): Polynomial {
    const [x, y, z] = term.args;
    switch (term.op) {
      case "constant":
        return constantPolynomial(term.lo);
      case "variable":
        return this.bounded(named(this.writer.declare("Int", term)), term);
      case "add":
      case "sub":
        return sum(this.of(x), this.of(y), term.op === "add" ? 1n : -1n);
      case "mul":
        return this.bounded(this.times(this.of(x), this.of(y)), term);
      case "div":
        return this.bounded(this.quotient(this.of(x), this.of(y)), term);
      case "mod":
        return sum(this.of(x), this.times(this.quotient(this.of(x), this.of(y)), this.of(y)), -1n);
      case "ite":
        return this.name(`(ite ${this.truth(x)} ${this.text(y)} ${this.text(z)})`);
      case "min":
      case "max":
        return this.name(
          `(ite (${term.op === "min" ? "<=" : ">="} ${this.text(x)} ${this.text(y)}) ${this.text(x)} ${this.text(y)})`,
        );
      case "shl":
      case "shr":
        return this.shift(term);
      case "asUint":
        return sum(this.of(x), this.above(x, y.lo), -(1n << y.lo));
      case "asInt":
        return sum(this.of(x), sum(this.above(x, y.lo - 1n), this.above(x, y.lo), -1n), -(1n << y.lo));
      case "bitAnd":
        return this.conjunction(x, y);
      case "bitOr":
      case "bitXor":
        return sum(sum(this.of(x), this.of(y)), this.conjunction(x, y), term.op === "bitOr" ? -1n : -2n);
      case "digits":
        return this.digits(term);
      case "sqrt":
        return this.root(term);
      default:
        return this.name(this.cases(x, (index) => numeral((term.entries ?? [])[Number(index)])));
    }
  }
}

export function asIntegers(goal: Term): Query {
  const lowering = new Lowering();
  for (const term of cone([goal])) lowering.add(term);
  lowering.writer.assert(lowering.truth(goal));
  return lowering.writer.finish(lowering.isLinear ? "QF_LIA" : "QF_NIA");
}
