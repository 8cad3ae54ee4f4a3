import type { Random } from "../../checker/random.ts";
import type { Context } from "../../spec/core/context.ts";
import type { Operation } from "../../spec/core/format.ts";

/** Draws the operand words of one case. */
export type CaseGenerator = (random: Random) => bigint[];

/** Operands on which implementations of `operation` tend to go wrong. */
export function hardCases(operation: Operation, _context: Context): CaseGenerator {
  return (random) =>
    operation.operands.map(({ width }) => (random.bool() ? random.runs(width) : random.bits(width)));
}
