// From the kernels' left-aligned int32s to the spec's words and values, for stating contracts.
import { type Domain, int, oneOf } from "../../checker/domain.ts";
import type { Random } from "../../checker/random.ts";
import type { Statement } from "../../checker/theorem.ts";
import { SIGN } from "../../impl/word/bits.ts";
import { FLAGS, LOW, MAX_WORD_WIDTH, type Scratch } from "../../impl/word/shape.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import type { Context } from "../../spec/core/context.ts";
import { finite } from "../../spec/core/value.ts";
import type { Exact } from "../../spec/numerics/exact.ts";
import type { Operands } from "../operands.ts";

/** These queries are many times quicker whole than in parts, if the solver is given time. */
export const EFFORT = 60;

export const INT32: Domain<number> = int(SIGN, ~SIGN);
export const SIGNS: Domain<number> = oneOf([0, SIGN]);

/** The natural number that two int32s hold. */
export function pairValue(high: number, low: number): bigint {
  return (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
}

/** The halves of a word, once left-aligned. */
export function halvesOf({ width }: BinaryFormat, word: bigint): { high: number; low: number } {
  const aligned = word << BigInt(MAX_WORD_WIDTH - width);
  return { high: Number(aligned >> 32n) | 0, low: Number(aligned & 0xffff_ffffn) | 0 };
}

/** Every exponent that an operation on the format can hand to a rounder lies within this of zero. */
export function exponentReach({ layout }: BinaryFormat): number {
  return 2 ** (layout.exponentBits + 1) + 2 * layout.precision + 128;
}

/** Whether a kernel's result, whose high half is given, is x as the spec rounds it. */
export function isRounding(
  format: BinaryFormat,
  context: Context,
  x: Exact,
  high: number,
  out: Scratch,
): boolean {
  const low = format.width > 32 ? out[LOW] : 0;
  const flags = out[FLAGS];
  const expected = format.quantize(finite(x), context);
  return (
    pairValue(high, low) === expected.word << BigInt(MAX_WORD_WIDTH - format.width) &&
    flags === expected.flags
  );
}

/** An exponent within a precision of either end of the range, or anywhere in it. */
export function exponentNearEdges({ layout }: BinaryFormat, random: Random): number {
  const top = 2 ** layout.exponentBits;
  return random.pick([random.int(-layout.precision - 2, 2), top - random.int(0, 3), random.int(0, top)]);
}

/** What helps a solver to prove that a kernel equals the spec. None of it changes what is claimed. */
export interface Hints extends Pick<Statement<Operands>, "uses" | "splits"> {
  /** Calls `byLemma` for the instances that the proof needs. */
  readonly instantiate?: (operands: Operands) => true;
}
