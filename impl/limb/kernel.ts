// The complete dispatcher: an operation on limbs, and the reference for whatever that declines.
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import type { Context } from "../../spec/core/context.ts";
import type { Operation } from "../../spec/core/format.ts";
import type { Kernel } from "../backend.ts";
import { limbCount, loadWord, scalarFromBatch, storeWord } from "../batch.ts";
import { type Limbs, zeroLimbs } from "../integer/limbs.ts";
import type { Methods } from "../integer/longhand.ts";
import { roundsDeterministically, type Signature, signatureOf, targetOf } from "../wide/target.ts";
import { compiled } from "./compiled.ts";
import { DECLINED, type LimbOperation, limbOperation } from "./operations.ts";

/** Whether the limb kernels implement the operation, and the wider of its layouts is one that `suits`. */
export function runsOnLimbs(
  operation: Operation,
  context: Context,
  suits: (layout: Descriptor) => boolean,
): boolean {
  const signature = signatureOf(operation);
  if (signature === undefined || !roundsDeterministically(context)) return false;
  const { source, result } = signature;
  const wider = source.width >= result.width ? source : result;
  return source.policy === "ieee" && result.policy === "ieee" && suits(wider);
}

/** The batch call of `operate`, whose registers are `word` and `operands`. */
function batchOf(
  operate: LimbOperation,
  fallBack: () => number,
  word: Limbs,
  operands: readonly Limbs[],
): Kernel["batch"] {
  const arity = operands.length;
  const [a, b = a, c = a] = operands;
  return (inputs, results, flags, count) => {
    const first = inputs[0];
    const second = inputs[arity > 1 ? 1 : 0];
    const third = inputs[arity - 1];
    for (let index = 0; index < count; index++) {
      // Operands have one format.
      for (let i = 0, from = index * a.length; i < a.length; i++, from++) {
        a[i] = first[from];
        if (arity > 1) b[i] = second[from];
        if (arity > 2) c[i] = third[from];
      }
      const raised = operate();
      flags[index] = raised === DECLINED ? fallBack() : raised;
      const start = index * word.length;
      for (let i = 0; i < word.length; i++) results[start + i] = word[i];
    }
  };
}

/** Requires `runsOnLimbs`. */
export function limbKernel(operation: Operation, context: Context, methods: Methods): Kernel {
  const signature = signatureOf(operation) as Signature;
  const target = targetOf(signature.result, context);
  const operands = operation.operands.map((format) => zeroLimbs(limbCount(format)));
  const word = zeroLimbs(limbCount(operation.result));
  const [a, b = a, c = a] = operands;
  const operate = compiled(limbOperation)(signature, target, context.flushInputs, methods, { word, a, b, c });
  let declined = 0;

  function fallBack(): number {
    declined++;
    const words = operands.map((operand) => loadWord(operand, 0, operand.length));
    const outcome = operation.apply(words, context);
    storeWord(word, 0, word.length, outcome.word);
    return outcome.flags;
  }

  const batch = compiled(batchOf)(operate, fallBack, word, operands);
  return { batch, apply: scalarFromBatch(operation, batch), declined: () => declined };
}
