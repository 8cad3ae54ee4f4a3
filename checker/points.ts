// The points of a theorem's domain: how many there are, their order, and whether the claim holds at one.
import { isMember } from "./contract.ts";
import type { AnyDomain } from "./domain.ts";
import { describeError, UsageError } from "./errors.ts";
import type { Theorem } from "./theorem.ts";

export type Point = Readonly<Record<string, unknown>>;

/** Every binary64 pattern, with all NaNs counted as one. */
const FLOAT64_VALUES = 2n ** 64n - 2n ** 53n + 3n;

export function variablesOf({ forall }: Theorem): [name: string, domain: AnyDomain][] {
  return Object.entries<AnyDomain>(forall);
}

/** Undefined for a set that can only be sampled. */
export function sizeOf(domain: AnyDomain): bigint | undefined {
  if (domain.kind === "sampled") return undefined;
  if (domain.kind === "float64") return FLOAT64_VALUES;
  return domain.kind === "oneOf" ? BigInt(domain.values.length) : BigInt(domain.hi) - BigInt(domain.lo) + 1n;
}

/** Undefined if some variable can only be sampled. */
export function pointCount(theorem: Theorem): bigint | undefined {
  const sizes = variablesOf(theorem).map(([, domain]) => sizeOf(domain));
  return sizes.every((size) => size !== undefined) ? sizes.reduce((all, size) => all * size, 1n) : undefined;
}

/** A point that the theorem speaks of. What a generator gives for a sampled variable is in its set. */
export function isInDomain(theorem: Theorem, point: Point): boolean {
  return variablesOf(theorem).every(([name, domain]) =>
    domain.kind === "sampled" ? name in point : isMember(domain, point[name]),
  );
}

/** Reads an answer of `holds`. A promise or a function would pass for true whatever it came to. */
export function isTrue(theorem: Theorem, answer: unknown): boolean {
  if (answer !== Object(answer)) return Boolean(answer);
  const kind = answer instanceof Promise ? "a promise" : `a value of type ${typeof answer}`;
  if (answer instanceof Promise) answer.catch(() => {});
  throw new UsageError(`Theorem ${theorem.name}: \`holds\` must return true or false, but returned ${kind}.`);
}

export interface Trial {
  readonly outcome: "excluded" | "held" | "failed";
  readonly thrown?: string;
}

const EXCLUDED: Trial = { outcome: "excluded" };
const HELD: Trial = { outcome: "held" };
const FAILED: Trial = { outcome: "failed" };

/** Runs the claim at one point. A claim that throws has failed. */
export function tryPoint(theorem: Theorem, point: Point): Trial {
  let answer: unknown;
  try {
    if (theorem.given !== undefined && !theorem.given(point)) return EXCLUDED;
    answer = theorem.holds(point);
  } catch (error) {
    return { outcome: "failed", thrown: describeError(error) };
  }
  return isTrue(theorem, answer) ? HELD : FAILED;
}
