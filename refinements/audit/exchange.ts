// One run of a user's program. It gets all of its input and then the end of it, while its output is read as
// it comes, so that it cannot deadlock whether it answers line by line or only at the end.
import { spawn } from "node:child_process";
import type { Readable, Writable } from "node:stream";

export interface Transcript {
  readonly output: string;
  /** The end of its standard error. */
  readonly errors: string;
  /** Its exit status or the signal that ended it, unless it had to be stopped. */
  readonly ending: number | NodeJS.Signals | "silent" | "flooding";
  readonly seconds: number;
}

export interface Limits {
  /** How long it may go without output. */
  readonly silenceSeconds: number;
  readonly outputLength: number;
}

const KEPT_ERRORS = 2000;
/** Only what could end an answer counts as a sign of life, so that a ticking clock does not. */
const ANSWER_END = /(^|[\s,;x])[\da-f]+[ \t\r]*\n/i;

/**
 * Runs the command, $0, in a process group with a guard. The guard ends the group as soon as descriptor 3
 * closes, which happens however this process ends, so that no spinning program is left behind.
 */
const GUARDED = '(read -r _ <&3; kill -s KILL 0) >/dev/null 2>&1 & exec 3<&-; exec sh -c "$0"';

export function exchange(command: string, input: Buffer, limits: Limits): Promise<Transcript> {
  const started = performance.now();
  const child = spawn("sh", ["-c", GUARDED, command], {
    detached: true,
    stdio: ["pipe", "pipe", "pipe", "pipe"],
  });
  const [stdin, stdout, stderr] = child.stdio as unknown as [Writable, Readable, Readable];
  let output = "";
  let errors = "";
  return new Promise((resolve, reject) => {
    const finish = (ending: Transcript["ending"]): void => {
      clearTimeout(timer);
      for (const stream of child.stdio) stream?.destroy();
      resolve({ output, errors, ending, seconds: (performance.now() - started) / 1000 });
    };
    const timer = setTimeout(() => finish("silent"), 1000 * limits.silenceSeconds);
    stdout.setEncoding("latin1").on("data", (text: string) => {
      output += text;
      if (ANSWER_END.test(text)) timer.refresh();
      if (output.length > limits.outputLength) finish("flooding");
    });
    stderr.setEncoding("utf8").on("data", (text: string) => {
      errors = (errors + text).slice(-KEPT_ERRORS);
    });
    child.on("error", reject);
    child.on("exit", () => child.stdio[3]?.destroy());
    child.on("close", (status, signal) => finish(status ?? (signal as NodeJS.Signals)));
    // A program that stops reading shows it by the answers that it leaves out.
    stdin.on("error", () => {}).end(input);
  });
}
