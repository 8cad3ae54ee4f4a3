// A program as an implementation: it is started for each batch, reads operand lines and writes result lines.
import { UsageError } from "../../checker/errors.ts";
import type { Operation } from "../../spec/core/format.ts";
import { exchange, type Transcript } from "./exchange.ts";
import { type Answers, type Batch, excerpt, type Fault, type Implementation } from "./implementation.ts";
import { fullLineLength, isAnswerLine, linesOf, operandLines, readAnswers } from "./lines.ts";
import { readPlainAnswers } from "./plain-answers.ts";

/** Runs start short and grow while they stay quick, so that a slow program that buffers is not taken for hung. */
const FIRST_RUN = 1024;
const GROWTH = 8;
/** A program that writes this many times the length of full lines, and this much besides, is stopped. */
const FLOOD_FACTOR = 4;
const FLOOD_SLACK = 1 << 16;
/** While looking for a hang, a run gets this many times as long as the last sound one took, and this long at least. */
const SEARCH_FACTOR = 4;
const LEAST_SEARCH_SECONDS = 0.25;
/** What the shell exits with when it cannot start a command. */
const NOT_STARTED = [126, 127];

interface Run {
  readonly count: number;
  readonly output: string;
  readonly lines: readonly string[];
  readonly seconds: number;
  /** Set unless the program wrote a line for each case and ended well. */
  readonly trouble?: Fault;
}

function troubleIn(
  { ending, errors }: Transcript,
  lines: readonly string[],
  count: number,
  silence: number,
): Fault | undefined {
  if (ending === "flooding" || lines.length > count) {
    const line = lines.find((text) => !isAnswerLine(text)) ?? lines.at(-1) ?? "";
    return { kind: "noise", detail: `It printed "${excerpt(line)}" besides one line for each case.` };
  }
  if (ending === "silent") {
    const what = lines.length < count ? "gave no answer" : "answered, but did not end with its input";
    return { kind: "hung", detail: `It ${what} within ${silence} s.` };
  }
  if (ending === 0 && lines.length === count) return undefined;
  const how = typeof ending === "number" ? `exited with status ${ending}` : `was ended by ${ending}`;
  const lastWords = linesOf(errors).at(-1);
  const said = lastWords === undefined ? "." : `: "${excerpt(lastWords)}"`;
  return { kind: "exited", detail: `It ${how}${lines.length < count ? " without an answer" : ""}${said}` };
}

/** A program that is silent for `patience` seconds counts as hung. Throws a UsageError if it cannot be started. */
export function programImplementation(
  command: string,
  operation: Operation,
  patience: number,
): Implementation {
  let longestRun = FIRST_RUN;

  async function attempt(batch: Batch, start: number, count: number, silenceSeconds: number): Promise<Run> {
    const outputLength = FLOOD_FACTOR * count * fullLineLength(operation) + FLOOD_SLACK;
    const transcript = await exchange(command, operandLines(operation, batch, start, count), {
      silenceSeconds,
      outputLength,
    });
    const { ending, output, errors, seconds } = transcript;
    if (NOT_STARTED.includes(ending as number) && output === "" && /^\S*sh: /m.test(errors)) {
      throw new UsageError(`Cannot run ${excerpt(command)}: ${excerpt(errors)}`);
    }
    const lines = linesOf(output);
    return { count, output, lines, seconds, trouble: troubleIn(transcript, lines, count, silenceSeconds) };
  }

  /** The longest sound run from `start` and the one with a case more. Buffered answers die with a program, so it searches. */
  async function narrow(batch: Batch, start: number, troubled: Run): Promise<[sound: Run, troubled: Run]> {
    let [good, bad]: Run[] = [{ count: 0, output: "", lines: [], seconds: 0 }, troubled];
    const isHasty = (): boolean => troubled.trouble?.kind === "hung" && good.count > 0;
    const guesses = [1, troubled.lines.length, troubled.lines.length + 1];
    while (bad.count - good.count > 1) {
      const count =
        guesses.find((guess) => guess > good.count && guess < bad.count) ?? (good.count + bad.count) >> 1;
      const silence = isHasty()
        ? Math.min(patience, Math.max(LEAST_SEARCH_SECONDS, SEARCH_FACTOR * good.seconds))
        : patience;
      const run = await attempt(batch, start, count, silence);
      if (run.trouble === undefined) good = run;
      else bad = run;
    }
    // A hang is blamed only on a run that was given all of its time.
    const needsConfirming = isHasty() && bad !== troubled && bad.trouble?.kind === "hung";
    return [good, needsConfirming ? await attempt(batch, start, bad.count, patience) : bad];
  }

  /** Answers some cases from `start`, and says how many. */
  async function advance(batch: Batch, start: number, answers: Answers): Promise<number> {
    const first = await attempt(batch, start, Math.min(longestRun, batch.count - start), patience);
    const [sound, last] = first.trouble === undefined ? [first, first] : await narrow(batch, start, first);
    const { output, lines } = last.trouble === undefined ? last : sound;
    if (!readPlainAnswers(operation, output, batch, start, answers))
      readAnswers(operation, lines, batch, start, answers);
    if (last.trouble !== undefined) {
      answers.faults.set(start + sound.count, last.trouble);
      answers.stoppedAt = start + last.count;
    } else if (last !== first) longestRun = last.count;
    else if (2 * GROWTH * first.seconds < patience) longestRun = Math.max(longestRun, GROWTH * first.count);
    else if (4 * first.seconds < patience) longestRun = Math.max(longestRun, 2 * first.count);
    return last.count;
  }

  return async (batch, answers) => {
    for (let done = 0; done < batch.count && answers.stoppedAt === undefined; )
      done += await advance(batch, done, answers);
  };
}
