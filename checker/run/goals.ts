// Pursues jobs and the lemmas under them, each lemma once, and gathers the evidence.
import { digest } from "../store/digest.ts";
import { Attempt, CHUNK_SECONDS, reasonFor, type Workplace, withRetry } from "./attempt.ts";
import type { Crew } from "./crew.ts";
import { type GoalId, type GoalRecord, type Heading, isLemma, jobNumberOf } from "./record.ts";
import { divide, type Sharing } from "./share.ts";
import { NOTHING, total } from "./tally.ts";
import type { Approach, Opening } from "./workbench.ts";

export interface Campaign {
  readonly crew: Crew;
  /** What is known of each job before it is built, by number. */
  readonly headings: readonly Heading[];
  readonly placeFor: (id: GoalId) => Workplace;
  readonly timeoutSeconds?: number;
  readonly shard?: Sharing;
  /** Told of each job that rests on no lemma as soon as it is done. */
  readonly onDone?: (goal: GoalRecord) => void;
}

interface Pursued {
  readonly record: GoalRecord;
  readonly opening?: Opening;
}

function unopened(id: GoalId, { headings }: Campaign, undecided: string): GoalRecord {
  const job = headings[jobNumberOf(id)];
  const heading = isLemma(id) ? { claim: `a lemma of ${job.claim}` } : job;
  return {
    id,
    heading,
    best: "tested",
    planned: 1,
    plan: "",
    tallies: [[0, { ...NOTHING, undecided }]],
    lemmas: [],
  };
}

async function attemptGoal(
  approach: Approach,
  campaign: Campaign,
  shard: Sharing | undefined,
): Promise<Pursued | undefined> {
  const { id } = approach;
  const place = campaign.placeFor(id);
  const attempt = new Attempt(place, approach, campaign.timeoutSeconds);
  let opening: Opening | null;
  try {
    opening = await attempt.open();
  } catch (error) {
    return { record: unopened(id, campaign, reasonFor(error)) };
  }
  if (opening === null) return undefined;
  const { heading, best } = opening;
  const { chunks, mine, common } = await divide(attempt, id, opening, shard);
  const tallies = await Promise.all(
    mine.map(async (i) => [i, await attempt.work(chunks[i], 1 / mine.length)] as const),
  );
  // What every shard has run counts as one more chunk, which `merge` takes once.
  if (common !== undefined) tallies.push([chunks.length, common]);
  const planned = chunks.length + Number(common !== undefined);
  return { opening, record: { id, heading, best, planned, plan: digest(chunks), tallies, lemmas: [] } };
}

async function pursue(approach: Approach, campaign: Campaign): Promise<Pursued | undefined> {
  const first = await attemptGoal(approach, campaign, campaign.shard);
  if (!first?.opening?.isChosen || first.record.heading.engine !== "smt") return first;
  const { undecided, counterexamples } = total(first.record.tallies.map(([, tally]) => tally));
  if (undecided === undefined || counterexamples.length > 0) return first;
  const sampled = await attemptGoal({ ...approach, engine: "random" }, campaign, undefined);
  if (sampled === undefined) return first;
  return { ...first, record: { ...sampled.record, fallback: `the solver gave no answer: ${undecided}` } };
}

/** Maps each of `wanted` to the first goal that states the same, among those already known and themselves. */
async function identify(
  wanted: ReadonlyMap<GoalId, string>,
  known: ReadonlyMap<GoalId, Pursued>,
  campaign: Campaign,
): Promise<Map<GoalId, GoalId>> {
  const groups = new Map([...wanted.values()].map((signature) => [signature, [] as GoalId[]]));
  for (const [id, { opening }] of known) groups.get(opening?.signature ?? "")?.push(id);
  for (const [id, signature] of wanted) groups.get(signature)?.push(id);
  const pairs = [...groups.values()].map(async (ids) => {
    if (ids.length === 1) return [[ids[0], ids[0]] as const];
    const firsts = await campaign.crew
      .withWorker("new goal", (worker) =>
        withRetry(() => worker.ask("identify", [ids], { seconds: CHUNK_SECONDS })),
      )
      // Deciding a lemma twice is slower, never wrong.
      .catch(() => ids);
    return ids.map((id, i) => [id, firsts[i]] as const);
  });
  return new Map((await Promise.all(pairs)).flat());
}

/** The ids and signatures of the lemmas under a goal. A refuted goal needs none. */
function lemmasOf({ record, opening }: Pursued): [GoalId, string][] {
  if (opening === undefined || record.tallies.some(([, tally]) => tally.counterexamples.length > 0))
    return [];
  return opening.lemmas.map((signature, i) => [`${record.id}.${i}`, signature]);
}

async function pursueRound(approaches: readonly Approach[], campaign: Campaign): Promise<Pursued[]> {
  const outcomes = approaches.map(async (approach) => {
    const pursued = await pursue(approach, campaign);
    if (pursued && !isLemma(approach.id) && lemmasOf(pursued).length === 0) campaign.onDone?.(pursued.record);
    return pursued ?? [];
  });
  return (await Promise.all(outcomes)).flat();
}

/** The evidence for the given goals and for every lemma under them. */
export async function pursueAll(
  approaches: readonly Approach[],
  campaign: Campaign,
): Promise<Map<GoalId, GoalRecord>> {
  const known = new Map<GoalId, Pursued>();
  const records = new Map<GoalId, GoalRecord>();
  for (let round = approaches; round.length > 0; ) {
    const done = await pursueRound(round, campaign);
    for (const pursued of done) known.set(pursued.record.id, pursued);
    const wanted = new Map(done.flatMap(lemmasOf));
    const firsts = await identify(wanted, known, campaign);
    for (const pursued of done) {
      const lemmas = lemmasOf(pursued).map(([id]) => firsts.get(id) ?? id);
      records.set(pursued.record.id, { ...pursued.record, lemmas });
    }
    round = [...wanted.keys()].filter((id) => firsts.get(id) === id).map((id) => ({ id }));
  }
  return records;
}
