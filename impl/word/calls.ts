// The scalar and batch calls of a kernel. They only align words; both run the same function on them.
import type { Outcome } from "../../spec/core/format.ts";
import type { Kernel } from "../backend.ts";
import { FLAGS, LOW, type Scratch } from "./shape.ts";

/** An operation on left-aligned words, or on their high and low halves in turn. */
export type Aligned = (...words: number[]) => number;

export interface Signature {
  readonly arity: number;
  readonly operandWidth: number;
  readonly resultWidth: number;
}

/** Batches pass through these constant arrays in runs, which spares the loop every check on their type. */
export const RUN_LENGTH = 1024;
export const [A, B, C, RESULTS] = Array.from({ length: 4 }, () => new Uint32Array(2 * RUN_LENGTH));
export const RAISED = new Uint8Array(RUN_LENGTH);

/** Below this many entries, a loop copies faster than `set` does. */
export const SHORT_COPY = 16;

export function stage(to: Uint32Array, from: Uint32Array, start: number, length: number): void {
  if (length >= SHORT_COPY) to.set(from.subarray(start, start + length));
  else for (let i = 0; i < length; i++) to[i] = from[start + i];
}

/** The batch call of a loop that runs the first `count` staged cases. */
export function staged(loop: (count: number) => void, signature: Signature): Kernel["batch"] {
  const { arity } = signature;
  const limbs = (signature.operandWidth + 31) >> 5;
  const resultLimbs = (signature.resultWidth + 31) >> 5;
  return (operands, results, flags, count) => {
    for (let start = 0; start < count; start += RUN_LENGTH) {
      const length = Math.min(RUN_LENGTH, count - start);
      stage(A, operands[0], start * limbs, length * limbs);
      if (arity > 1) stage(B, operands[1], start * limbs, length * limbs);
      if (arity > 2) stage(C, operands[2], start * limbs, length * limbs);
      loop(length);
      if (length >= SHORT_COPY) {
        results.set(RESULTS.subarray(0, length * resultLimbs), start * resultLimbs);
        flags.set(RAISED.subarray(0, length), start);
      } else {
        for (let i = 0; i < length * resultLimbs; i++) results[start * resultLimbs + i] = RESULTS[i];
        for (let i = 0; i < length; i++) flags[start + i] = RAISED[i];
      }
    }
  };
}

export function shortCalls(run: Aligned, out: Scratch, signature: Signature): Kernel {
  const { arity } = signature;
  const padding = 32 - signature.operandWidth;
  const resultPadding = 32 - signature.resultWidth;

  function apply(words: readonly bigint[]): Outcome {
    const a = Number(words[0]) << padding;
    const b = arity > 1 ? Number(words[1]) << padding : 0;
    const word = run(a, b, arity > 2 ? Number(words[2]) << padding : 0) >>> resultPadding;
    return { word: BigInt(word), flags: out[FLAGS] };
  }

  function loop(count: number): void {
    for (let i = 0; i < count; i++) {
      const a = A[i] << padding;
      if (arity === 1) RESULTS[i] = run(a) >>> resultPadding;
      else if (arity === 2) RESULTS[i] = run(a, B[i] << padding) >>> resultPadding;
      else RESULTS[i] = run(a, B[i] << padding, C[i] << padding) >>> resultPadding;
      RAISED[i] = out[FLAGS];
    }
  }

  return { apply, batch: staged(loop, signature), declined: () => 0 };
}

export function longCalls(run: Aligned, out: Scratch, signature: Signature): Kernel {
  const { arity, operandWidth, resultWidth } = signature;
  const isPair = operandWidth > 32;
  const padding = -operandWidth & 31;
  const resultPadding = -resultWidth & 31;

  const highOf = (word: bigint): number => Number((word << BigInt(64 - operandWidth)) >> 32n) | 0;
  const lowOf = (word: bigint): number => (isPair ? Number(word & 0xffff_ffffn) << padding : 0);

  function apply(words: readonly bigint[]): Outcome {
    const a = words[0];
    const b = arity > 1 ? words[1] : 0n;
    const c = arity > 2 ? words[2] : 0n;
    const high = run(highOf(a), lowOf(a), highOf(b), lowOf(b), highOf(c), lowOf(c));
    const aligned = (BigInt(high >>> 0) << 32n) | BigInt(out[LOW] >>> 0);
    return { word: aligned >> BigInt(64 - resultWidth), flags: out[FLAGS] };
  }

  const highAt =
    operandWidth === 64
      ? (words: Uint32Array, i: number): number => words[2 * i + 1] | 0
      : (words: Uint32Array, i: number): number =>
          isPair ? (words[2 * i + 1] << padding) | (words[2 * i] >>> (32 - padding)) : words[i] << padding;
  const lowAt = (words: Uint32Array, i: number): number => (isPair ? words[2 * i] << padding : 0);

  function loop(count: number): void {
    for (let i = 0; i < count; i++) {
      const aHigh = highAt(A, i);
      const aLow = lowAt(A, i);
      let high: number;
      if (arity === 1) high = run(aHigh, aLow);
      else if (arity === 2) high = run(aHigh, aLow, highAt(B, i), lowAt(B, i));
      else high = run(aHigh, aLow, highAt(B, i), lowAt(B, i), highAt(C, i), lowAt(C, i));
      if (resultWidth > 32) {
        RESULTS[2 * i] = (out[LOW] >>> resultPadding) | ((high << 1) << (31 - resultPadding));
        RESULTS[2 * i + 1] = high >>> resultPadding;
      } else RESULTS[i] = high >>> resultPadding;
      RAISED[i] = out[FLAGS];
    }
  }

  return { apply, batch: staged(loop, signature), declined: () => 0 };
}
