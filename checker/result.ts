import type { ShardRecord } from "./run/record.ts";
import type { Labels } from "./suite.ts";
import type { Details, EngineName, Explanation } from "./theorem.ts";

export const VERDICTS = ["proved", "tested", "refuted", "undecided", "vacuous"] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Counterexample extends Explanation {
  readonly inputs: Readonly<Record<string, string>>;
  /** The line of a vector file. */
  readonly line?: number;
}

/** How one obligation was decided. Fields that do not apply are left out. */
export interface Result extends Labels {
  readonly claim: string;
  readonly engine?: EngineName;
  readonly verdict: Verdict;
  /** Present on a sharp edge, which passes only when refuted. */
  readonly expect?: "refuted";
  readonly statement?: string;
  readonly domain?: string;
  /** The source of `given` and `holds`, as run. */
  readonly source?: { readonly given?: string; readonly holds: string };
  readonly cases: number;
  readonly failures: number;
  readonly seconds: number;
  readonly seed?: number;
  readonly queries?: number;
  /** Why the verdict is `undecided` or `vacuous`, or `tested` where a proof was tried. */
  readonly reason?: string;
  readonly lemmas?: readonly { readonly claim: string; readonly verdict: Verdict }[];
  readonly reached?: Readonly<Record<string, number>>;
  /** Cases that a kernel handed back to the reference. */
  readonly declined?: number;
  readonly details?: Details;
  /** What an audit ran, what it compared with besides the spec, and what it makes of the failures. */
  readonly implementation?: string;
  readonly oracle?: string;
  readonly diagnosis?: unknown;
  /** Such as "2/8": the counts and the verdict are about that share of the domain alone. */
  readonly shard?: string;
  readonly counterexamples?: readonly Counterexample[];
  readonly replay?: string;
  readonly cached?: true;
  readonly file?: string;
  readonly skipped?: number;
  readonly skipReasons?: Readonly<Record<string, number>>;
}

export interface Results {
  readonly schema: 1;
  readonly results: readonly Result[];
  /** What `merge` needs from one shard of a run. */
  readonly shard?: ShardRecord;
}

/** 0 when all passed, 1 when something is wrong, 3 when something is open or nothing was checked. */
export function exitStatus(results: readonly Result[]): 0 | 1 | 3 {
  const standings = results.map(standing);
  if (standings.includes("failed")) return 1;
  return standings.length === 0 || standings.includes("open") ? 3 : 0;
}

/** A sharp edge that is proved has failed; one that merely survived a sample is still open. */
export function standing({ verdict, expect }: Result): "passed" | "failed" | "open" {
  if (verdict === "undecided" || verdict === "vacuous") return "open";
  if (expect !== "refuted") return verdict === "refuted" ? "failed" : "passed";
  if (verdict === "refuted") return "passed";
  return verdict === "proved" ? "failed" : "open";
}
