// Terms as bit-vectors, each no wider than its range, or than the low bits that its users read.
import { hull, signedRange, unsignedRange, widthOf } from "../../ir/interval.ts";
import { cone, isConstant, ONE, type Term } from "../../ir/term.ts";
import { type Query, QueryWriter } from "./query.ts";

const ALL = Number.POSITIVE_INFINITY;
const MODULAR: Readonly<Record<string, string>> = {
  add: "bvadd",
  sub: "bvsub",
  mul: "bvmul",
  bitAnd: "bvand",
  bitOr: "bvor",
  bitXor: "bvxor",
};

/** How many low bits of operand number `index` decide the low `width` bits of `term`. */
function demandOn({ op, args }: Term, index: number, width: number): number {
  if (op in MODULAR || (op === "ite" && index > 0) || (op === "shl" && index === 0)) return width;
  if (op === "asUint" || op === "asInt") return Math.min(width, Number(args[1].lo));
  return op === "shr" && index === 0 ? width + Number(args[1].hi) : ALL;
}

function widthsOf(terms: readonly Term[]): Map<Term, number> {
  const widths = new Map<Term, number>();
  for (const term of terms.toReversed()) {
    const width = Math.min(widthOf(term), term.op === "variable" ? ALL : (widths.get(term) ?? ALL));
    widths.set(term, width);
    for (const [i, arg] of term.args.entries())
      widths.set(arg, Math.max(widths.get(arg) ?? 1, demandOn(term, i, width)));
  }
  return widths;
}

function literal(value: bigint, width: number): string {
  return `(_ bv${BigInt.asUintN(width, value)} ${width})`;
}

function sortOf(width: number): string {
  return `(_ BitVec ${width})`;
}

function slice(vector: string, from: number, count: number): string {
  return `((_ extract ${from + count - 1} ${from}) ${vector})`;
}

function resized(vector: string, from: number, to: number, isSigned: boolean): string {
  if (to <= from) return to === from ? vector : slice(vector, 0, to);
  return `((_ ${isSigned ? "sign" : "zero"}_extend ${to - from}) ${vector})`;
}

class Lowering {
  readonly writer = new QueryWriter();
  private readonly vectors = new Map<Term, string>();
  private readonly truths = new Map<Term, string>();

  constructor(private readonly widths: ReadonlyMap<Term, number>) {}

  add(term: Term): void {
    if (isConstant(term)) return;
    const width = this.widths.get(term) as number;
    const truth = this.comparison(term);
    if (truth === undefined)
      this.vectors.set(term, this.writer.define(sortOf(width), this.vector(term, width)));
    else this.truths.set(term, this.writer.define("Bool", truth));
  }

  truth(term: Term): string {
    return this.truths.get(term) ?? `(= ${this.low(term, 1)} #b1)`;
  }

  /** The low `width` bits of a term's two's complement form. */
  private low(term: Term, width: number): string {
    if (isConstant(term)) return literal(term.lo, width);
    const vector = this.vectors.get(term) ?? `(ite ${this.truths.get(term)} #b1 #b0)`;
    return resized(vector, this.widths.get(term) as number, width, term.lo < 0n);
  }

  private compare(op: "le" | "eq", x: Term, y: Term): string {
    const both = hull(x, y);
    const name = op === "eq" ? "=" : both.lo < 0n ? "bvsle" : "bvule";
    return `(${name} ${this.low(x, widthOf(both))} ${this.low(y, widthOf(both))})`;
  }

  private comparison({ op, args: [x, y] }: Term): string | undefined {
    if (op === "not") return `(not ${this.truth(x)})`;
    if (op === "and") return `(and ${this.truth(x)} ${this.truth(y)})`;
    return op === "le" || op === "eq" ? this.compare(op, x, y) : undefined;
  }

