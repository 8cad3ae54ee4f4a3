// Words as the batch interface stores them: 32-bit limbs, least significant first.
import type { Operation, Outcome } from "../spec/core/format.ts";
import type { Kernel } from "./backend.ts";

export function limbCount({ width }: { readonly width: number }): number {
  return (width + 31) >> 5;
}

/** Word number `index` of an array of `limbs`-limb words. */
export function loadWord(array: Uint32Array, index: number, limbs: number): bigint {
  let word = BigInt(array[index * limbs + limbs - 1]);
  for (let i = limbs - 2; i >= 0; i--) word = (word << 32n) | BigInt(array[index * limbs + i]);
  return word;
}

export function storeWord(array: Uint32Array, index: number, limbs: number, word: bigint): void {
  let rest = word;
  for (let i = 0; i < limbs; i++, rest >>= 32n) array[index * limbs + i] = Number(BigInt.asUintN(32, rest));
}

/** The batch call of a kernel that works on bigints. */
export function batchFromScalar(operation: Operation, apply: Kernel["apply"]): Kernel["batch"] {
  const limbs = operation.operands.map(limbCount);
  const resultLimbs = limbCount(operation.result);
  return (operands, results, flags, count) => {
    for (let i = 0; i < count; i++) {
      const outcome = apply(limbs.map((size, k) => loadWord(operands[k], i, size)));
      storeWord(results, i, resultLimbs, outcome.word);
      flags[i] = outcome.flags;
    }
  };
}

/** The scalar call of a kernel that works on limbs. */
export function scalarFromBatch(operation: Operation, batch: Kernel["batch"]): Kernel["apply"] {
  const operands = operation.operands.map((format) => new Uint32Array(limbCount(format)));
  const result = new Uint32Array(limbCount(operation.result));
  const flags = new Uint8Array(1);
  return (words): Outcome => {
    for (let k = 0; k < operands.length; k++) storeWord(operands[k], 0, operands[k].length, words[k]);
    batch(operands, result, flags, 1);
    return { word: loadWord(result, 0, result.length), flags: flags[0] };
  };
}
