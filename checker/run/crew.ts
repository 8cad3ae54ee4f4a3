// Who does the work: a fixed number of workers, each lent to one task at a time.
import type { Workbench } from "./workbench.ts";

export type Method = keyof Workbench;
export type Answer<M extends Method> = Awaited<ReturnType<Workbench[M]>>;

export interface Limits {
  /** A worker that has not answered by then is ended. */
  readonly seconds: number;
  /** Ends the worker as soon as its answer is no longer wanted. */
  readonly signal?: AbortSignal;
}

export interface Worker {
  /** Rejects with WorkerLost if the worker dies or is ended. It is replaced for the next call. */
  ask<M extends Method>(method: M, parameters: Parameters<Workbench[M]>, limits: Limits): Promise<Answer<M>>;
}

export class WorkerLost extends Error {
  override readonly name = "WorkerLost";
  /** Whether it was ended on purpose, so that trying again would change nothing. */
  readonly wasEnded: boolean;

  constructor(message: string, wasEnded: boolean) {
    super(message);
    this.wasEnded = wasEnded;
  }
}

/** Work that is under way goes before work that is not, so that claims finish one after another. */
const LANES = ["rest of a chunk", "chunk", "new goal"] as const;
export type Lane = (typeof LANES)[number];

export class Crew {
  readonly #idle: Worker[];
  readonly #waiting = new Map<Lane, ((worker: Worker) => void)[]>(LANES.map((lane) => [lane, []]));
  #isDispatchDue = false;

  constructor(workers: readonly Worker[]) {
    this.#idle = workers.toReversed();
  }

  async withWorker<T>(lane: Lane, task: (worker: Worker) => Promise<T>): Promise<T> {
    const worker = await new Promise<Worker>((lend) => {
      const queue = this.#waiting.get(lane) ?? [];
      if (lane === "rest of a chunk") queue.unshift(lend);
      else queue.push(lend);
      this.#dispatchSoon();
    });
    try {
      return await task(worker);
    } finally {
      this.#idle.push(worker);
      this.#dispatchSoon();
    }
  }

  /** Waits a turn, so that whatever a finished task leads to has joined the queue. */
  #dispatchSoon(): void {
    if (this.#isDispatchDue) return;
    this.#isDispatchDue = true;
    setImmediate(() => {
      this.#isDispatchDue = false;
      for (const queue of this.#waiting.values()) {
        while (queue.length > 0 && this.#idle.length > 0) queue.shift()?.(this.#idle.pop() as Worker);
      }
    });
  }
}
