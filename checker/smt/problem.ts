// A lifted claim as the solver sees it, and what a point that the solver finds means for the real code.
import { evaluator, type Point } from "../ir/evaluate.ts";
import { and, not, or } from "../ir/logic.ts";
import { cone, type Term } from "../ir/term.ts";
import { type LiftedClaim, liftClaim } from "../lift/claim.ts";
import type { Unrolling } from "../lift/lifter.ts";
import type { Limit } from "../lift/machine.ts";
import { placeOf } from "../lift/source/syntax.ts";
import { type Point as Inputs, pointCount } from "../points.ts";
import { digest } from "../store/digest.ts";
import type { Theorem } from "../theorem.ts";

/** Domains up to this size can be enumerated in minutes. */
const ENUMERABLE = 2n ** 32n;
const TESTING = "--engine random can still test it";

export function otherEngines(claim: Theorem): string {
  const size = pointCount(claim);
  return size !== undefined && size <= ENUMERABLE
    ? "--engine exhaustive can still prove it, and --engine random test it"
    : TESTING;
}

export class Problem {
  readonly lifted: LiftedClaim;
  readonly limits: readonly Limit[];
  /** The hypotheses, with what the contracts and lemmas say. */
  readonly context: Term;
  /** Where the claim fails or the lifted form stops short. The claim is proved if this is false in the context. */
  readonly goal: Term;
  /** Every term, in an order that lets one process name a term to another. */
  readonly terms: readonly Term[];
  readonly fingerprint: string;
  private readonly positions: ReadonlyMap<Term, number>;

  constructor(
    readonly claim: Theorem,
    readonly unrolling: Unrolling,
  ) {
    this.lifted = liftClaim(claim, unrolling);
    const { assumed, excluded, violated, splits, inputs, limits } = this.lifted;
    this.limits = limits;
    this.context = and(assumed, not(excluded));
    this.goal = or(violated, ...limits.map(({ reached }) => reached));
    this.terms = cone([...[...inputs.values()].map(({ term }) => term), this.context, this.goal, ...splits]);
    this.positions = new Map(this.terms.map((term, i) => [term, i]));
    this.fingerprint = digest(
      this.terms.map(({ hash, args }) => [hash, ...args.map((arg) => this.positionOf(arg))]),
    );
  }

  positionOf(term: Term): number {
    return this.positions.get(term) as number;
  }

  inputsAt(point: Point): Inputs {
    return Object.fromEntries(
      [...this.lifted.inputs].map(([name, { term, decode }]) => [name, decode(point.get(term) ?? term.lo)]),
    );
  }

  pointAt(inputs: Inputs): Point {
    return new Map(
      [...this.lifted.inputs].map(([name, { term, encode }]) => [term, encode(inputs[name]) ?? term.lo]),
    );
  }

  describe({ what, at, kind }: Limit): string {
    const place = at === undefined ? "" : ` at ${placeOf(at)}`;
    // Running every input once proves nothing about code whose answers depend on earlier calls.
    const advice = kind === "state" ? TESTING : otherEngines(this.claim);
    return `${kind === "obligation" ? "cannot use" : "cannot lift"} ${what}${place}; ${advice}`;
  }

  limitAt(point: Point, limits = this.limits): Limit | undefined {
    const value = evaluator(limits.map(({ reached }) => reached))(point);
    return limits.find(({ reached }) => value(reached) === 1n);
  }

  /** Why the goal is true at a point where the real code does not fail. */
  excuse(point: Point): string {
    const limit = this.limitAt(point);
    if (limit !== undefined) return this.describe(limit);
    const inputs = [...this.lifted.inputs.values()].map(({ term }) => term);
    const unknowns = this.terms.filter((term) => term.op === "variable" && !inputs.includes(term));
    const where = Object.entries(this.inputsAt(point))
      .map(([name, value]) => `${name} = ${String(value)}`)
      .join(", ");
    let cause = "the lifted form fails and the real code does not, which is a fault in floatcheck";
    if (unknowns.some(({ name }) => name === "nan"))
      cause = "the claim depends on the bits that a NaN is stored with, which the language leaves open";
    if (unknowns.some(({ name }) => name !== "nan"))
      cause = "the contracts and invariants allow a failure that the real code does not have";
    return `at ${where}, ${cause}; ${otherEngines(this.claim)}`;
  }
}

let latest: Problem | undefined;

/** The claim lifted. Terms are shared within one problem at a time, so only the latest is kept. */
export function problemOf(claim: Theorem, unrolling: Unrolling): Problem {
  if (latest?.claim !== claim || digest(latest.unrolling) !== digest(unrolling))
    latest = new Problem(claim, unrolling);
  return latest;
}
