// One operation or one value, step by step, as data.

import { order } from "../../spec/core/arithmetic.ts";
import type { Context } from "../../spec/core/context.ts";
import { InputError } from "../../spec/core/errors.ts";
import { flagNames } from "../../spec/core/flags.ts";
import { checkCode, type Format, type Operation, type Outcome } from "../../spec/core/format.ts";
import { showExact, showValue } from "../../spec/core/show.ts";
import { parseLiteral } from "../../spec/text/literal.ts";
import { boundedValue, PLAIN_REACH, readNumber } from "../../spec/text/parse.ts";
import { type ExactResult, exactResult } from "./exact-result.ts";
import { place } from "./placement.ts";
import { SHOWN_DIGITS, viewWord, type WordView } from "./word.ts";

export interface OperandView extends WordView {
  /** The text that was given, where the format does not hold it and it was rounded first. */
  readonly roundedFrom?: string;
}

export interface Evaluation {
  readonly operands: readonly OperandView[];
  readonly exact?: string;
  readonly below?: WordView;
  readonly threshold?: string;
  readonly above?: WordView;
  readonly guard?: 0 | 1;
  readonly sticky?: 0 | 1;
  readonly result: WordView;
  /** Absent for a format without flags. */
  readonly flags?: readonly string[];
}

/** `0x` and hex digits alone spell a word; with a point or an exponent they spell a number. */
export function wordIn(format: Format, text: string): bigint | undefined {
  if (!/^0x[\da-f]+$/i.test(text)) return undefined;
  checkCode(BigInt(text), format);
  return BigInt(text);
}

/** An operand that is a number is rounded to nearest, as a literal in a program is. */
function readOperand(format: Format, text: string, context: Context): { word: bigint; view: OperandView } {
  const given = wordIn(format, text);
  if (given !== undefined) return { word: given, view: viewWord(format, given) };
  const { word } = readNumber(format, text, {
    ...context,
    rounding: format.roundings[0],
    saturate: "none",
    flushOutputs: false,
  });
  const [wanted, held] = [boundedValue(format, text), format.decode(word)];
  const isHeld = wanted.kind === "nan" ? held.kind === "nan" : order(wanted, held) === 0;
  return { word, view: { ...viewWord(format, word), ...(!isHeld && { roundedFrom: text }) } };
}

function rounding(
  format: Format,
  exact: ExactResult | undefined,
  outcome: Outcome,
  context: Context,
): Omit<Evaluation, "operands"> {
  const ending = {
    result: viewWord(format, outcome.word),
    ...(format.hasFlags && { flags: flagNames(outcome.flags) }),
  };
  if (exact?.value.kind !== "finite") return ending;
  const { below, above, threshold, guard, sticky } = place(format, exact.value, context);
  const isHeld = below !== undefined && below.word === above?.word;
  return {
    exact: `${exact.isExact ? "" : "about "}${showValue(exact.value, SHOWN_DIGITS)}`,
    ...(below && !isHeld && { below: viewWord(format, below.word) }),
    ...(threshold && { threshold: showExact(threshold, SHOWN_DIGITS) }),
    ...(above && !isHeld && { above: viewWord(format, above.word) }),
    ...(guard !== undefined && { guard: guard ? 1 : 0, sticky: sticky ? 1 : 0 }),
    ...ending,
  };
}

/** Throws an InputError if the texts are not the operation's operands. */
export function evaluateOperation(
  operation: Operation,
  texts: readonly string[],
  context: Context,
): Evaluation {
  const { name, operands: formats, result } = operation;
  if (texts.length !== formats.length) {
    throw new InputError(
      `${name} takes ${formats.length} operand${formats.length === 1 ? "" : "s"}, and ${texts.length} came.`,
    );
  }
  const operands = texts.map((text, i) => readOperand(formats[i], text, context));
  const words = operands.map(({ word }) => word);
  return {
    operands: operands.map(({ view }) => view),
    ...rounding(result, exactResult(operation, words, context), operation.apply(words, context), context),
  };
}

/** A word, or how a number rounds into the format. */
export function evaluateValue(format: Format, text: string, context: Context): Evaluation {
  const word = wordIn(format, text);
  if (word !== undefined) return { operands: [], result: viewWord(format, word) };
  const outcome = readNumber(format, text, context);
  const value = boundedValue(format, text);
  const steps = rounding(format, { value, isExact: true }, outcome, context);
  // Far outside the range the value is a stand-in, so the text itself says what was meant.
  return { operands: [], ...steps, ...(isFarOut(text) && { exact: text }) };
}

function isFarOut(text: string): boolean {
  const literal = parseLiteral(text);
  return literal.kind === "numeral" && (literal.exponent > PLAIN_REACH || literal.exponent < -PLAIN_REACH);
}
