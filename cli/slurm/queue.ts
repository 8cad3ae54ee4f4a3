// Slurm's own commands.
import { spawnSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { UsageError } from "../../checker/errors.ts";

/** Short jobs are noticed soon, and long ones do not burden the controller. */
const POLL_MILLISECONDS = { first: 500, growth: 1.2, last: 30_000 };
/** A controller that restarts is out of reach for a while. */
const MOST_FAILED_POLLS = 20;

function call(program: string, parameters: readonly string[]): { isDone: boolean; output: string } {
  const { error, status, stdout, stderr } = spawnSync(program, parameters, { encoding: "utf8" });
  if (error !== undefined) throw new UsageError(`Cannot run ${program}. Is Slurm installed, and on PATH?`);
  return { isDone: status === 0, output: (status === 0 ? stdout : stderr).trim() };
}

/** Submits a job and gives its id. */
export function submit(parameters: readonly string[]): string {
  const { isDone, output } = call("sbatch", ["--parsable", ...parameters]);
  const id = /^\d+/m.exec(output)?.[0];
  if (isDone && id !== undefined) return id;
  throw new UsageError(`sbatch did not take the job: ${output}`);
}

/** Waits until no task of the job is pending or running. An interrupt cancels the job. */
export async function waitFor(id: string, onPoll: () => void): Promise<void> {
  const cancel = (signal: NodeJS.Signals): void => {
    call("scancel", [id]);
    process.kill(process.pid, signal);
  };
  process.once("SIGINT", cancel).once("SIGTERM", cancel);
  try {
    for (let pause = POLL_MILLISECONDS.first, failures = 0; ; pause *= POLL_MILLISECONDS.growth) {
      await sleep(Math.min(pause, POLL_MILLISECONDS.last));
      const { isDone, output } = call("squeue", ["--noheader", "--jobs", id, "--format", "%i"]);
      if (isDone ? output === "" : output.includes("Invalid job id")) return;
      failures = isDone ? 0 : failures + 1;
      if (failures === MOST_FAILED_POLLS)
        throw new UsageError(`squeue cannot tell how job ${id} is doing: ${output}`);
      onPoll();
    }
  } finally {
    process.off("SIGINT", cancel).off("SIGTERM", cancel);
  }
}
