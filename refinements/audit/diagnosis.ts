// From the merged ledgers of an audit to what is wrong with the implementation.
import type { Counterexample, Result } from "../../checker/result.ts";
import { shellCommand } from "../../checker/shell.ts";
import type { Details } from "../../checker/theorem.ts";
import type { Exhibit, Topic } from "./ledger.ts";
import { type Axis, coordinatesOf, type Plot } from "./plot.ts";
import { type Origin, regressionTest } from "./regression.ts";
import type { Rival } from "./rivals.ts";

/** Failures with one symptom. */
export interface FailureClass {
  readonly name: string;
  readonly count: number;
  /** The largest distance from the exact result, where the answers and the right results are finite. */
  readonly worstUlps?: number;
  /** The simplest that was seen. */
  readonly example: Counterexample;
}

/** A variation of the spec that gave the implementation's result on every case that it was tried on. */
export interface Cause {
  /** Completes "The implementation ...", as in "truncates". */
  readonly says: string;
  readonly cases: number;
  /** Set if cases with a NaN operand fail too. The explanation is not about those, and `cases` leaves them out. */
  readonly exceptNaNs?: true;
  /** The options under which this behaviour is right, if there are any. */
  readonly options?: string;
}

export interface Diagnosis {
  readonly explanation?: Cause;
  /** The most frequent first. */
  readonly classes: readonly FailureClass[];
  /** Failures of a large enumeration that were counted against its oracle, and are in no class. */
  readonly unclassified?: number;
  /** JavaScript to paste into a test, or shell commands where the implementation is not JavaScript. */
  readonly regressionTest: string;
  readonly plot: Plot;
}

export interface AuditResult extends Result {
  readonly diagnosis?: Diagnosis;
}

/** What every chunk records about the audit as a whole. */
export interface About {
  readonly implementation: string;
  /** Absent unless the implementation is JavaScript. */
  readonly origin?: Origin | string;
  /** The arguments of the command that runs this audit. */
  readonly replay?: readonly string[];
  readonly oracle?: string;
  readonly x: Axis;
  readonly y: Axis;
}

/** The entries about one topic, by the rest of their names. */
function about<T>(topic: Topic, entries: Readonly<Record<string, unknown>> = {}): Map<string, T> {
  const own = Object.entries(entries).filter(([key]) => key.startsWith(`${topic} `));
  return new Map(own.map(([key, value]) => [key.slice(topic.length + 1), value as T]));
}

function causeIn({ counts, examples }: Details): Cause | undefined {
  const misfits = about<number>("misfits", counts);
  const examined = about<number>("examined", counts);
  const rivals = [...about<Pick<Rival, "says" | "options" | "isNumeric">>("rival", examples)];
  const [, rival] =
    rivals.sort(([x], [y]) => Number(x) - Number(y)).find(([place]) => !misfits.has(place)) ?? [];
  if (rival === undefined || examined.size === 0) return undefined;
  const exceptNaNs = rival.isNumeric && examined.has("failed nan");
  const cases = (examined.get("numbers") ?? 0) + (exceptNaNs ? 0 : (examined.get("nan") ?? 0));
  return { says: rival.says, cases, exceptNaNs: exceptNaNs || undefined, options: rival.options };
}

function plotOf({ counts, maxima }: Details, { x, y }: About): Plot {
  const failures = about<number>("failures", counts);
  const inOrder = (entries: Map<string, number>): [string, number][] =>
    [...entries].sort(([i], [j]) => Number(i) - Number(j));
  return {
    x,
    y,
    cells: inOrder(about("cases", counts)).map(([cell, cases]) => ({
      ...coordinatesOf(Number(cell)),
      cases,
      failures: failures.get(cell) ?? 0,
    })),
    errors: inOrder(about("error", maxima)).map(([log2, ulps]) => ({ log2: Number(log2), ulps })),
  };
}

function replayOf({ replay }: About, { at }: Exhibit): string | undefined {
  return replay && shellCommand(["floatcheck", ...replay, "--at", at]);
}

function diagnosed(result: Result, details: Details, audit: About): Partial<AuditResult> {
  const counts = about<number>("class", details.counts);
  const worst = about<number>("class", details.maxima);
  // A class has no count if only the hard cases ahead of an enumeration showed it.
  const exhibits = [...about<Exhibit>("class", details.examples)]
    .map(([name, exhibit]) => ({ name, count: counts.get(name) ?? 1, ...exhibit }))
    .sort((x, y) => y.count - x.count || (x.name < y.name ? -1 : 1));
  if (exhibits.length === 0) return {};
  const commands = exhibits.map((exhibit) => `${replayOf(audit, exhibit)} # ${exhibit.name}`);
  return {
    failures: Math.max(result.failures, exhibits.length),
    counterexamples: exhibits.map(({ example }) => example),
    replay: replayOf(audit, exhibits[0]),
    diagnosis: {
      explanation: causeIn(details),
      classes: exhibits.map(({ name, count, example }) => ({
        name,
        count,
        worstUlps: worst.get(name),
        example,
      })),
      unclassified: about<number>("unconfirmed", details.counts).get("failures") || undefined,
      regressionTest:
        audit.origin === undefined ? commands.join("\n") : regressionTest(audit.origin, exhibits),
      plot: plotOf(details, audit),
    },
  };
}

/** An enumeration against a backend is no better than that backend, but it is at least a test. */
function standingOn(oracle: string, { verdict, lemmas, reason, shard }: Result): Partial<Result> {
  const compared = `every input agrees with the ${oracle} backend`;
  if (verdict === "tested" && lemmas === undefined && shard === undefined) {
    return { reason: `${compared}, which is tested but not proved for this operation` };
  }
  const isOnlyUnproved =
    verdict === "undecided" &&
    reason?.startsWith("it rests on") &&
    lemmas?.every((lemma) => lemma.verdict !== "refuted");
  return isOnlyUnproved ? { verdict: "tested", reason: `${compared}, but ${reason}` } : {};
}

/** The result of an audit as users see it, its ledgers turned into a diagnosis. Any other result is returned as it is. */
export function withDiagnosis(result: Result): AuditResult {
  const { details = {}, source: _, ...rest } = result;
  const facts = about<unknown>("about", details.examples);
  const audit = facts.get("audit") as About | undefined;
  if (audit === undefined) return result as AuditResult;
  const seed = facts.get("seed") as number | undefined;
  const oracle = seed === undefined ? audit.oracle : undefined;
  const whole = {
    ...rest,
    implementation: audit.implementation,
    ...(seed !== undefined && { engine: "random", seed }),
    ...(oracle !== undefined && { oracle, ...standingOn(oracle, result) }),
    ...diagnosed(result, details, audit),
  };
  return JSON.parse(JSON.stringify(whole));
}
