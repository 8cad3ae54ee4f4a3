// One case of a file against one backend. Only the spec can refute: a backend just finds where to ask it.
import type { Explanation } from "../../checker/theorem.ts";
import type { Backend } from "../../impl/backend.ts";
import { type NaNRule, wordsAgree } from "../../spec/core/agreement.ts";
import type { Context } from "../../spec/core/context.ts";
import { INVALID } from "../../spec/core/flags.ts";
import { hex, type Operation, type Outcome } from "../../spec/core/format.ts";
import { isInteger } from "../../spec/integer/format.ts";
import { explainCase } from "../operands.ts";
import { FLAGS } from "./cells.ts";

/** What a file says the result is. */
export interface Claim {
  readonly word: bigint;
  readonly flags?: number;
  /** Set where the file does not give a NaN's bits. */
  readonly nan?: NaNRule;
}

export interface Case {
  readonly line: number;
  readonly operation: Operation;
  readonly context: Context;
  readonly words: readonly bigint[];
  readonly claim: Claim;
}

/** How closely a file must match where IEEE 754 leaves a choice. */
export interface Tolerance {
  readonly nan: NaNRule;
  /** Demands the convention's integer from an invalid conversion, and not just an extreme or, from a NaN, zero. */
  readonly exactInvalidIntegers: boolean;
  readonly ignoreFlags: boolean;
}

function isAllowedInvalidInteger({ operation, words, claim }: Case, right: Outcome): boolean {
  const { result, format, name } = operation;
  if (!isInteger(result) || !name.startsWith("to-") || (right.flags & INVALID) === 0) return false;
  const extremes = [result.max, BigInt.asUintN(result.width, result.min)];
  return extremes.includes(claim.word) || (claim.word === 0n && format.decode(words[0]).kind === "nan");
}

function agrees(given: Case, right: Outcome, tolerance: Tolerance): boolean {
  const { claim, operation } = given;
  if (claim.flags !== undefined && claim.flags !== right.flags && !tolerance.ignoreFlags) return false;
  const rule = tolerance.nan === "any" ? "any" : (claim.nan ?? tolerance.nan);
  if (wordsAgree(operation.result, claim.word, right.word, rule)) return true;
  return !tolerance.exactInvalidIntegers && isAllowedInvalidInteger(given, right);
}

/** The case as a line of a vector file. */
export function lineOf(operation: Operation, words: readonly bigint[], claim?: Claim): string {
  const cells = words.map((word, i) => hex(word, operation.operands[i]));
  if (claim !== undefined) cells.push(claim.nan === "any" ? "NaN" : hex(claim.word, operation.result));
  if (claim?.flags !== undefined) cells.push(hex(BigInt(claim.flags), FLAGS));
  return cells.join(" ");
}

/**
 * What is wrong, if anything, where `backend` computed `computed`. The explanation is a function because
 * most failures of a bad file are only counted.
 */
export function judge(
  given: Case,
  backend: Backend,
  computed: Outcome,
  tolerance: Tolerance,
): (() => Explanation) | undefined {
  const { operation, words, claim, context } = given;
  const { unchecked } = backend;
  if ((unchecked?.flags ?? true) && agrees(given, computed, tolerance)) return undefined;
  const right = backend.name === "reference" ? computed : operation.apply(words, context);
  if (!agrees(given, right, tolerance)) {
    const flags = tolerance.ignoreFlags ? right.flags : (claim.flags ?? right.flags);
    return () => explainCase(operation, words, { word: claim.word, flags }, right);
  }
  // Code outside our control may differ from the spec in the ways that its registration states.
  const flags = unchecked?.flags === false ? right.flags : computed.flags;
  if (
    flags === right.flags &&
    wordsAgree(operation.result, computed.word, right.word, unchecked?.nan ?? "bits")
  ) {
    return undefined;
  }
  return () => ({
    ...explainCase(operation, words, { word: computed.word, flags }, right),
    note: `The file agrees with the spec here. It is the ${backend.name} backend that is wrong.`,
  });
}
