// Whether a mutant's function returns what the original's does, for all arguments of the sorts that it is given.
import { decide } from "../decide.ts";
import type { AnyDomain } from "../domain.ts";
import type { Counterexample, Result } from "../result.ts";
import { type EngineName, type Theorem, theorem } from "../theorem.ts";
import { domainOf, type Shape } from "./shapes.ts";

type Pure = (...values: unknown[]) => unknown;

export interface Comparison {
  /** The domain on which the two are proved to agree. */
  readonly agreeOn?: string;
  readonly differs?: Counterexample;
}

const NAMES = ["a", "b", "c", "d", "e", "f"];

function agreement(original: Pure, mutated: Pure, domains: readonly AnyDomain[]): Theorem {
  const names = NAMES.slice(0, domains.length);
  const call = (fn: Pure, inputs: Record<string, unknown>): unknown =>
    fn(...names.map((name) => inputs[name]));
  return theorem<Record<string, unknown>>({
    name: "equivalence",
    statement: "The mutant returns what the original does.",
    forall: Object.fromEntries(names.map((name, i) => [name, domains[i]])),
    holds: (inputs) => Object.is(call(original, inputs), call(mutated, inputs)),
    explain: (inputs) => {
      const [expected, got] = [call(original, inputs), call(mutated, inputs)];
      // Two objects are never the same one, which says nothing about their contents.
      return typeof expected === "object" ? {} : { got: String(got), expected: String(expected) };
    },
  });
}

/** Whether the solver and the sampler can supply arguments of these shapes. */
export function isComparable(shapes: readonly Shape[]): boolean {
  return shapes.length <= NAMES.length && shapes.every((shape) => domainOf(shape, "whole") !== undefined);
}

/** Requires `isComparable`. A difference is shown only if its arguments are like those that the claims pass. */
export async function compareFunctions(
  original: Pure,
  mutated: Pure,
  shapes: readonly Shape[],
  timeoutSeconds: number,
): Promise<Comparison> {
  const on = (extent: "whole" | "seen", engine?: EngineName): Promise<Result> => {
    const domains = shapes.map((shape) => domainOf(shape, extent) as AnyDomain);
    return decide(agreement(original, mutated, domains), {
      engine,
      timeoutSeconds,
      stopAtFirstFailure: true,
    });
  };
  const { verdict, counterexamples = [] } = await on("seen", "random");
  if (verdict === "refuted")
    return { differs: counterexamples.find(({ expected }) => expected !== undefined) };
  const proof = await on("whole");
  return { agreeOn: proof.verdict === "proved" ? proof.domain : undefined };
}
