// The scalar and batch calls of a kernel. They only align words; both run the same function on them.
import type { Outcome } from "../../spec/core/format.ts";
import type { Kernel } from "../backend.ts";
import { FLAGS, LOW, type Scratch } from "./shape.ts";
import { A, B, C, RAISED, RESULTS, type Signature, staged } from "./staging.ts";

/** An operation on left-aligned words, or on their high and low halves in turn. */
export type Aligned = (...words: number[]) => number;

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

/** Reads the high half of word `i` of a batch, once left-aligned. */
export function highReader(width: number, padding: number): (words: Uint32Array, i: number) => number {
  if (width <= 32) return (words, i) => words[i] << padding;
  if (padding === 0) return (words, i) => words[2 * i + 1] | 0;
  return (words, i) => (words[2 * i + 1] << padding) | (words[2 * i] >>> (32 - padding));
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

  const highAt = highReader(operandWidth, padding);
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
