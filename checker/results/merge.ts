// Joins the shards of a run. Their evidence is added up and judged afresh; their own verdicts are not read.
import type { Result, Results } from "../result.ts";
import { concluder, isShown, NOT_RUN } from "../run/conclude.ts";
import { type GoalRecord, isLemma, jobNumberOf, type ShardRecord } from "../run/record.ts";
import { NOTHING, type Tally } from "../run/tally.ts";

export interface NamedResults extends Results {
  readonly file: string;
}

type NamedShard = ShardRecord & { readonly file: string };

const LISTED_SHARDS = 20;

const DIFFERENCES = {
  version: "another version of floatcheck",
  code: "other code",
  options: "other options",
  count: "another number of shards",
} as const;

function differenceOf(x: ShardRecord, y: ShardRecord): string | undefined {
  const fields = Object.keys(DIFFERENCES) as (keyof typeof DIFFERENCES)[];
  const differing = fields.filter((field) => x[field] !== y[field]).map((field) => DIFFERENCES[field]);
  return differing.length === 0 ? undefined : differing.join(" and ");
}

function whatIsMissing(shards: readonly NamedShard[], strangers: readonly NamedShard[]): string | undefined {
  const [{ count }] = shards;
  const present = new Set(shards.map(({ index }) => index));
  const missing: string[] = [];
  for (let index = 1; index <= count && missing.length < LISTED_SHARDS; index++) {
    if (!present.has(index)) missing.push(`${index}/${count}`);
  }
  if (missing.length === 0) return undefined;
  const unlisted = count - present.size - missing.length;
  const names = `${missing.join(", ")}${unlisted > 0 ? ` and ${unlisted} more` : ""}`;
  const stranger = strangers.find(({ index }) => !present.has(index)) ?? strangers[0];
  const hint =
    stranger && ` (${stranger.file} comes from ${differenceOf(shards[0], stranger)} than ${shards[0].file})`;
  return `${missing.length === 1 ? `shard ${names} is` : `shards ${names} are`} missing${hint ?? ""}`;
}

function whatIsRepeated(shards: readonly NamedShard[]): string | undefined {
  const files = new Map<number, string>();
  for (const { index, count, file } of shards) {
    if (files.has(index)) return `shard ${index}/${count} is given twice, in ${files.get(index)} and ${file}`;
    files.set(index, file);
  }
  return undefined;
}

/** One goal's evidence from every shard. A chunk counts once, however often it is given. */
function joined(records: readonly GoalRecord[], flaw: string | undefined): GoalRecord {
  // A shard that ran nothing of a goal does not know whether another engine took over.
  const working = records.filter(({ tallies }) => tallies.length > 0);
  const first = working.find(({ plan }) => plan !== "") ?? working[0] ?? records[0];
  const isSamePlan = working.every(({ plan, planned }) => plan === first.plan && planned === first.planned);
  const tallies = new Map<number, Tally>(working.flatMap((record) => record.tallies));
  const unopened = working.find(({ plan }) => plan === "")?.tallies[0][1].undecided;
  const undecided =
    flaw ?? (isSamePlan ? undefined : (unopened ?? "the shards divided the domain differently"));
  if (undecided !== undefined) tallies.set(-1, { ...NOTHING, undecided });
  return { ...first, tallies: [...tallies], lemmas: [...new Set(records.flatMap(({ lemmas }) => lemmas))] };
}

function mergeRun(shards: readonly NamedShard[], strangers: readonly NamedShard[]): Result[] {
  const flaw =
    [whatIsMissing(shards, strangers), whatIsRepeated(shards)].filter(Boolean).join("; ") || undefined;
  const records = new Map<string, GoalRecord[]>();
  for (const goal of shards.flatMap(({ goals }) => goals))
    records.set(goal.id, [...(records.get(goal.id) ?? []), goal]);
  const goals = new Map([...records].map(([id, own]) => [id, joined(own, flaw)]));
  const conclude = concluder(goals, NOT_RUN);
  const ids = [...goals.keys()].sort(
    (x, y) => Number(isLemma(x)) - Number(isLemma(y)) || jobNumberOf(x) - jobNumberOf(y),
  );
  return ids.filter((id) => isShown(id, conclude(id))).map(conclude);
}

/** The results of each sharded run among `files` as one, and those of whole runs as they are. */
export function merge(files: readonly NamedResults[]): Result[] {
  const shards = files.flatMap(({ file, shard }) => (shard === undefined ? [] : { ...shard, file }));
  const runs: NamedShard[][] = [];
  for (const shard of shards.sort((x, y) => x.index - y.index)) {
    const run = runs.find(([first]) => differenceOf(first, shard) === undefined);
    if (run === undefined) runs.push([shard]);
    else run.push(shard);
  }
  // A share that has lost its evidence can never be completed, and must not pass for the whole.
  const asWhole = (result: Result): Result =>
    result.shard === undefined || result.verdict === "refuted"
      ? result
      : {
          ...result,
          verdict: "undecided",
          reason: `this is shard ${result.shard}, without the record that merge needs`,
        };
  return [
    ...runs.flatMap((run) => mergeRun(run, runs.filter((other) => other !== run).flat())),
    ...files.flatMap(({ shard, results }) => (shard === undefined ? results.map(asWhole) : [])),
  ];
}
