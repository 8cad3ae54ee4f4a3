// What an answer is held to: the spec's outcome, with the freedom that IEEE 754 and the user leave.
import { type NaNRule, wordsAgree } from "../../spec/core/agreement.ts";
import type { Context } from "../../spec/core/context.ts";
import { INVALID } from "../../spec/core/flags.ts";
import type { Operation, Outcome } from "../../spec/core/format.ts";
import { isZero, quietNaN, type Value } from "../../spec/core/value.ts";
import { isInteger } from "../../spec/integer/format.ts";
import { exactResult } from "../explain/exact-result.ts";
import type { Calling } from "./calling.ts";
import type { Answer } from "./implementation.ts";

export interface Standard {
  readonly operation: Operation;
  readonly context: Context;
  readonly calling: Calling;
  readonly nan: NaNRule;
  /** Whether flags are compared, where an answer has them. */
  readonly flags: boolean;
  /** Whether the user named a convention. If not, any of the usual choices is right where IEEE 754 makes none. */
  readonly hasConvention: boolean;
}

export function valuesOf({ operands }: Operation, words: readonly bigint[]): Value[] {
  return words.map((word, k) => operands[k].decode(word));
}

export function hasNaN(operation: Operation, words: readonly bigint[]): boolean {
  return valuesOf(operation, words).some(({ kind }) => kind === "nan");
}

/** The words that any invalid conversion to an integer may give. From a NaN, zero will do too. */
export function invalidIntegers({ operation: { name, result }, hasConvention }: Standard): bigint[] {
  const isOpen = !hasConvention && isInteger(result) && name.startsWith("to-");
  return isOpen ? [result.max, BigInt.asUintN(result.width, result.min)] : [];
}

/** No standard says what a format without a NaN, such as FP4, gives for one. */
function isUndefined({ operation, context, nan }: Standard, words: readonly bigint[]): boolean {
  const { result } = operation;
  if (nan === "bits" || isInteger(result) || result.lanes !== undefined) return false;
  const hasNoNaN = result.decode(result.quantize(quietNaN(), context).word).kind !== "nan";
  return hasNoNaN && exactResult(operation, words, context)?.value.kind === "nan";
}

export function isRightWord(
  standard: Standard,
  words: readonly bigint[],
  got: bigint,
  expected: Outcome,
): boolean {
  const { operation, nan } = standard;
  if (wordsAgree(operation.result, got, expected.word, nan) || isUndefined(standard, words)) return true;
  const allowed = (expected.flags & INVALID) === 0 ? [] : invalidIntegers(standard);
  return allowed.includes(got) || (allowed.length > 0 && got === 0n && hasNaN(operation, words));
}

/** IEEE 754 leaves open whether 0 * infinity + quiet NaN is invalid. */
function isInvalidOptional({ operation, hasConvention }: Standard, words: readonly bigint[]): boolean {
  if (hasConvention || operation.name !== "fma") return false;
  const [x, y, z] = valuesOf(operation, words);
  return (
    z.kind === "nan" && !z.signalling && [x, y].some(isZero) && [x, y].some(({ kind }) => kind === "infinite")
  );
}

/** The operands as the implementation got them: a number has no payload, so every NaN arrives as the plain quiet one. */
export function asPassed(
  { operation, calling, context }: Standard,
  words: readonly bigint[],
): readonly bigint[] {
  if (calling.in === "bits") return words;
  return operation.operands.map((format, k) =>
    format.decode(words[k]).kind === "nan" ? format.quantize(quietNaN(), context).word : words[k],
  );
}

export function agrees(
  standard: Standard,
  words: readonly bigint[],
  got: Answer,
  expected: Outcome,
): boolean {
  if (!isRightWord(standard, words, got.word, expected)) return false;
  const difference = standard.flags && got.flags !== undefined ? got.flags ^ expected.flags : 0;
  return difference === 0 || (difference === INVALID && isInvalidOptional(standard, words));
}
