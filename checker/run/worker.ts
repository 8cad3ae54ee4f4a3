// A worker process: it lists the run's jobs, then answers one call at a time.
import { Worker } from "node:worker_threads";
import { allowTuning } from "../inlining.ts";
import type { JobSource } from "../job.ts";
import type { Method } from "./crew.ts";
import { type Listing, listJobs } from "./listing.ts";
import { Workbench } from "./workbench.ts";

export interface Call {
  readonly method: Method | "load";
  readonly parameters: readonly unknown[];
}

export interface Reply {
  readonly answer?: unknown;
  readonly error?: Pick<Error, "name" | "message" | "stack">;
  readonly residentBytes: number;
}

/** On a thread of its own, so that a worker stuck in a claim still ends when its run has been killed. */
const WATCHDOG = `
  const parent = require("node:worker_threads").workerData;
  setInterval(() => process.ppid === parent || process.kill(process.pid, "SIGKILL"), 500);`;

let bench: Workbench;

async function load(source: JobSource): Promise<Listing> {
  const jobs = await (await import(source.module))[source.export](source.argument);
  bench = new Workbench(jobs);
  return listJobs(source, jobs);
}

async function answer({ method, parameters }: Call): Promise<Omit<Reply, "residentBytes">> {
  try {
    return { answer: await Reflect.apply(method === "load" ? load : bench[method], bench, parameters) };
  } catch (thrown) {
    const { name, message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
    return { error: { name, message, stack } };
  }
}

allowTuning();
new Worker(WATCHDOG, { eval: true, workerData: process.ppid }).unref();
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
process.on("message", async (call: Call) => {
  const reply: Reply = { ...(await answer(call)), residentBytes: process.memoryUsage.rss() };
  // A run that is gone needs no answer.
  process.send?.(reply, () => {});
});
