// Words as the batch interface stores them: 32-bit limbs, least significant first.
import type { Operation, Outcome } from "../spec/core/format.ts";
import type { Kernel } from "./backend.ts";

export function limbCount({ width }: { readonly width: number }): number {
  return (width + 31) >> 5;
}

/** Up to this many limbs, a word is moved a limb at a time, which the lifter can follow. */
const FEW_LIMBS = 2;

/** Between a bigint and two limbs, with no bigint made on the way. */
const pair = new DataView(new ArrayBuffer(8));

/** By halves, so that the cost does not grow with the square of the length. */
function loadLong(array: Uint32Array, start: number, limbs: number): bigint {
  if (limbs === 1) return BigInt(array[start]);
  if (limbs === 2) {
    pair.setUint32(0, array[start], true);
    pair.setUint32(4, array[start + 1], true);
    return pair.getBigUint64(0, true);
  }
  const lower = 2 * ((limbs + 2) >> 2);
  return (
    (loadLong(array, start + lower, limbs - lower) << BigInt(32 * lower)) | loadLong(array, start, lower)
  );
}

function storeLong(array: Uint32Array, start: number, limbs: number, word: bigint): void {
  let rest = word;
  for (let i = 0; i < limbs; i += 2, rest >>= 64n) {
    pair.setBigUint64(0, rest, true);
    array[start + i] = pair.getUint32(0, true);
    if (i + 1 < limbs) array[start + i + 1] = pair.getUint32(4, true);
  }
}

/** Word number `index` of an array of `limbs`-limb words. */
export function loadWord(array: Uint32Array, index: number, limbs: number): bigint {
  if (limbs > FEW_LIMBS) return loadLong(array, index * limbs, limbs);
  let word = BigInt(array[index * limbs + limbs - 1]);
  for (let i = limbs - 2; i >= 0; i--) word = (word << 32n) | BigInt(array[index * limbs + i]);
  return word;
}

export function storeWord(array: Uint32Array, index: number, limbs: number, word: bigint): void {
  if (limbs > FEW_LIMBS) {
    storeLong(array, index * limbs, limbs, word);
    return;
  }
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