  private vector(term: Term, width: number): string {
    const { op, args } = term;
    const [x, y, z] = args;
    if (op === "add" && x.op === "shl" && x.args[0] === ONE && isConstant(y) && y.lo === -1n) {
      return `(bvnot ${this.shifted("bvshl", y, x.args[1], width, width)})`;
    }
    if (op in MODULAR) return `(${MODULAR[op]} ${this.low(x, width)} ${this.low(y, width)})`;
    switch (op) {
      case "variable":
        return this.variable(term, width);
      case "ite":
        return `(ite ${this.truth(x)} ${this.low(y, width)} ${this.low(z, width)})`;
      case "min":
      case "max": {
        const [first, second] = op === "min" ? [x, y] : [y, x];
        return `(ite ${this.compare("le", x, y)} ${this.low(first, width)} ${this.low(second, width)})`;
      }
      case "asUint":
      case "asInt": {
        const kept = Math.min(width, Number(y.lo));
        return resized(this.low(x, kept), kept, width, op === "asInt");
      }
      case "shl":
        return this.shifted("bvshl", x, y, width, width);
      case "shr": {
        const source = Math.max(Math.min(widthOf(x), width + Number(y.hi)), width);
        return this.shifted(x.lo < 0n ? "bvashr" : "bvlshr", x, y, source, width);
      }
      case "div":
      case "mod": {
        const full = Math.max(widthOf(x), widthOf(y));
        return resized(
          `(${op === "div" ? "bvudiv" : "bvurem"} ${this.low(x, full)} ${this.low(y, full)})`,
          full,
          width,
          false,
        );
      }
      case "digits":
        return this.digits(
          this.low(x, widthOf(x)),
          Number(term.lo),
          Math.min(Number(term.hi), widthOf(x)),
          width,
        );
      case "sqrt":
        return resized(this.root(x, widthOf(term)), widthOf(term), width, false);
      default:
        return this.table(term, width, widthOf(x), 0n);
    }
  }

  private variable(term: Term, width: number): string {
    const name = this.writer.declare(sortOf(width), term);
    const [all, atMost] = term.lo < 0n ? [signedRange(width), "bvsle"] : [unsignedRange(width), "bvule"];
    if (term.lo > all.lo) this.writer.assert(`(${atMost} ${literal(term.lo, width)} ${name})`);
    if (term.hi < all.hi) this.writer.assert(`(${atMost} ${name} ${literal(term.hi, width)})`);
    return name;
  }

  /** The low `width` bits of a shift of the low `source` bits of x. */
  private shifted(name: string, x: Term, count: Term, source: number, width: number): string {
    const full = Math.max(source, widthOf(count));
    const operand = resized(this.low(x, source), source, full, x.lo < 0n);
    return resized(`(${name} ${operand} ${this.low(count, full)})`, full, width, false);
  }

  /** The number of digits of `vector`, known to be from `fewest` to `most`, by bisection. */
  private digits(vector: string, fewest: number, most: number, width: number): string {
    if (fewest >= most) return literal(BigInt(fewest), width);
    const middle = (fewest + most) >> 1;
    const isShort = `(= ${slice(vector, middle, most - middle)} ${literal(0n, most - middle)})`;
    const [short, long] = [
      this.digits(vector, fewest, middle, width),
      this.digits(vector, middle + 1, most, width),
    ];
    return this.writer.define(sortOf(width), `(ite ${isShort} ${short} ${long})`);
  }

  /** The r with 0 <= x - r^2 <= 2r. */
  private root(x: Term, width: number): string {
    const name = this.writer.declare(sortOf(width));
    const full = Math.max(2 * width, widthOf(x)) + 1;
    const [root, radicand] = [resized(name, width, full, false), this.low(x, full)];
    const square = this.writer.define(sortOf(full), `(bvmul ${root} ${root})`);
    this.writer.assert(
      `(and (bvule ${square} ${radicand}) (bvule (bvsub ${radicand} ${square}) (bvadd ${root} ${root})))`,
    );
    return name;
  }

  /** The entries whose indices start with `prefix` and have `bits` more bits. Equal subtrees are shared. */
  private table(term: Term, width: number, bits: number, prefix: bigint): string {
    const [index] = term.args;
    if (bits === 0)
      return this.writer.define(sortOf(width), literal((term.entries ?? [])[Number(prefix)], width));
    const middle = prefix + (1n << BigInt(bits - 1));
    if (middle > index.hi || middle <= index.lo)
      return this.table(term, width, bits - 1, middle > index.hi ? prefix : middle);
    const [low, high] = [prefix, middle].map((start) => this.table(term, width, bits - 1, start));
    const isHigh = `(= ${slice(this.low(index, widthOf(index)), bits - 1, 1)} #b1)`;
    return low === high ? low : this.writer.define(sortOf(width), `(ite ${isHigh} ${high} ${low})`);
  }
}

export function asBitVectors(goal: Term): Query {
  const terms = cone([goal]);
  const lowering = new Lowering(widthsOf(terms));
  for (const term of terms) lowering.add(term);
  lowering.writer.assert(lowering.truth(goal));
  return lowering.writer.finish("QF_BV");
}
