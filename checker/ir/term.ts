// Terms are shared: two that are built alike are one object, so equal code on two sides of a claim cancels.
import { type Interval, isSingle, meet, spanning, trailingZeros } from "./interval.ts";
import { meaningOf, type Operator } from "./operators.ts";

/** An integer expression. Its range holds for every assignment of its variables. */
export interface Term extends Interval {
  readonly id: number;
  /** Depends on the structure alone, so that operands are ordered alike in every process. */
  readonly hash: number;
  readonly op: Operator | "constant" | "variable" | "table";
  readonly args: readonly Term[];
  /** It is always a multiple of 2^zeros. */
  readonly zeros: number;
  readonly name?: string;
  /** What a table gives for each index from 0. */
  readonly entries?: readonly bigint[];
  /** The value that a variable takes in a real run. The solver does not see it. */
  readonly actual?: Term;
}

type Shape = Omit<Term, "id" | "hash">;

/** Stands for the unlimited trailing zeros of 0. */
const MANY_ZEROS = 1 << 20;

const shared = new Map<string, Term>();
const constants = new Map<bigint, Term>();
let created = 0;

function hashOf(label: string, args: readonly Term[]): number {
  let hash = 0x811c_9dc5 | 0;
  for (let i = 0; i < label.length; i++) hash = Math.imul(hash ^ label.charCodeAt(i), 0x0100_0193);
  for (const arg of args) hash = Math.imul((hash ^ (hash >>> 15)) + arg.hash, 0x2c1b_3c6d);
  return hash;
}

function create(label: string, { op, args, lo, hi, zeros, name, entries, actual }: Shape): Term {
  return { id: created++, hash: hashOf(label, args), op, args, lo, hi, zeros, name, entries, actual };
}

function intern(label: string, args: readonly Term[], shape: () => Shape): Term {
  let key = label;
  for (const arg of args) key += ` ${arg.id}`;
  let term = shared.get(key);
  if (term === undefined) {
    const made = shape();
    term = isSingle(made) ? constant(made.lo) : create(label, made);
    shared.set(key, term);
  }
  return term;
}

/** Frees the terms of earlier claims. Those still held stay right, but are no longer shared with new ones. */
export function forgetTerms(): void {
  shared.clear();
}

export function constant(given: bigint | number): Term {
  const value = BigInt(given);
  let term = constants.get(value);
  if (term === undefined) {
    const zeros = value === 0n ? MANY_ZEROS : trailingZeros(value);
    term = create(value.toString(16), { op: "constant", args: [], lo: value, hi: value, zeros });
    constants.set(value, term);
  }
  return term;
}

export const ZERO = constant(0);
export const ONE = constant(1);
export const FALSE = ZERO;
export const TRUE = ONE;

export function isConstant(term: Term): boolean {
  return term.op === "constant";
}

/** Whether the term is always 0 or 1, and so can serve as a truth value. */
export function isBit(term: Interval): boolean {
  return term.lo >= 0n && term.hi <= 1n;
}

/** A new unknown, distinct from every other. */
export function variable(name: string, { lo, hi }: Interval, actual?: Term): Term {
  return lo === hi
    ? constant(lo)
    : create(name, { op: "variable", args: [], lo, hi, zeros: 0, name, actual });
}

export function entriesRange(entries: readonly bigint[], index: Interval): Interval {
  return spanning(entries.slice(Number(index.lo), Number(index.hi) + 1));
}

/** entries[index], unsimplified. Requires that the index is in range. */
export function tableNode(entries: readonly bigint[], index: Term): Term {
  return intern(entries.join(), [index], () => ({
    op: "table",
    args: [index],
    entries,
    zeros: 0,
    ...entriesRange(entries, index),
  }));
}

function zerosOf(op: Operator, [x, y, z]: readonly Term[]): number {
  if (op === "ite") return Math.min(y.zeros, z.zeros);
  if (op === "mul") return x.zeros + y.zeros;
  if (op === "shl") return x.zeros + Number(y.lo);
  if (op === "shr") return Math.max(0, x.zeros - Number(y.hi));
  if (op === "bitAnd") return Math.max(x.zeros, y.zeros);
  if (op === "asUint" || op === "asInt") return x.zeros;
  const keepsCommon = op === "add" || op === "sub" || op === "bitOr" || op === "bitXor";
  return keepsCommon ? Math.min(x.zeros, y.zeros) : 0;
}

/** An operator applied with no rewriting but constant folding. `tighter` gives any better range that is known. */
export function node(op: Operator, args: readonly Term[], tighter?: () => Interval): Term {
  const { value, range } = meaningOf(op);
  if (args.every(isConstant)) return constant(value(args[0].lo, args[1]?.lo, args[2]?.lo));
  return intern(op, args, () => {
    const plain = range(args[0], args[1], args[2]);
    const { lo, hi } = tighter === undefined ? plain : meet(plain, tighter());
    return { op, args, lo, hi, zeros: zerosOf(op, args) };
  });
}

/** The operands of a commutative operator in their one order, a constant last. */
export function ordered(x: Term, y: Term): [Term, Term] {
  if (isConstant(x) !== isConstant(y)) return isConstant(x) ? [y, x] : [x, y];
  return x.hash <= y.hash ? [x, y] : [y, x];
}

/** Everything that `roots` are built from, operands first. */
export function cone(
  roots: readonly Term[],
  operandsOf = (term: Term): readonly Term[] => term.args,
): Term[] {
  const listed: Term[] = [];
  const isFinished = new Map<Term, boolean>();
  const pending = roots.toReversed();
  while (pending.length > 0) {
    const term = pending[pending.length - 1];
    const state = isFinished.get(term);
    isFinished.set(term, state !== undefined);
    if (state === undefined) {
      for (const operand of operandsOf(term).toReversed())
        if (!isFinished.has(operand)) pending.push(operand);
      continue;
    }
    pending.pop();
    if (!state) listed.push(term);
  }
  return listed;
}
