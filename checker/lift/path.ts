// The branches taken to reach a point in a program, and what they show about the values there.
import { hull, type Interval, isSingle, meet, only } from "../ir/interval.ts";
import { difference, type Linear, linear, linearRange, rangeGiven } from "../ir/linear.ts";
import { and } from "../ir/logic.ts";
import { meaningOf } from "../ir/operators.ts";
import { confined, narrowed } from "../ir/rewrite.ts";
import { constant, entriesRange, isBit, isConstant, type Term, TRUE } from "../ir/term.ts";
import { ALWAYS, type Diagram, Diagrams, NEVER } from "./diagrams.ts";

/** How far below a term its range is worked out afresh. */
const DEPTH = 10;

/** A name for the variable part of a sum that it shares with its negation; `sign` tells the two apart. */
function keyOf({ factors }: Linear): { key: string; sign: bigint } {
  const summands = [...factors].sort(([x], [y]) => x.id - y.id);
  const sign = summands.length > 0 && summands[0][1] < 0n ? -1n : 1n;
  return { key: summands.map(([term, factor]) => `${term.id}*${sign * factor}`).join(), sign };
}

function mapped({ lo, hi }: Interval, sign: bigint, offset: bigint): Interval {
  return sign > 0n ? { lo: lo + offset, hi: hi + offset } : { lo: offset - hi, hi: offset - lo };
}

export class Path {
  /** True exactly for the inputs that come this way. */
  readonly term: Term;
  readonly depth: number;
  private readonly diagrams: Diagrams;
  private readonly diagram: Diagram;
  private readonly bounds: Map<string, Interval>;
  private readonly ranges = new Map<Term, Interval>();

  constructor(
    readonly parent?: Path,
    readonly condition = TRUE,
  ) {
    this.term = and(parent?.term ?? TRUE, condition);
    this.depth = (parent?.depth ?? 0) + 1;
    this.diagrams = parent?.diagrams ?? new Diagrams();
    const before = parent?.diagram ?? ALWAYS;
    this.diagram = this.diagrams.choose(this.diagrams.of(condition), before, NEVER) ?? before;
    this.bounds = new Map(parent?.bounds);
    if (parent !== undefined) this.learn(condition, true, parent);
  }

  assuming(condition: Term): Path {
    return new Path(this, condition);
  }

  /** The truth of `test` here, if it is evident. */
  decide(test: Term): boolean | undefined {
    const range = this.range(test);
    return isSingle(range) ? range.lo === 1n : undefined;
  }

  /** `test`, or a constant if its truth is evident here. */
  settle(test: Term): Term {
    const range = this.range(test);
    return isSingle(range) ? constant(range.lo) : test;
  }

  /** A term equal to `term` here whose own range is exactly what is known here: for counts and indices. */
  confine(term: Term): Term {
    return confined(this.chosen(term), this.range(term));
  }

  /** A term equal to `term` here and no wider than it need be: for data. */
  narrow(term: Term): Term {
    return narrowed(this.chosen(term), this.range(term));
  }

  range(term: Term, depth = DEPTH): Interval {
    if (isConstant(term)) return term;
    let range = this.ranges.get(term);
    if (range === undefined) {
      range =
        this.implied(term) ??
        this.bounded(linear(term), depth === 0 ? term : meet(term, this.derived(term, depth - 1)));
      this.ranges.set(term, range);
    }
    return range;
  }

  /** The conditions taken since `ancestor`. */
  since(ancestor: Path): Term {
    return this === ancestor || this.parent === undefined
      ? TRUE
      : and(this.parent.since(ancestor), this.condition);
  }

  private chosen(term: Term): Term {
    const taken = term.op === "ite" ? this.decide(term.args[0]) : undefined;
    return taken === undefined ? term : this.chosen(term.args[taken ? 1 : 2]);
  }

  private implied(term: Term): Interval | undefined {
    if (!isBit(term)) return undefined;
    const diagram = this.diagrams.of(term);
    if (this.diagrams.choose(diagram, this.diagram, NEVER) === NEVER) return only(0n);
    return this.diagrams.choose(diagram, NEVER, this.diagram) === NEVER ? only(1n) : undefined;
  }

  private bounded(form: Linear, range: Interval): Interval {
    const { key, sign } = keyOf(form);
    const bound = this.bounds.get(key);
    return bound === undefined ? range : meet(range, mapped(bound, sign, form.offset));
  }

  private gap([x, y]: readonly Term[], depth = DEPTH): Interval {
    const form = difference(x, y);
    const [first, second] = [this.range(x, depth), this.range(y, depth)];
    return this.bounded(
      form,
      meet(linearRange(form), { lo: first.lo - second.hi, hi: first.hi - second.lo }),
    );
  }

  private derived(term: Term, depth: number): Interval {
    const { op, args } = term;
    if (op === "constant" || op === "variable") return term;
    if (op === "le" || op === "eq") return meaningOf(op).range(this.gap(args, depth), only(0n), only(0n));
    const first = this.range(args[0], depth);
    if (op === "table") return entriesRange(term.entries ?? [], first);
    if (op === "ite" && isSingle(first)) return this.range(args[first.lo === 1n ? 1 : 2], depth);
    const [, second, third] = args.map((arg) => this.range(arg, depth));
    if (op !== "ite") return meaningOf(op).range(first, second, third);
    return hull(rangeGiven(args[1], second, args[0], true), rangeGiven(args[2], third, args[0], false));
  }

  private learn(test: Term, truth: boolean, before: Path): void {
    const { op, args } = test;
    if (op === "not") this.learn(args[0], !truth, before);
    else if (op === "and") {
      // If a conjunction fails though one side holds, the other fails.
      const isOpen = (arg: Term): boolean => truth || before.decide(arg) !== true;
      const open = args.filter(isOpen);
      if (truth || open.length === 1) for (const arg of open) this.learn(arg, truth, before);
    } else if (op === "le" || op === "eq") this.learnComparison(test, truth, before);
  }

  private learnComparison({ op, args }: Term, truth: boolean, before: Path): void {
    const form = difference(args[0], args[1]);
    let { lo, hi } = this.bounded(form, before.gap(args));
    if (op === "le") [lo, hi] = truth ? [lo, 0n] : [1n, hi];
    else if (truth) [lo, hi] = [0n, 0n];
    else [lo, hi] = [lo === 0n ? 1n : lo, hi === 0n ? -1n : hi];
    if (lo > hi) return;
    const { key, sign } = keyOf(form);
    const learnt = mapped({ lo: lo - form.offset, hi: hi - form.offset }, sign, 0n);
    this.bounds.set(key, meet(learnt, this.bounds.get(key) ?? learnt));
  }
}

/** The last point that two paths have in common. */
export function commonAncestor(first: Path, second: Path): Path {
  let [x, y] = [first, second];
  while (x !== y) [x, y] = x.depth >= y.depth ? [x.parent as Path, y] : [x, y.parent as Path];
  return x;
}
