// A JavaScript or WebAssembly function as an implementation.

import { finishesWithin } from "../../checker/patience.ts";
import { limbCount, loadWord, storeWord } from "../../impl/batch.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import {
  acceptsSigned,
  type Calling,
  NOT_A_WORD,
  NUMBER_WIDTH,
  type Passing,
  wordOfNumber,
} from "./calling.ts";
import { type Answers, type Batch, type Fault, type Implementation, isFault } from "./implementation.ts";
import { numberReader, wordFinder } from "./numbers.ts";
import { areFlags, partsOf, readReturned, shown } from "./returned.ts";
import { contained } from "./watchdog.ts";

// biome-ignore lint/suspicious/noExplicitAny: operands are numbers or bigints, as the formats decide
export type UserFunction = (...operands: any[]) => unknown;

type Call = (operands: Batch["operands"], i: number) => unknown;

/** Calls run in slices of about this long, so that a slice that outlasts the patience holds a hang. */
const SLICE_MS = 50;
const MOST_CALLS_UNTIMED = 4096;

function operandReader(
  format: Format,
  passing: Passing,
): (column: Uint32Array, i: number) => number | bigint {
  if (passing === "number") return numberReader(format);
  const limbs = limbCount(format);
  return format.width <= NUMBER_WIDTH ? (column, i) => column[i] : (column, i) => loadWord(column, i, limbs);
}

/** Calls `fn` on one case of a batch. The usual arities are spelled out, since spreading costs more than most functions. */
function caller(fn: UserFunction, { operands }: Operation, passing: Passing): Call {
  const readers = operands.map((format) => operandReader(format, passing));
  const [a, b, c] = readers;
  if (readers.length === 1) return (columns, i) => fn(a(columns[0], i));
  if (readers.length === 2) return (columns, i) => fn(a(columns[0], i), b(columns[1], i));
  if (readers.length === 3) return (columns, i) => fn(a(columns[0], i), b(columns[1], i), c(columns[2], i));
  return (columns, i) => fn(...readers.map((read, k) => read(columns[k], i)));
}

/** The quick way from a returned number to a word of one limb. Where it gives NOT_A_WORD, `readReturned` decides. */
function shortcut(format: Format, passing: Passing): (returned: number) => number {
  if (format.width > NUMBER_WIDTH) return () => NOT_A_WORD;
  if (passing === "number") return wordFinder(format);
  const size = 2 ** format.width;
  const signed = acceptsSigned(format);
  // Most results are small words, which one mask recognizes.
  const small = Math.min(size, 2 ** 31) - 1;
  return (returned) => ((returned & small) === returned ? returned : wordOfNumber(returned, size, signed));
}

/** A call that takes longer than `patience` seconds counts as a hang. */
export function functionImplementation(
  fn: UserFunction,
  operation: Operation,
  calling: Calling,
  patience: number,
): Implementation {
  const format = operation.result;
  const call = caller(fn, operation, calling.in);
  const quickWord = shortcut(format, calling.out);
  /** The case being run, which is all that is left of a call that had to be stopped. */
  let current = 0;

  function record(answers: Answers, fault: Fault): void {
    if (!answers.faults.has(current)) answers.faults.set(current, fault);
  }

  function store(answers: Answers, returned: unknown): void {
    const [result, flags] = partsOf(returned);
    const word = typeof result === "number" ? quickWord(result) : NOT_A_WORD;
    if (word !== NOT_A_WORD && areFlags(flags)) {
      answers.results[current] = word;
      answers.flags[current] = flags;
      return;
    }
    const reply = readReturned(format, calling.out, returned);
    if (isFault(reply)) {
      record(answers, reply);
      return;
    }
    storeWord(answers.results, current, limbCount(format), reply.word);
    if (reply.flags !== undefined) answers.flags[current] = reply.flags;
  }

  function runUpTo(end: number, { operands }: Batch, answers: Answers): void {
    const { results } = answers;
    // Locals stay in registers across the call, which captured variables do not.
    const [callOn, wordOf, last] = [call, quickWord, end | 0];
    try {
      for (let i = current | 0; i < last; current = ++i) {
        const returned = callOn(operands, i);
        const word = typeof returned === "number" ? wordOf(returned) : NOT_A_WORD;
        if (word === NOT_A_WORD) store(answers, returned);
        else results[i] = word;
      }
    } catch (error) {
      record(answers, { kind: "threw", detail: `It threw ${shown(error)}` });
      current++;
    }
  }

  function runSlice(batch: Batch, answers: Answers): void {
    const deadline = performance.now() + SLICE_MS;
    for (let calls = 1; current < batch.count && performance.now() < deadline; ) {
      runUpTo(Math.min(batch.count, current + calls), batch, answers);
      calls = Math.min(2 * calls, MOST_CALLS_UNTIMED);
    }
  }

  function runAll(batch: Batch, answers: Answers): void {
    for (current = 0; current < batch.count; ) {
      const first = current;
      if (finishesWithin(patience, () => runSlice(batch, answers))) continue;
      // Earlier calls may have used up the time, so the case gets all of it before it is blamed.
      if (current > first && finishesWithin(patience, () => runUpTo(current + 1, batch, answers))) continue;
      answers.faults.set(current, { kind: "hung", detail: `It did not return within ${patience} s.` });
      answers.stoppedAt = current + 1;
      return;
    }
  }

  return (batch, answers) =>
    contained(
      (fault) => record(answers, fault),
      () => runAll(batch, answers),
    );
}
