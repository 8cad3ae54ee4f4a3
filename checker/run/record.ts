// The evidence that a run gathers, from which verdicts are drawn: at once, or by `merge` for a sharded run.
import type { Result } from "../result.ts";
import type { Labels } from "../suite.ts";
import type { Tally } from "./tally.ts";

/** A goal is a job or a lemma under one. Its id is the job's number, then positions in `uses`: "7", "7.0.1". */
export type GoalId = string;

/** What a result says whatever the outcome. */
export interface Heading
  extends Labels,
    Pick<Result, "claim" | "engine" | "expect" | "statement" | "domain" | "source" | "seed"> {
  readonly replay?: readonly string[];
}

export interface GoalRecord {
  readonly id: GoalId;
  readonly heading: Heading;
  /** The verdict if every chunk holds. */
  readonly best: "proved" | "tested";
  /** Why a weaker engine was used than was tried first. */
  readonly fallback?: string;
  /** How many chunks cover the domain, and a digest of them. */
  readonly planned: number;
  readonly plan: string;
  /** What the chunks that were run found, by their number in the plan. */
  readonly tallies: readonly (readonly [chunk: number, tally: Tally])[];
  readonly lemmas: readonly GoalId[];
}

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

export interface ShardRecord extends Shard {
  readonly version: string;
  /** Digests of the code that the jobs reach, and of what was asked. */
  readonly code: string;
  readonly options: string;
  /** A digest of `goals`, so that damaged evidence is refused. */
  readonly checksum: string;
  readonly goals: readonly GoalRecord[];
}

export function isLemma(id: GoalId): boolean {
  return id.includes(".");
}

export function jobNumberOf(id: GoalId): number {
  return Number.parseInt(id, 10);
}
