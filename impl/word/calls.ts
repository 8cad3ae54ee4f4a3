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

/** V8 folds captured constants only into a function that it enters afresh, not into a loop already running. */
export const CASES_PER_CALL = 512;

type Loop = (
  operands: readonly Uint32Array[],
  results: Uint32Array,
  flags: Uint8Array,
  from: number,
  to: number,
) => void;

export function kernelFrom(apply: Kernel["apply"], loop: Loop): Kernel {
  const batch: Kernel["batch"] = (operands, results, flags, count) => {
    for (let from = 0; from < count; from += CASES_PER_CALL) {
      loop(operands, results, flags, from, Math.min(from + CASES_PER_CALL, count));
    }
  };
  return { apply, batch, declined: () => 0 };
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

  return kernelFrom(apply, (operands, results, flags, from, to) => {
    const a = operands[0];
    const b = operands[arity > 1 ? 1 : 0];
    const c = operands[arity - 1];
    for (let i = from; i < to; i++) {
      results[i] = run(a[i] << padding, b[i] << padding, c[i] << padding) >>> resultPadding;
      flags[i] = out[FLAGS];
    }
  });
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

  function highAt(words: Uint32Array, i: number): number {
    if (!isPair) return words[i] << padding;
    return padding === 0 ? words[2 * i + 1] | 0 : (words[2 * i + 1] << padding) | (words[2 * i] >>> -padding);
  }
  const lowAt = (words: Uint32Array, i: number): number => (isPair ? words[2 * i] << padding : 0);

  function store(results: Uint32Array, i: number, high: number): void {
    if (resultWidth <= 32) {
      results[i] = high >>> resultPadding;
      return;
    }
    results[2 * i] = (out[LOW] >>> resultPadding) | ((high << 1) << (31 - resultPadding));
    results[2 * i + 1] = high >>> resultPadding;
  }

  return kernelFrom(apply, (operands, results, flags, from, to) => {
    const a = operands[0];
    const b = operands[arity > 1 ? 1 : 0];
    const c = operands[arity - 1];
    for (let i = from; i < to; i++) {
      if (arity === 1) store(results, i, run(highAt(a, i), lowAt(a, i)));
      else if (arity === 2) store(results, i, run(highAt(a, i), lowAt(a, i), highAt(b, i), lowAt(b, i)));
      else {
        const high = run(highAt(a, i), lowAt(a, i), highAt(b, i), lowAt(b, i), highAt(c, i), lowAt(c, i));
        store(results, i, high);
      }
      flags[i] = out[FLAGS];
    }
  });
}
