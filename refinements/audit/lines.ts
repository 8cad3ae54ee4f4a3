// The lines that a program reads and writes: hex words, as TestFloat has them.
import { limbCount, storeWord } from "../../impl/batch.ts";
import type { Operation } from "../../spec/core/format.ts";
import { digitsOf } from "../vectors/cells.ts";
import {
  type Answer,
  type Answers,
  type Batch,
  excerpt,
  type Fault,
  isFault,
  MOST_FLAGS,
  wordsAt,
} from "./implementation.ts";
import { fitted } from "./returned.ts";

const HEX_DIGITS = Buffer.from("0123456789ABCDEF");
const SPACE = 0x20;
const LINE_FEED = 0x0a;
const HEX_WORD = /^(0x)?[\da-f]+$/i;
const FLAG_DIGITS = 2;

/** The length of a line with operands, result and flags. */
export function fullLineLength({ operands, result }: Operation): number {
  return [...operands, result].reduce((length, format) => length + digitsOf(format) + 1, FLAG_DIGITS + 1);
}

/** The operand lines of `count` cases from `start`. */
export function operandLines({ operands }: Operation, batch: Batch, start: number, count: number): Buffer {
  const length = operands.reduce((sum, format) => sum + digitsOf(format) + 1, 0);
  const text = Buffer.alloc(count * length, SPACE);
  let end = -1;
  for (const [k, format] of operands.entries()) {
    const [column, limbs, digits] = [batch.operands[k], limbCount(format), digitsOf(format)];
    end += digits + 1;
    for (let row = 0; row < count; row++) {
      for (let digit = 0; digit < digits; digit++) {
        const limb = column[(start + row) * limbs + (digit >> 3)];
        text[row * length + end - 1 - digit] = HEX_DIGITS[(limb >>> (4 * (digit & 7))) & 15];
      }
    }
  }
  for (let row = 1; row <= count; row++) text[row * length - 1] = LINE_FEED;
  return text;
}

/** The lines of a program's output that are not blank. */
export function linesOf(output: string): string[] {
  return output
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "");
}

function wordsOf(line: string): bigint[] | undefined {
  const cells = line.split(/[\s,;]+/);
  if (!cells.every((cell) => HEX_WORD.test(cell))) return undefined;
  return cells.map((cell) => BigInt(/^0x/i.test(cell) ? cell : `0x${cell}`));
}

export function isAnswerLine(line: string): boolean {
  return wordsOf(line) !== undefined;
}

/** With one operand, two words are either that operand and the result, or the result and its flags. */
function pairsRepeatOperand(
  operation: Operation,
  lines: readonly string[],
  operandOf: (row: number) => bigint,
): boolean {
  const endsInFlags = (line: string): boolean => /[\s,;][01][\da-f]$/i.test(line);
  if (digitsOf(operation.result) !== FLAG_DIGITS && lines.every(endsInFlags)) return false;
  return lines.every((line, row) => (wordsOf(line)?.[0] ?? operandOf(row)) === operandOf(row));
}

function readLine(operation: Operation, line: string, repeats: (cells: number) => bigint[]): Answer | Fault {
  const refuse = (why: string): Fault => ({ kind: "noise", detail: `It printed "${excerpt(line)}", ${why}` });
  const cells = wordsOf(line);
  if (cells === undefined) return refuse("which is not a line of hex words.");
  const operands = repeats(cells.length);
  const [result, flags, ...extra] = cells.slice(operands.length);
  if (result === undefined || extra.length > 0)
    return refuse("but a line holds the result, with or without operands and flags.");
  if (operands.some((word, k) => word !== cells[k]))
    return refuse("which repeats other operands than it was given.");
  if (flags > MOST_FLAGS) return refuse("but flags run from 00 to 1F.");
  const word = fitted(operation.result, result);
  return typeof word === "bigint" ? { word, flags: flags === undefined ? undefined : Number(flags) } : word;
}

/** Reads the answers to the cases from `start`, one from each line. */
export function readAnswers(
  operation: Operation,
  lines: readonly string[],
  batch: Batch,
  start: number,
  answers: Answers,
): void {
  const isUnary = operation.operands.length === 1;
  const operandsOf = (row: number): bigint[] => wordsAt(operation, batch, start + row);
  const mostWithoutOperands =
    isUnary && pairsRepeatOperand(operation, lines, (row) => operandsOf(row)[0]) ? 1 : 2;
  for (const [row, line] of lines.entries()) {
    const reply = readLine(operation, line, (cells) => (cells > mostWithoutOperands ? operandsOf(row) : []));
    if (isFault(reply)) {
      answers.faults.set(start + row, reply);
      continue;
    }
    storeWord(answers.results, start + row, limbCount(operation.result), reply.word);
    if (reply.flags !== undefined) answers.flags[start + row] = reply.flags;
  }
}
