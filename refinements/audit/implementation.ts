// What an audit knows of the code that it audits: batches of operands go in, and answers or faults come out.
import { limbCount, loadWord, storeWord } from "../../impl/batch.ts";
import type { Operation } from "../../spec/core/format.ts";

/** Operands laid out as kernels take them. The arrays may be longer than `count` needs. */
export interface Batch {
  readonly operands: readonly Uint32Array[];
  readonly count: number;
}

/** The ways to fail that are not a wrong answer, each with its name as a class of failures. */
export const FAULTS = {
  threw: "throws",
  hung: "hangs",
  exited: "exits",
  noise: "prints noise",
  tooWide: "returns a word too wide",
  malformed: "returns no result of the format",
} as const;

export interface Fault {
  readonly kind: keyof typeof FAULTS;
  readonly detail: string;
}

/** A result word, with its flags where the implementation gave any. */
export interface Answer {
  readonly word: bigint;
  readonly flags?: number;
}

export const MOST_FLAGS = 0x1f;
/** Stands in `Answers.flags` where the implementation gave none. */
export const NO_FLAGS = 0xff;

export interface Answers {
  readonly results: Uint32Array;
  readonly flags: Uint8Array;
  /** By case. A case with a fault has no result. */
  readonly faults: Map<number, Fault>;
  /** Set where the implementation cannot go on: the cases that were run, the last of which has the fault. */
  stoppedAt?: number;
}

/** Fills in the answers to a batch. They start with no flags and no faults. */
export type Implementation = (batch: Batch, answers: Answers) => void | Promise<void>;

export function emptyAnswers({ result }: Operation, capacity: number): Answers {
  const flags = new Uint8Array(capacity).fill(NO_FLAGS);
  return { results: new Uint32Array(capacity * limbCount(result)), flags, faults: new Map() };
}

export function emptyBatch({ operands }: Operation, count: number): Batch {
  return { operands: operands.map((format) => new Uint32Array(count * limbCount(format))), count };
}

export function storeCase({ operands }: Operation, batch: Batch, i: number, words: readonly bigint[]): void {
  for (let k = 0; k < words.length; k++) storeWord(batch.operands[k], i, limbCount(operands[k]), words[k]);
}

export function batchOf(operation: Operation, cases: readonly (readonly bigint[])[]): Batch {
  const batch = emptyBatch(operation, cases.length);
  for (const [i, words] of cases.entries()) storeCase(operation, batch, i, words);
  return batch;
}

export function wordsAt({ operands }: Operation, batch: Batch, i: number): bigint[] {
  return operands.map((format, k) => loadWord(batch.operands[k], i, limbCount(format)));
}

export function answerAt({ result }: Operation, answers: Answers, i: number): Answer | Fault {
  const flags = answers.flags[i] === NO_FLAGS ? undefined : answers.flags[i];
  return answers.faults.get(i) ?? { word: loadWord(answers.results, i, limbCount(result)), flags };
}

export function isFault(reply: Answer | Fault): reply is Fault {
  return "kind" in reply;
}

const LONGEST_EXCERPT = 160;

/** Foreign text as one short line without control characters, which is safe to show. */
export function excerpt(text: string): string {
  const line = text
    .slice(0, 4 * LONGEST_EXCERPT)
    .replace(/[\p{Cc}\s]+/gu, " ")
    .trim();
  return line.length > LONGEST_EXCERPT ? `${line.slice(0, LONGEST_EXCERPT - 3)}...` : line;
}
