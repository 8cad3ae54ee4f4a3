// A sample seldom draws two special operands at once, and never notices a kernel that declines too much.
import { int, oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import type { Backend } from "../../impl/backend.ts";
import { type BinaryFormat, isBinary } from "../../spec/binary/format.ts";
import { type Context, contextOf, describeContext } from "../../spec/core/context.ts";
import type { Operation } from "../../spec/core/format.ts";
import { isZero } from "../../spec/core/value.ts";
import { pow2 } from "../../spec/numerics/integer.ts";
import { specialWords } from "../cases/words.ts";
import { asWords, explainCase, type Operands, operandName } from "../operands.ts";
import { atLevel, formatsOf, operationsOf } from "../selection.ts";
import { takersOf } from "./agreement.ts";

const name = "kernels/special-operands";
const statement =
  "On zeros, infinities, NaNs and the ends of the range a kernel equals the spec. A wide kernel declines only " +
  "an operand that is not finite, a zero divisor and a negative radicand, and no other kernel declines.";

const FORMATS = {
  // The last has an exponent field that lies across two limbs.
  quick: ["e5m10-fnuz", "e9m23-finite", "e8m40-fnuz", "e11m121-ieee"],
  full: ["e5m10-fn", "e5m10-finite", "binary32", "e8m40-fn", "binary64", "e11m90-ieee", "e11m250-ieee"],
};
const OPERATIONS = {
  quick: ["add", "div", "sqrt", "to-e5m10-finite", "to-binary16p11se"],
  full: ["sub", "mul", "fma", "to-e8m40-fnuz", "to-binary128"],
};
const CONTEXTS = [contextOf(), contextOf({ rounding: "rdn", saturate: "finite", convention: "riscv" })];
const WIDE_BACKENDS = ["two-word", "limb", "bigint"];

function wordsOf(format: BinaryFormat): bigint[] {
  const { fractionBits, maxFinite, signBit } = format.layout;
  const ends = [1n, pow2(fractionBits), maxFinite].flatMap((word) => [word, word | signBit]);
  return [...new Set([...specialWords(format), ...ends])];
}

function mayDecline({ name: op, format }: Operation, words: readonly bigint[]): boolean {
  const values = words.map((word) => format.decode(word));
  if (values.some(({ kind }) => kind !== "finite")) return true;
  return op === "div" ? isZero(values[1]) : op === "sqrt" && values[0].negative && !isZero(values[0]);
}

function onSpecials(backend: Backend, operation: Operation, contexts: readonly Context[]): Theorem {
  const kernels = contexts.map((context) => backend.kernel(operation, context));
  const { length } = operation.operands;
  const specials = oneOf(wordsOf(operation.format as BinaryFormat));
  const operands = Object.fromEntries(operation.operands.map((_, i) => [operandName(i, length), specials]));
  return theorem({
    name,
    statement,
    domain: `special words, in each of: ${contexts.map(describeContext).join("; ")}`,
    forall: { mode: int(0, contexts.length - 1), ...operands },
    holds: ({ mode, ...inputs }) => {
      const [words, kernel] = [asWords(inputs as Operands), kernels[mode]];
      const declined = kernel.declined();
      const [got, expected] = [kernel.apply(words), operation.apply(words, contexts[mode])];
      const allowed = WIDE_BACKENDS.includes(backend.name) && mayDecline(operation, words) ? 1 : 0;
      return (
        got.word === expected.word && got.flags === expected.flags && kernel.declined() <= declined + allowed
      );
    },
    explain: ({ mode, ...inputs }) => {
      const words = asWords(inputs as Operands);
      return explainCase(
        operation,
        words,
        kernels[mode].apply(words),
        operation.apply(words, contexts[mode]),
      );
    },
  });
}

export const specialOperands = suite({
  name,
  statement,
  obligations: (selection) =>
    formatsOf(selection, FORMATS, isBinary)
      .flatMap((format) => operationsOf(selection, format, atLevel(selection, OPERATIONS)))
      .flatMap((operation) =>
        takersOf(operation, CONTEXTS).map(([backend, contexts]) => ({
          format: operation.format.name,
          op: operation.name,
          backend: backend.name,
          engine: "exhaustive",
          build: () => onSpecials(backend, operation, contexts),
        })),
      ),
});
