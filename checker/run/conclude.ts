// From evidence to verdicts. This is the only place that says `proved`.
import type { Result, Verdict } from "../result.ts";
import { shellCommand } from "../shell.ts";
import { type GoalId, type GoalRecord, isLemma, type Shard } from "./record.ts";
import { DROPPED, KEPT_COUNTEREXAMPLES, type Tally, total, type Witness } from "./tally.ts";

type Ruling = { readonly verdict: Verdict; readonly reason?: string };

/** Why chunks may be absent: they are other shards' to run, or else they are missing for the reason given. */
export type Absence = { readonly shard: Shard } | { readonly missing: string };

export const NOT_RUN: Absence = { missing: "some of its chunks were not run" };

function whyEmpty({ cases, satisfiable, declined = 0, reached = {} }: Tally): Ruling | undefined {
  if (cases === 0 && !satisfiable) return { verdict: "vacuous", reason: "no input met the hypotheses" };
  if (cases > 0 && declined >= cases) {
    return { verdict: "undecided", reason: "the kernel declined every case, so only the reference ran" };
  }
  const unreached = Object.keys(reached).filter((branch) => reached[branch] === 0);
  return unreached.length > 0
    ? { verdict: "undecided", reason: `no case reached: ${unreached.join("; ")}` }
    : undefined;
}

/** The verdict on a goal's own chunks. */
function ruleOn(goal: GoalRecord, tally: Tally, absence: Absence): Ruling {
  if (tally.counterexamples.length > 0) {
    const isCounted =
      tally.undecided === undefined || tally.undecided === DROPPED || goal.heading.engine === "smt";
    return {
      verdict: "refuted",
      reason: isCounted ? undefined : `the counts are incomplete: ${tally.undecided}`,
    };
  }
  if (tally.undecided !== undefined) return { verdict: "undecided", reason: tally.undecided };
  if (tally.failures > 0)
    return { verdict: "undecided", reason: "failures were counted, but none was confirmed" };
  if (goal.tallies.length === goal.planned)
    return whyEmpty(tally) ?? { verdict: goal.best, reason: goal.fallback };
  if ("missing" in absence) return { verdict: "undecided", reason: absence.missing };
  return { verdict: "tested", reason: "this is one shard; `floatcheck merge` gives the verdict on all" };
}

function capped(own: Ruling, lemmas: readonly Result[]): Ruling {
  if (own.verdict !== "proved" && own.verdict !== "tested") return own;
  const open = lemmas.find(({ verdict }) => verdict !== "proved" && verdict !== "tested");
  if (open !== undefined) {
    const why = open.reason === undefined ? "" : `: ${open.reason}`;
    return { verdict: "undecided", reason: `it rests on ${open.claim}, which is ${open.verdict}${why}` };
  }
  const tested = lemmas.find(({ verdict }) => verdict === "tested");
  if (tested === undefined || own.verdict === "tested") return own;
  return { verdict: "tested", reason: `it rests on ${tested.claim}, which is only tested` };
}

function witnessesOf({ shrunk, counterexamples }: Tally): Witness[] {
  const all = shrunk === undefined ? counterexamples : [shrunk, ...counterexamples];
  const distinct = new Map(all.map((witness) => [witness.at ?? JSON.stringify(witness.shown), witness]));
  return [...distinct.values()].slice(0, KEPT_COUNTEREXAMPLES);
}

function replayOf({ id, heading: { replay, seed } }: GoalRecord, at: string | undefined): string | undefined {
  if (replay === undefined) return undefined;
  const needsSeed =
    seed !== undefined && (at === undefined || at.startsWith("@")) && !replay.includes("--seed");
  const lemmaPath = isLemma(id) ? `${id.slice(id.indexOf(".") + 1)}/` : "";
  const seeding = needsSeed ? ["--seed", String(seed)] : [];
  return shellCommand([
    "floatcheck",
    ...replay,
    ...seeding,
    ...(at === undefined ? [] : ["--at", lemmaPath + at]),
  ]);
}

function resultOf(goal: GoalRecord, lemmas: readonly Result[], absence: Absence): Result {
  const tally = total(goal.tallies.toSorted(([i], [j]) => i - j).map(([, part]) => part));
  const { statement, domain, source, replay: _, ...names } = goal.heading;
  const { cases, failures, queries, reached, declined, details } = tally;
  const witnesses = witnessesOf(tally);
  const isShare = "shard" in absence && goal.tallies.length < goal.planned;
  const result: Result = {
    ...names,
    ...capped(ruleOn(goal, tally, absence), lemmas),
    ...{ cases, failures, seconds: Number(tally.seconds.toFixed(3)), queries, reached, declined },
    shard: isShare ? `${absence.shard.index}/${absence.shard.count}` : undefined,
    counterexamples: witnesses.length > 0 ? witnesses.map(({ shown }) => shown) : undefined,
    lemmas: lemmas.length > 0 ? lemmas.map(({ claim, verdict }) => ({ claim, verdict })) : undefined,
    replay: replayOf(goal, witnesses[0]?.at),
    ...{ statement, domain, source, details },
  };
  // Fields that do not apply are left out, at every depth.
  return JSON.parse(JSON.stringify(result));
}

/** Gives the result of any of `goals`, which must include the lemmas that it rests on. */
export function concluder(goals: ReadonlyMap<GoalId, GoalRecord>, absence: Absence): (id: GoalId) => Result {
  const results = new Map<GoalId, Result>();
  return function conclude(id): Result {
    const goal = goals.get(id);
    const open = { claim: goal?.heading.claim ?? "a lemma", cases: 0, failures: 0, seconds: 0 };
    if (goal === undefined) return { ...open, verdict: "undecided", reason: "it was not run" };
    if (!results.has(id)) {
      // Only a goal that rests on itself ever sees this entry.
      results.set(id, { ...open, verdict: "undecided", reason: "it rests on itself" });
      results.set(id, resultOf(goal, goal.lemmas.map(conclude), absence));
    }
    return results.get(id) as Result;
  };
}

/** Of lemmas only the refuted are shown, and a shard shows only the claims of which it ran something. */
export function isShown(id: GoalId, { verdict, shard, cases, queries }: Result): boolean {
  if (isLemma(id)) return verdict === "refuted";
  return shard === undefined || verdict !== "tested" || cases > 0 || Boolean(queries);
}
