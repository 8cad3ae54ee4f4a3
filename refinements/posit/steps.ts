// What each step of the posit word kernels computes, in exact integers. No step depends on the width.
import { int } from "../../checker/domain.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import {
  jam,
  leadingQuotient,
  leadingRoot,
  PRECISION,
  productHigh,
  productLow,
} from "../../impl/posit/word/arithmetic.ts";

const name = "refines/word";
const SIGNIFICAND = int(2 ** (PRECISION - 1), 2 ** PRECISION - 1);

/** Whether `word` is numerator / denominator rounded down, with its low bit set if that is inexact. */
function isJammed(word: number, numerator: bigint, denominator: bigint): boolean {
  const excess = numerator - BigInt(word >>> 0) * denominator;
  return (word & 1) === 0 ? excess === 0n : -denominator < excess && excess < denominator;
}

function jamming(): Theorem {
  return theorem({
    name,
    statement: "jam(x, shift) is x / 2^shift, jammed.",
    forall: { x: int(0, 2 ** 31 - 1), shift: int(0, 360) },
    holds: ({ x, shift }) => isJammed(jam(x, shift), BigInt(x), 1n << BigInt(shift)),
  });
}

function product(): Theorem {
  return theorem({
    name,
    statement: "productHigh and productLow are the two halves of the exact product.",
    forall: { u: SIGNIFICAND, v: SIGNIFICAND },
    holds: ({ u, v }) =>
      (BigInt(productHigh(u, v)) << BigInt(PRECISION)) + BigInt(productLow(u, v)) === BigInt(u) * BigInt(v),
  });
}

function quotient(): Theorem {
  return theorem({
    name,
    statement: "leadingQuotient(u, v) is u * 2^31 / v, jammed.",
    forall: { u: SIGNIFICAND, v: SIGNIFICAND },
    holds: ({ u, v }) => isJammed(leadingQuotient(u, v), BigInt(u) << 31n, BigInt(v)),
  });
}

/** u * 2^31 - r^2 for r near its root. Each partial result is a multiple of a power of two that a double holds. */
function excessOverSquare(u: number, r: number): number {
  const high = r & ~0x7fff;
  const low = r & 0x7fff;
  return u * 2 ** 31 - high * high - 2 * high * low - low * low;
}

function root(): Theorem {
  return theorem({
    name,
    statement: "leadingRoot(u) is sqrt(u * 2^31), jammed.",
    forall: { u: int(2 ** (PRECISION - 1), 2 ** (PRECISION + 1) - 1) },
    holds: ({ u }) => {
      const r = leadingRoot(u);
      if ((r & 1) === 0) return excessOverSquare(u, r) === 0;
      return excessOverSquare(u, r - 1) > 0 && excessOverSquare(u, r + 1) < 0;
    },
  });
}

/** Each step, with the engine that proves it. */
export const STEPS = [
  { part: "jam", engine: "smt", build: jamming },
  { part: "product", engine: "smt", build: product },
  { part: "quotient", engine: "smt", build: quotient },
  { part: "root", engine: "exhaustive", build: root },
] as const;
