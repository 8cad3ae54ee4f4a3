// The operands of an operation as the variables of a theorem: a, b and c.
import { bits, type Domains } from "../checker/domain.ts";
import "./formats/files.ts";
import type { Random } from "../checker/random.ts";
import type { Explanation } from "../checker/theorem.ts";
import { flagNames } from "../spec/core/flags.ts";
import { type Format, hex, type Operation, type Outcome } from "../spec/core/format.ts";
import { showWord } from "../spec/core/show.ts";
import { edgeCases, hardCases } from "./cases/index.ts";

export type Operands = Readonly<Record<string, bigint>>;

const LETTERS = ["a", "b", "c", "d"];

/** Up to four operands are a to d. More, as the lanes of a block, are v0, v1 and so on. */
export function operandName(index: number, count: number): string {
  return count <= LETTERS.length ? LETTERS[index] : `v${index}`;
}

/** Every word of every operand. */
export function operandDomains({ operands }: Operation): Domains<Operands> {
  return Object.fromEntries(operands.map(({ width }, i) => [operandName(i, operands.length), bits(width)]));
}

export function asOperands(words: readonly bigint[]): Operands {
  return Object.fromEntries(words.map((word, i) => [operandName(i, words.length), word]));
}

export function asWords(operands: Operands): bigint[] {
  const { a, b, c, d } = operands;
  if (a === undefined) return Object.keys(operands).map((_, i) => operands[`v${i}`]);
  if (b === undefined) return [a];
  if (c === undefined) return [a, b];
  return d === undefined ? [a, b, c] : [a, b, c, d];
}

/** Draws hard cases: mostly constructed ones, and one in eight from the fixed list of edges. */
export function aimedOperands(operation: Operation): (random: Random) => Operands {
  const draw = hardCases(operation);
  let edges: readonly (readonly bigint[])[] | undefined;
  return (random) => {
    edges ??= edgeCases(operation);
    return asOperands(edges.length > 0 && random.int(0, 7) === 0 ? random.pick(edges) : draw(random));
  };
}

/** The bits of all operands together: the domain has 2^this points. */
export function operandBits({ operands }: Operation): number {
  return operands.reduce((sum, { width }) => sum + width, 0);
}

function readable(format: Format, { word, flags }: Outcome, withFlags: boolean): string {
  const value = word >> BigInt(format.width) === 0n ? showWord(format, word) : "not a word";
  return withFlags ? `${value} [${flagNames(flags).join(", ") || "no flags"}]` : value;
}

/** A case with bits and values side by side. Flags are shown where they differ. */
export function explainCase(
  operation: Operation,
  words: readonly bigint[],
  got: Outcome,
  expected?: Outcome,
): Explanation {
  const { operands, result } = operation;
  const byName = (show: (word: bigint, format: Format) => string): Record<string, string> =>
    Object.fromEntries(words.map((word, i) => [operandName(i, words.length), show(word, operands[i])]));
  const withFlags = expected !== undefined && got.flags !== expected.flags;
  return {
    inputs: byName(hex),
    got: hex(got.word, result),
    expected: expected && hex(expected.word, result),
    values: {
      ...byName((word, format) => showWord(format, word)),
      got: readable(result, got, withFlags),
      ...(expected && { expected: readable(result, expected, withFlags) }),
    },
  };
}
