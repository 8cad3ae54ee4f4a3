// Operands on which one line of a kernel matters, and which a sample of a few hundred would not draw.
import { int } from "../../checker/domain.ts";
import { type Obligation, suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import type { Backend } from "../../impl/backend.ts";
import { type Context, contextOf } from "../../spec/core/context.ts";
import type { Operation } from "../../spec/core/format.ts";
import { ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { batchEqualsSpec } from "../equality.ts";
import { asOperands, type Operands } from "../operands.ts";
import { takersOf } from "./agreement.ts";
import { operationOf } from "./limits.ts";

const name = "kernels/rare-cases";
const statement = "Kernels equal the spec on listed operands that reach their rarest branches.";

/** For each operation, its cases as words in hex. */
const CASES: Readonly<Record<string, readonly string[]>> = {
  // The first digit's estimate is exactly 2^32.
  "binary64 div": ["3FF0000000000000 3FF0000000000010"],
  // A NaN whose low half is all there is to see, in layouts that fill both halves.
  "binary64 add": ["7FF8000000000001 0"],
  "e11m52-fnuz div": ["0 0"],
  "e11m52-finite div": ["0 0"],
  // A tie that one bit breaks, at each end of the low half; and the least subnormal.
  "binary64 to-posit32": ["3FF0000001100000", "3FF0000001080000", "3FF0000001000001", "1"],
  // A zero product with a great exponent must not push the addend out.
  "binary16p1ue fma": ["0 FFF0 2"],
  // A tie, under a mode that must ignore random bits.
  "binary16p11se add": ["4000 1400"],
  // Significands of exactly 2^32, and just to either side of a power of two.
  "binary24p17se mul": ["400000 400000"],
  "binary64 random32-to-binary32p24se": ["3FF0000000080000 FFA00000", "3FEFFFFFFFF00000 600000"],
  // The first formats that are too precise for a quicker method.
  "posit17 mul": ["17DB0 14B71"],
  "e3m28-fn mul": ["1FFFFFFB FFF"],
  "e3m60-ieee sub": ["6000000000000000 381C9C96D"],
  // An estimate whose low half is the guard bit alone, and one that is over half a unit too low.
  "e5m31-ieee div": ["1D24F3D89E 1609C721CB"],
  "e2m61-finite sqrt": ["7FFFFFFFFFFFFFFF"],
  // A fused sum that only its last sticky bit takes off a tie.
  "posit32 fma": ["F80000 73E4DBF8 1"],
  // Beyond the largest scale, on each side of the threshold.
  "bfloat16 to-e8m0": ["7F30", "7F7F"],
};

const CONTEXTS: readonly Context[] = [
  ...[...ROUNDINGS, "sra" as const].map((rounding) => contextOf({ rounding })),
  contextOf({ rounding: "rna", convention: "riscv", random: { bits: 2, value: 1n } }),
];

function onListed(
  backend: Backend,
  operation: Operation,
  contexts: Context[],
  listed: readonly string[],
): Theorem {
  const { holds, explain } = batchEqualsSpec(backend, operation, contexts, listed.length);
  const operands = (row: number): Operands =>
    asOperands(listed[row].split(" ").map((word) => BigInt(`0x${word}`)));
  return theorem({
    name,
    statement,
    domain: `the operands ${listed.join("; ")}`,
    forall: { row: int(0, listed.length - 1) },
    holds: ({ row }) => holds(operands(row)),
    explain: ({ row }) => explain?.(operands(row)) ?? {},
  });
}

export const rareCases = suite({
  name,
  statement,
  obligations: () =>
    Object.entries(CASES).flatMap(([part, listed]) => {
      const operation = operationOf(part);
      return takersOf(operation, CONTEXTS).map(
        ([backend, contexts]): Obligation => ({
          backend: backend.name,
          part,
          engine: "exhaustive",
          build: () => onListed(backend, operation, contexts, listed),
        }),
      );
    }),
});
