// An audit as the runner sees it: one chunk of hard cases, which then hands out the rest of the work.
import type { Chunk, Engine, EngineSettings, Finding } from "../../checker/engine.ts";
import { Auditor, type Stretch } from "./auditor.ts";
import type { About } from "./diagnosis.ts";
import { FAULTS, type Implementation } from "./implementation.ts";
import { Chart } from "./plot.ts";
import type { Strategy } from "./request.ts";
import type { Standard } from "./standard.ts";

/** The code under audit. */
export interface Subject {
  readonly implementation: Implementation;
  /** The same code in a process of its own, for when it kills the one that it runs in. */
  readonly isolated?: Implementation;
  readonly about: Pick<About, "implementation" | "origin" | "replay">;
}

/** The hard cases; a stretch of the rest; or, in a plan for several machines, what the hard cases found. */
type Work = { readonly isFirst: true; readonly count: number } | Stretch | { readonly found: Finding };

/** A chunk that has run this long hands back its rest, so that checkpoints and other workers get a turn. */
const CHUNK_SECONDS = 20;

function secondsFor({ timeoutSeconds }: EngineSettings): number {
  return Math.min(timeoutSeconds, CHUNK_SECONDS);
}

function stretches(
  from: number,
  { cases, chunkCases }: Strategy,
  rivals: readonly number[],
  shards: number,
): Stretch[] {
  const size = Math.min(chunkCases, Math.ceil(cases / shards));
  return Array.from({ length: Math.ceil((cases - from) / size) }, (_, i) => {
    const start = from + i * size;
    return { start, count: Math.min(size, cases - start), rivals };
  });
}

function withExample(finding: Finding, key: string, example: unknown): Finding {
  return {
    ...finding,
    details: { ...finding.details, examples: { ...finding.details?.examples, [key]: example } },
  };
}

/** Runs the hard cases, and decides from them what else is worth running. */
async function first(auditor: Auditor, strategy: Strategy, settings: EngineSettings): Promise<Finding> {
  const { seed, shards = 1 } = settings;
  // Every machine must come to the same plan, whatever its speed.
  const { finding, rivals } = await auditor.begin(seed, shards > 1 ? Infinity : secondsFor(settings));
  if (strategy.engine === "random") {
    return auditor.hasStopped
      ? finding
      : { ...finding, subdivided: stretches(finding.cases, strategy, rivals, shards) };
  }
  // Throwing on every input is too slow to count in a large domain.
  const misbehaves = Object.values(FAULTS).some(
    (name) => finding.details?.counts?.[`class ${name}`] !== undefined,
  );
  const counts = strategy.countsFailures && !(misbehaves && strategy.oracle !== undefined);
  if (auditor.hasStopped || (finding.failures > 0 && !counts))
    return withExample(finding, "about seed", seed);
  // The enumeration counts these cases again. Their failures stand even if it does not see them, as with code that has state.
  const { counterexamples, explained, details } = finding;
  const subdivided = stretches(0, strategy, rivals, shards);
  return {
    cases: 0,
    failures: 0,
    counterexamples,
    explained,
    details: { examples: details?.examples },
    subdivided,
  };
}

/** With `at`, the procedure runs those operands alone. */
export function auditProcedure(
  subject: Subject,
  standard: Standard,
  strategy: Strategy,
  at?: readonly bigint[],
): Engine {
  const auditors = new Map<Implementation, Auditor>();
  const { x, y } = new Chart(standard.operation);
  const about: About = {
    ...subject.about,
    oracle: at === undefined ? strategy.oracle?.name : undefined,
    x,
    y,
  };

  async function perform(
    implementation: Implementation,
    chunk: Chunk,
    settings: EngineSettings,
  ): Promise<Finding> {
    const work = chunk as Work;
    if ("found" in work)
      return { ...work.found, counterexamples: work.found.counterexamples.map(fromStored) };
    const auditor = auditors.get(implementation) ?? new Auditor(implementation, standard, strategy);
    auditors.set(implementation, auditor);
    const finding =
      "rivals" in work
        ? await auditor.run(work, settings.seed, secondsFor(settings))
        : await (at === undefined ? first(auditor, strategy, settings) : auditor.runOne(at));
    return { ...withExample(finding, "about audit", about), last: auditor.hasStopped };
  }

  const opening: Work = { isFirst: true, count: strategy.cases };
  const { implementation, isolated } = subject;
  const isSound = strategy.oracle === undefined || strategy.oracleProof !== undefined;
  return {
    best: strategy.engine === "exhaustive" && at === undefined && isSound ? "proved" : "tested",
    async plan(_, settings) {
      if ((settings.shards ?? 1) === 1) return [opening];
      const { subdivided = [], ...found } = await perform(implementation, opening, settings);
      return [{ found: { ...found, counterexamples: found.counterexamples.map(toStored) } }, ...subdivided];
    },
    run: (_, chunk, settings) => perform(implementation, chunk, settings),
    crashed: isolated && ((_, chunk, __, settings) => perform(isolated, chunk, settings)),
  };
}

type Point = Finding["counterexamples"][number];

/** A chunk is JSON, which has no bigints. */
function toStored(point: Point): Point {
  return Object.fromEntries(Object.entries(point).map(([name, word]) => [name, String(word)]));
}

function fromStored(point: Point): Point {
  return Object.fromEntries(Object.entries(point).map(([name, word]) => [name, BigInt(word as string)]));
}
