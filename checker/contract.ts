// What a proof may lean on: contracts, lemmas and loop invariants. None is taken on trust.
import type { AnyDomain } from "./domain.ts";
import { UsageError } from "./errors.ts";
import { type Statement, type Theorem, theorem } from "./theorem.ts";

type AnyFunction = (...args: never[]) => unknown;

/** A claim about one function. `forall` lists its parameters in order, and `given` is its precondition. */
export interface ContractStatement<Inputs, Output> extends Omit<Statement<Inputs>, "holds"> {
  readonly of: (...args: never[]) => Output;
  /** The postcondition. Callers learn this about the result and nothing else. */
  readonly ensures?: (inputs: Inputs, result: Output) => boolean;
  /** In place of `ensures`: a simpler way to compute the same result, which callers see instead. */
  readonly equals?: (inputs: Inputs) => Output;
  /** The range of the result, proved with the rest. Needed only if `of` is outside the lifter's subset. */
  readonly returns?: AnyDomain;
  /** The arguments that the inputs stand for, where they are not the arguments themselves. */
  readonly call?: (inputs: Inputs) => readonly unknown[];
  /** With `call`: the inputs that a caller's arguments stand for. That `call` gives them back is proved. */
  readonly match?: (...args: never[]) => Inputs;
}

/** What the lifter needs to replace a call. */
export interface Promised {
  readonly of: AnyFunction;
  readonly ensures?: AnyFunction;
  readonly equals?: AnyFunction;
  readonly returns?: AnyDomain;
  readonly call: AnyFunction;
  readonly match: AnyFunction;
}

// Keyed by `holds`, so that a copy of a contract that states something else promises nothing.
const promises = new WeakMap<AnyFunction, Promised>();

/** What `claim` says about a function, if it is a contract. */
export function promisedBy(claim: Theorem): Promised | undefined {
  return promises.get(claim.holds);
}

/**
 * Declares a contract. It is a theorem; in a claim that lists it under `uses`, the solver sees the contract
 * in place of each call, and proves that the arguments are within `forall` and meet `given`.
 */
export function contract<Inputs extends object, Output>(
  definition: ContractStatement<Inputs, Output>,
): Theorem<Inputs> {
  const { of, ensures, equals, returns, call: givenCall, match: givenMatch, ...statement } = definition;
  if (typeof of !== "function") throw new UsageError(`Contract ${statement.name} needs \`of\`, a function.`);
  if ((ensures === undefined) === (equals === undefined)) {
    throw new UsageError(`Contract ${statement.name} needs either \`ensures\` or \`equals\`.`);
  }
  if ((givenCall === undefined) !== (givenMatch === undefined)) {
    throw new UsageError(`Contract ${statement.name} needs both \`call\` and \`match\`, or neither.`);
  }
  const parameters = Object.keys(statement.forall ?? {}) as (keyof Inputs)[];
  const call = givenCall ?? ((inputs: Inputs): unknown[] => parameters.map((name) => inputs[name]));
  const match =
    givenMatch ??
    ((...args: unknown[]): object => Object.fromEntries(parameters.map((name, i) => [name, args[i]])));
  const holds = (inputs: Inputs): boolean => {
    const args = call(inputs);
    const result = of(...(args as never[]));
    if (returns !== undefined && !isMember(returns, result)) return false;
    // Callers may skip the body, and would then miss any change that it makes to its arguments.
    if ((returns ?? equals) !== undefined && !isSame(args, call(inputs))) return false;
    return ensures === undefined ? isSame(result, equals?.(inputs)) : ensures(inputs, result);
  };
  promises.set(holds, { of, ensures, equals, returns, call, match });
  return theorem({ ...statement, holds });
}

/** Whether `value` is in `domain`. Nothing is known to be in a set that can only be sampled. */
export function isMember(domain: AnyDomain, value: unknown): boolean {
  switch (domain.kind) {
    case "int":
      if (typeof value !== "number" || !Number.isInteger(value) || Object.is(value, -0)) return false;
      return value >= domain.lo && value <= domain.hi;
    case "big":
      return typeof value === "bigint" && value >= domain.lo && value <= domain.hi;
    case "float64":
      return typeof value === "number";
    case "oneOf":
      return domain.values.some((member) => Object.is(member, value));
    default:
      return false;
  }
}

/** Whether `inputs` are within a claim's domain and meet its hypotheses. */
export function applies({ forall, given }: Theorem, inputs: Readonly<Record<string, unknown>>): boolean {
  const isWithin = Object.keys(forall).every((name) => isMember(forall[name], inputs[name]));
  return isWithin && (given === undefined || given(inputs));
}

/** Equality of primitives, and of tuples and plain objects field by field. */
export function isSame(x: unknown, y: unknown): boolean {
  if (typeof x !== "object" || typeof y !== "object" || x === null || y === null) return Object.is(x, y);
  if (x === y) return true;
  const keys = Object.keys(x);
  if (Array.isArray(x) !== Array.isArray(y) || keys.length !== Object.keys(y).length) return false;
  return keys.every((key) => key in y && isSame(x[key as keyof object], y[key as keyof object]));
}

/**
 * Tells the solver that `lemma` holds at `inputs`, provided they are within its domain and meet its
 * hypotheses. Call it anywhere in `holds`, and list the lemma under `uses`. When run, it does nothing.
 */
export function byLemma<Inputs>(_lemma: Theorem<Inputs>, _inputs: Inputs): true {
  return true;
}

/** A fact about a loop that the solver proves by induction and then uses in place of unrolling. */
export interface Invariant<Variables = never> {
  /** The function that contains the loop. */
  readonly of: AnyFunction;
  /** Which of its loops, in source order from 0. The default is the first. */
  readonly loop?: number;
  /** The range of each variable that the loop assigns. It is proved with the invariant. */
  readonly ranges: Readonly<Record<string, AnyDomain>>;
  /** True before each test of the loop's condition. It sees variables by name: now, and as the loop began. */
  readonly holds: (now: Variables, before: Variables) => boolean;
  /** An integer that each iteration lowers and that never falls below zero, so that the loop ends. */
  readonly decreases: (now: Variables) => number | bigint;
}

/** Declares a loop invariant, for a theorem's `invariants`. Throws a UsageError if a field is missing. */
export function invariant<Variables>(definition: Invariant<Variables>): Invariant {
  for (const field of ["of", "holds", "decreases"] as const) {
    if (typeof definition[field] !== "function") {
      throw new UsageError(`An invariant needs \`${field}\`, a function.`);
    }
  }
  if (typeof definition.ranges !== "object" || definition.ranges === null) {
    throw new UsageError("An invariant needs `ranges`, such as { i: int(0, 32) }.");
  }
  return definition;
}
