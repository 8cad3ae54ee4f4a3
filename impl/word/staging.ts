// Batches pass through constant arrays in runs. That spares a loop every check on the arrays, and V8 folds
// captured constants only into a function that it enters afresh, not into a loop that is already running.
import type { Kernel } from "../backend.ts";

export interface Signature {
  readonly arity: number;
  readonly operandWidth: number;
  readonly resultWidth: number;
}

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
