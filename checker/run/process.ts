// A worker is a process and not a thread, so that a crash in native code, a solver out of memory or an
// endless loop costs that worker alone, and its memory comes back when it is replaced.
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { UsageError } from "../errors.ts";
import type { JobSource } from "../job.ts";
import { type Answer, type Limits, type Method, type Worker, WorkerLost } from "./crew.ts";
import { identityOf, type Listing } from "./listing.ts";
import { DROPPED } from "./tally.ts";
import type { Call, Reply } from "./worker.ts";

/** Z3 never returns memory, so a worker that has grown past this is replaced between calls. */
const MOST_RESIDENT_BYTES = 700 * 2 ** 20;
const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;
const STANDARD_ERROR = 2;

export interface Assignment {
  readonly source: JobSource;
  readonly loadSeconds: number;
  /** Of the first listing. Every later worker must give the same. */
  identity?: string;
}

function call(child: ChildProcess, request: Call, { seconds, signal }: Limits): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const settle = (outcome: Reply | WorkerLost): void => {
      clearTimeout(timer);
      child.off("message", onMessage).off("exit", onExit).off("error", onError);
      signal?.removeEventListener("abort", onAbort);
      if (outcome instanceof WorkerLost) reject(outcome);
      else resolve(outcome);
    };
    const onMessage = (reply: Reply): void => {
      // Users' code can send messages too.
      if (reply?.residentBytes !== undefined) settle(reply);
    };
    const onExit = (code: number | null, cause: string | null): void =>
      settle(new WorkerLost(`the worker died (${cause ?? `exit status ${code}`})`, false));
    const onError = ({ message }: Error): void =>
      settle(new WorkerLost(`the worker failed: ${message}`, false));
    const onAbort = (): void => settle(new WorkerLost(DROPPED, true));
    const timer = setTimeout(
      () => settle(new WorkerLost(`timed out: the code did not return in ${Math.round(seconds)} s`, true)),
      Math.min(1000 * seconds, LONGEST_TIMER_MILLISECONDS),
    );
    child.on("message", onMessage).on("exit", onExit).on("error", onError);
    signal?.addEventListener("abort", onAbort);
    child.send(request);
  });
}

export class WorkerProcess implements Worker {
  readonly #assignment: Assignment;
  #child: ChildProcess | undefined;
  #isDismissed = false;

  /** The process starts with the first call. */
  constructor(assignment: Assignment) {
    this.#assignment = assignment;
  }

  async #call(child: ChildProcess, request: Call, limits: Limits): Promise<unknown> {
    const { answer, error, residentBytes } = await call(child, request, limits).catch(async (lost) => {
      await this.#end();
      throw lost;
    });
    if (residentBytes > MOST_RESIDENT_BYTES && request.method !== "load") await this.#end();
    if (error !== undefined) throw Object.assign(new Error(), error);
    return answer;
  }

  async #start(): Promise<[ChildProcess, Listing]> {
    if (this.#isDismissed) throw new WorkerLost(DROPPED, true);
    const { source, loadSeconds } = this.#assignment;
    const child = fork(new URL("./worker.js", import.meta.url), {
      execArgv: ["--disable-warning=MODULE_TYPELESS_PACKAGE_JSON"],
      // What users' code prints must not get among the results.
      stdio: ["ignore", STANDARD_ERROR, STANDARD_ERROR, "ipc"],
    });
    // An idle worker's failure is noticed by the next call.
    this.#child = child.on("error", () => {});
    try {
      const listing = (await this.#call(
        child,
        { method: "load", parameters: [source] },
        { seconds: loadSeconds },
      )) as Listing;
      this.#assignment.identity ??= identityOf(listing);
      if (this.#assignment.identity === identityOf(listing)) return [child, listing];
      throw new UsageError("The code or its list of claims changed during the run. Run the command again.");
    } catch (error) {
      await this.#end();
      throw error;
    }
  }

  async #end(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    if (child?.kill("SIGKILL")) await once(child, "exit");
  }

  /** Starts the process and gives the jobs that it holds. */
  async list(): Promise<Listing> {
    return (await this.#start())[1];
  }

  async ask<M extends Method>(method: M, parameters: readonly unknown[], limits: Limits): Promise<Answer<M>> {
    const child = this.#child?.connected ? this.#child : (await this.#start())[0];
    return (await this.#call(child, { method, parameters }, limits)) as Answer<M>;
  }

  /** Ends the process for good. */
  dismiss(): Promise<void> {
    this.#isDismissed = true;
    return this.#end();
  }
}
