// One engine's attempt on one goal: its chunks spread over the crew, within a budget of time.
import { setMaxListeners } from "node:events";
import type { Chunk, EngineSettings } from "../engine.ts";
import { describeError, isUsersError } from "../errors.ts";
import type { Checkpoint } from "../store/checkpoint.ts";
import { type Crew, type Lane, type Limits, type Worker, WorkerLost } from "./crew.ts";
import { DROPPED, NOTHING, type Tally, total } from "./tally.ts";
import type { Approach, Opening, Progress } from "./workbench.ts";

/** The limit on one chunk when the run sets no limit on the whole. */
export const CHUNK_SECONDS = 300;
/** How long the solver may take on a theorem that did not ask for it, when the run sets no limit. */
const UNASKED_SOLVER_SECONDS = 60;
const LEAST_SECONDS = 0.01;
/** An engine stops itself on time. A worker that is this late is stuck in the claim's own code. */
const GRACE_SECONDS = 5;
/** After this many lost chunks the rest of a goal is not tried. */
const MOST_LOSSES = 3;

export interface Workplace {
  readonly crew: Crew;
  readonly settings: Omit<EngineSettings, "timeoutSeconds">;
  /** Told of each piece of work done: its share of the goal, and the cases that it ran. */
  readonly onWork: (share: number, cases: number) => void;
  readonly checkpoint?: Checkpoint;
}

/** Why a call gave no answer. An error that is the user's to mend ends the run instead. */
export function reasonFor(error: unknown): string {
  if (isUsersError(error)) throw error;
  return error instanceof WorkerLost ? error.message : `it could not be run: ${describeError(error)}`;
}

/** Calls once more if the worker dies of itself, as when the system ends it for want of memory. */
export async function withRetry<T>(call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (error) {
    if (!(error instanceof WorkerLost) || error.wasEnded) throw error;
    return call();
  }
}

function fractionOf({ count: part }: Chunk, { count: whole }: Chunk, parts: number): number {
  return typeof part === "number" && typeof whole === "number" && part <= whole ? part / whole : 1 / parts;
}

export class Attempt {
  readonly #place: Workplace;
  readonly #approach: Approach;
  readonly #abandon = new AbortController();
  #budget: number | undefined;
  #began: number | undefined;
  #opening: Opening | null = null;
  #losses: string[] = [];

  constructor(place: Workplace, approach: Approach, budgetSeconds: number | undefined) {
    this.#place = place;
    this.#approach = approach;
    this.#budget = budgetSeconds;
    setMaxListeners(0, this.#abandon.signal);
  }

  get #secondsLeft(): number {
    const now = performance.now();
    return this.#budget === undefined ? CHUNK_SECONDS : this.#budget - (now - (this.#began ?? now)) / 1000;
  }

  /** The solver's failures are not counted, and a sharp edge needs only one. */
  get #stopsAtFirstFailure(): boolean {
    const { engine, expect } = this.#opening?.heading ?? {};
    return this.#place.settings.stopAtFirstFailure === true || engine === "smt" || expect === "refuted";
  }

  #terms(): [EngineSettings, Limits] {
    const timeoutSeconds = Math.max(this.#secondsLeft, LEAST_SECONDS);
    return [
      { ...this.#place.settings, timeoutSeconds, stopAtFirstFailure: this.#stopsAtFirstFailure },
      { seconds: timeoutSeconds + GRACE_SECONDS, signal: this.#abandon.signal },
    ];
  }

  async open(): Promise<Opening | null> {
    const [settings, limits] = this.#terms();
    this.#opening = await this.#place.crew.withWorker("new goal", (worker) =>
      withRetry(() =>
        worker.ask("open", [this.#approach, settings], { seconds: limits.seconds + GRACE_SECONDS }),
      ),
    );
    if (this.#opening?.isChosen && this.#opening.heading.engine === "smt")
      this.#budget ??= UNASKED_SOLVER_SECONDS;
    return this.#opening;
  }

  async #ask(worker: Worker, chunk: Chunk): Promise<Progress> {
    const ask = (...crash: [why?: string]): Promise<Progress> => {
      const [settings, limits] = this.#terms();
      return worker.ask("work", [this.#approach, chunk, settings, ...crash], limits);
    };
    try {
      return await withRetry(ask);
    } catch (error) {
      if (error instanceof WorkerLost && !error.wasEnded && this.#opening?.examinesCrashes)
        return ask(error.message);
      throw error;
    }
  }

  #whyNotToStart(): string | undefined {
    if (this.#abandon.signal.aborted) return DROPPED;
    if (this.#secondsLeft <= 0) return `timed out after ${this.#budget} s`;
    return this.#losses.length >= MOST_LOSSES ? this.#losses[0] : undefined;
  }

  async #compute(worker: Worker, chunk: Chunk): Promise<Progress> {
    this.#began ??= performance.now();
    const undecided = this.#whyNotToStart();
    if (undecided !== undefined) return { tally: { ...NOTHING, undecided } };
    const began = performance.now();
    try {
      const progress = await this.#ask(worker, chunk);
      if (progress.tally.undecided === undefined)
        this.#place.checkpoint?.record(this.#approach, chunk, progress);
      return progress;
    } catch (error) {
      const reason = reasonFor(error);
      this.#losses.push(reason);
      return { tally: { ...NOTHING, seconds: (performance.now() - began) / 1000, undecided: reason } };
    }
  }

  /** Runs one chunk, or finds it in the checkpoint. */
  async step(chunk: Chunk, lane: Lane = "chunk"): Promise<Progress> {
    const { crew, checkpoint, onWork } = this.#place;
    const saved = checkpoint?.find(this.#approach, chunk);
    const progress = saved ?? (await crew.withWorker(lane, (worker) => this.#compute(worker, chunk)));
    const { tally, last } = progress;
    if (last || (this.#stopsAtFirstFailure && tally.counterexamples.length > 0)) this.#abandon.abort();
    if (saved === undefined) onWork(0, tally.cases);
    return progress;
  }

  /** Runs a chunk and all that it is divided into. `share` is how much of the goal it is. */
  async work(chunk: Chunk, share: number, lane?: Lane): Promise<Tally> {
    const { tally, subdivided = [] } = await this.step(chunk, lane);
    const shares = subdivided.map((part) => share * fractionOf(part, chunk, subdivided.length));
    this.#place.onWork(share - shares.reduce((sum, part) => sum + part, 0), 0);
    // This lane serves the latest first, so the parts join it backwards.
    const rest = [...subdivided.keys()]
      .reverse()
      .map((i) => this.work(subdivided[i], shares[i], "rest of a chunk"));
    return total([tally, ...(await Promise.all(rest.reverse()))]);
  }
}
