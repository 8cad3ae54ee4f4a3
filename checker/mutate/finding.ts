// What became of each mutant, and the score.
import { UsageError } from "../errors.ts";
import type { Counterexample } from "../result.ts";
import { LABELS, type Labels } from "../suite.ts";
import type { Mutant } from "./mutants.ts";

type Named = Labels & { readonly claim: string };

/** How a claim noticed a mutant. */
export interface Refutation extends Named {
  readonly cause: "counterexample" | "error" | "hang" | "crash";
  readonly counterexample?: Counterexample;
  readonly note?: string;
}

export type Fate =
  | { readonly verdict: "refuted"; readonly by: Refutation }
  /** The function that it is in was proved to return the same on all of `domain`. */
  | { readonly verdict: "equivalent"; readonly domain: string }
  | {
      readonly verdict: "surviving";
      /** `unreached`: no sample runs it. `passed`: every claim that does holds. `timeout`: so far they do. */
      readonly reason: "unreached" | "passed" | "timeout";
      /** How many claims were run on it. */
      readonly claims: number;
      /** Arguments for which its function gives another result. The callers may never pass them. */
      readonly differs?: Counterexample;
    };

export type Finding = Pick<Mutant, "file" | "line" | "column" | "kind" | "original" | "replacement"> & Fate;

export interface Score {
  readonly mutants: number;
  readonly refuted: number;
  readonly equivalent: number;
  readonly surviving: number;
  /** The percentage refuted of those not shown equivalent, rounded down to a tenth. Absent if there are none. */
  readonly score?: number;
}

export function scoreOf(findings: readonly Finding[]): Score {
  const [refuted, equivalent, surviving] = ["refuted", "equivalent", "surviving"].map(
    (wanted) => findings.filter(({ verdict }) => verdict === wanted).length,
  );
  const score =
    refuted + surviving > 0 ? Math.floor((1000 * refuted) / (refuted + surviving)) / 10 : undefined;
  return { mutants: findings.length, refuted, equivalent, surviving, score };
}

/** A claim that fails on the code as it is would seem to refute every mutant. */
export function failsUnmutated(named: Named, cause: string): UsageError {
  const name = [named.claim, ...LABELS.flatMap((label) => named[label] ?? [])].join(" ");
  return new UsageError(`${name} fails before any mutation: ${cause}. Make \`floatcheck check\` pass first.`);
}
