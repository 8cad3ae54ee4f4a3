// The side of a run that holds live theorems. Calls and answers are plain JSON, so it can be in another process.
import type { Chunk, Engine, EngineSettings } from "../engine.ts";
import { engineNamed, strongestFeasible } from "../engines/choice.ts";
import { nameOfPoint, replayEngine } from "../engines/replay.ts";
import type { Job, JobSource } from "../job.ts";
import { describeDomain, describeFailure } from "../notation.ts";
import type { Point } from "../points.ts";
import { digest } from "../store/digest.ts";
import { labelsOf } from "../suite.ts";
import type { EngineName, Theorem } from "../theorem.ts";
import { type GoalId, type Heading, isLemma, jobNumberOf } from "./record.ts";
import { isSame } from "./sameness.ts";
import { KEPT_COUNTEREXAMPLES, type Tally, type Witness } from "./tally.ts";

/** How to go about a goal. */
export interface Approach {
  readonly id: GoalId;
  /** Overrides the goal's own engine. */
  readonly engine?: EngineName;
  /** The one point to run. */
  readonly at?: string;
}

export interface Opening {
  readonly heading: Heading;
  readonly best: Engine["best"];
  readonly chunks: readonly Chunk[];
  /** Nobody named the engine, so another may take over. */
  readonly isChosen: boolean;
  /** The engine can tell which input made a worker die. */
  readonly examinesCrashes: boolean;
  /** Goals can be the same only if their signatures are. A job with a procedure of its own has none. */
  readonly signature?: string;
  /** The signature of each entry of `uses`. */
  readonly lemmas: readonly string[];
}

export interface Progress {
  readonly tally: Tally;
  readonly subdivided?: readonly Chunk[];
  readonly last?: boolean;
}

/** Enough for the goals that are under way at once. */
const KEPT_THEOREMS = 16;

function signatureOf(theorem: Theorem, engine: EngineName | undefined): string {
  return digest([theorem.name, theorem.statement, describeDomain(theorem), String(theorem.holds), engine]);
}

function witnessOf(theorem: Theorem, point: Point, shown = describeFailure(theorem, point)): Witness {
  return { shown, at: nameOfPoint(theorem, point) };
}

export class Workbench {
  readonly #jobs: readonly Job[];
  readonly #built = new Map<Job, Theorem>();

  constructor(jobs: readonly Job[]) {
    this.#jobs = jobs;
  }

  /** Undefined if there is no such lemma. */
  async #theoremAt(id: GoalId): Promise<Theorem | undefined> {
    const job = this.#jobs[jobNumberOf(id)];
    const theorem = this.#built.get(job) ?? (await job.build());
    this.#built.delete(job);
    this.#built.set(job, theorem);
    if (this.#built.size > KEPT_THEOREMS) this.#built.delete([...this.#built.keys()][0]);
    const path = id.split(".").slice(1);
    return path.reduce<Theorem | undefined>((user, step) => user?.uses?.[Number(step)], theorem);
  }

  async #prepare({ id, engine: forced, at }: Approach) {
    const theorem = await this.#theoremAt(id);
    if (theorem === undefined) return undefined;
    const job = this.#jobs[jobNumberOf(id)];
    const own: Partial<Job> = isLemma(id) ? {} : job;
    const named = forced ?? own.engine ?? theorem.engine;
    const name = named ?? strongestFeasible(theorem);
    const engine =
      at === undefined ? (own.procedure ?? (await engineNamed(name))) : await replayEngine(theorem, at);
    return engine && { theorem, job, own, named, name, engine };
  }

  /** Builds a goal and plans it. Null if the point to run is not about this goal. */
  async open(approach: Approach, settings: EngineSettings): Promise<Opening | null> {
    const prepared = await this.#prepare(approach);
    if (prepared === undefined) return null;
    const { theorem, job, own, named, name, engine } = prepared;
    const heading: Heading = {
      claim: own.claim ?? theorem.name,
      ...labelsOf(job),
      engine: name,
      expect: own.expect ?? theorem.expect,
      seed: name === "random" ? settings.seed : undefined,
      statement: theorem.statement,
      domain: approach.at === undefined ? describeDomain(theorem) : `the one input ${approach.at}`,
      source: { given: theorem.given?.toString(), holds: theorem.holds.toString() },
      replay: job.replay,
    };
    const lemmas = approach.at === undefined ? (theorem.uses ?? []) : [];
    return {
      heading,
      best: engine.best,
      chunks: await engine.plan(theorem, settings),
      isChosen: named === undefined && own.procedure === undefined && approach.at === undefined,
      examinesCrashes: engine.crashed !== undefined,
      signature: own.procedure === undefined ? signatureOf(theorem, named) : undefined,
      lemmas: lemmas.map((lemma) => signatureOf(lemma, lemma.engine)),
    };
  }

  /** `crash` says how the last worker to run this chunk was lost. */
  async work(approach: Approach, chunk: Chunk, settings: EngineSettings, crash?: string): Promise<Progress> {
    const prepared = await this.#prepare(approach);
    if (prepared === undefined) throw new Error("the claim is not the same each time that it is built");
    const { theorem, engine } = prepared;
    const began = performance.now();
    const { counterexamples, explained, shrunk, subdivided, last, ...counts } = await (crash && engine.crashed
      ? engine.crashed(theorem, chunk, crash, settings)
      : engine.run(theorem, chunk, settings));
    const tally = {
      ...counts,
      seconds: (performance.now() - began) / 1000,
      counterexamples: counterexamples
        .slice(0, KEPT_COUNTEREXAMPLES)
        .map((point, i) => witnessOf(theorem, point, explained?.[i])),
      shrunk: shrunk && witnessOf(theorem, shrunk),
    };
    return { tally, subdivided, last };
  }

  /** Calls an export of a module in this process, for work that is not a claim. */
  async invoke(call: JobSource): Promise<unknown> {
    return (await import(call.module))[call.export](call.argument);
  }

  /** For each goal, the first of `ids` that states the very same. */
  async identify(ids: readonly GoalId[]): Promise<GoalId[]> {
    const distinct: { id: GoalId; theorem: Theorem | undefined }[] = [];
    const firsts: GoalId[] = [];
    for (const id of ids) {
      const theorem = await this.#theoremAt(id);
      const first = isLemma(id) ? distinct.find((other) => isSame(other.theorem, theorem)) : undefined;
      if (first === undefined) distinct.push({ id, theorem });
      firsts.push(first?.id ?? id);
    }
    return firsts;
  }
}
