// The claim that a user's function equals the spec. It holds the function to the same standard as an audit,
// in code that the lifter can follow.
import type { ExportedFunction } from "../../checker/load/module.ts";
import { type Explanation, type Theorem, theorem } from "../../checker/theorem.ts";
import { describeContext } from "../../spec/core/context.ts";
import type { Outcome } from "../../spec/core/format.ts";
import { finite, quietNaN, type Value } from "../../spec/core/value.ts";
import { dyadic } from "../../spec/numerics/exact.ts";
import { acceptsSigned, NOT_A_WORD, NUMBER_WIDTH, wordOfBigint, wordOfNumber } from "../audit/calling.ts";
import { isFault, MOST_FLAGS } from "../audit/implementation.ts";
import { valueOfNumber, wordOfValue } from "../audit/numbers.ts";
import { readReturned, shown } from "../audit/returned.ts";
import { agrees, asPassed, invalidIntegers, type Standard } from "../audit/standard.ts";
import {
  aimedOperands,
  asWords,
  explainCase,
  type Operands,
  operandBits,
  operandDomains,
} from "../operands.ts";

const NO_WORD = BigInt(NOT_A_WORD);

/** Requires a value that a number holds exactly. */
function exactNumber(value: Value): number {
  if (value.kind === "nan") return Number.NaN;
  const magnitude =
    value.kind === "infinite" ? Number.POSITIVE_INFINITY : Number(value.num) * 2 ** value.exponent;
  return value.negative ? -magnitude : magnitude;
}

/** Calls the function on words, passed as the standard says. */
export function callerOf(
  { fn, owner }: ExportedFunction,
  { operation, calling }: Standard,
): (words: readonly bigint[]) => unknown {
  const passed = (word: bigint, k: number): number | bigint => {
    const format = operation.operands[k];
    if (calling.in === "number") return exactNumber(format.decode(word));
    return format.width <= NUMBER_WIDTH ? Number(word) : word;
  };
  return (words) => Reflect.apply(fn, owner, words.map(passed));
}

function bitsReader({ operation: { result } }: Standard): (given: unknown) => bigint {
  const [size, signed, { width }] = [1n << BigInt(result.width), acceptsSigned(result), result];
  return (given) => {
    if (typeof given === "bigint") return wordOfBigint(given, size, signed);
    if (typeof given === "boolean" && width === 1) return BigInt(given);
    if (typeof given !== "number") return NO_WORD;
    if (width <= NUMBER_WIDTH) return BigInt(wordOfNumber(given, Number(size), signed));
    return Number.isSafeInteger(given) ? wordOfBigint(BigInt(given), size, signed) : NO_WORD;
  };
}

/** Compares values where that settles it, which spares the solver from encoding the result. */
function numberReader(standard: Standard): (given: unknown, expected: bigint) => bigint {
  const { result } = standard.operation;
  const zero = wordOfValue(result, finite(dyadic(true, 0n, 0))) ?? NO_WORD;
  const allowsOthers = invalidIntegers(standard).length > 0 || wordOfValue(result, quietNaN()) === undefined;
  return (given, expected) => {
    if (typeof given !== "number" && typeof given !== "bigint") return NO_WORD;
    const value = Number(given);
    if (typeof given === "bigint" && (!Number.isFinite(value) || BigInt(value) !== given)) return NO_WORD;
    if (Object.is(value, exactNumber(result.decode(expected)))) return expected;
    if (Object.is(value, -0)) return zero;
    return allowsOthers ? (wordOfValue(result, valueOfNumber(value)) ?? NO_WORD) : NO_WORD;
  };
}

/** A result alone, `[result, flags]`, `{ word, flags }` or `{ value, flags }`. */
function partsOf(returned: unknown): readonly unknown[] {
  if (Array.isArray(returned)) return returned.length === 2 ? returned : [];
  if (typeof returned !== "object" || returned === null) return [returned];
  const { word, value, flags } = returned as Record<string, unknown>;
  return [word ?? value, flags];
}

function explain(
  standard: Standard,
  words: readonly bigint[],
  expected: Outcome,
  call: () => unknown,
): Explanation {
  const { operation, calling } = standard;
  const plain = explainCase(operation, words, expected, expected);
  const failed = (got: string, note: string): Explanation => ({
    ...plain,
    got,
    values: { ...plain.values, got },
    note,
  });
  let returned: unknown;
  try {
    returned = call();
  } catch (error) {
    return failed("threw", `It threw ${shown(error)}`);
  }
  const answer = readReturned(operation.result, calling.out, returned);
  if (isFault(answer)) return failed(shown(returned), answer.detail);
  const flags = standard.flags ? (answer.flags ?? expected.flags) : expected.flags;
  return explainCase(operation, words, { word: answer.word, flags }, expected);
}

export function equalsSpec(name: string, exported: ExportedFunction, standard: Standard): Theorem<Operands> {
  const { operation, context, calling } = standard;
  const call = callerOf(exported, standard);
  const read = calling.out === "bits" ? bitsReader(standard) : numberReader(standard);
  return theorem<Operands>({
    name: "prove",
    statement: `${name} equals the specification of ${operation.format.name} ${operation.name} (${describeContext(context)}).`,
    domain: `all 2^${operandBits(operation)} inputs`,
    forall: operandDomains(operation),
    holds: (operands) => {
      const words = asWords(operands);
      const [result, flags] = partsOf(call(words));
      if (flags !== undefined && (typeof flags !== "number" || (flags & MOST_FLAGS) !== flags)) return false;
      const passed = asPassed(standard, words);
      const expected = operation.apply(passed, context);
      const word = read(result, expected.word);
      return word >= 0n && agrees(standard, passed, { word, flags }, expected);
    },
    aim: aimedOperands(operation),
    explain: (operands) => {
      const words = asPassed(standard, asWords(operands));
      return explain(standard, words, operation.apply(words, context), () => call(words));
    },
  });
}
