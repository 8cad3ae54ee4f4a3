// The claim that a backend's kernel equals the spec, as a theorem about operand words.
import { type Theorem, theorem } from "../checker/theorem.ts";
import type { Backend, Kernel } from "../impl/backend.ts";
import { limbCount, loadWord, storeWord } from "../impl/batch.ts";
import { wordsAgree } from "../spec/core/agreement.ts";
import { type Context, describeContext } from "../spec/core/context.ts";
import type { Operation, Outcome } from "../spec/core/format.ts";
import { aimedOperands, asWords, explainCase, type Operands, operandDomains } from "./operands.ts";
import type { Subject } from "./selection.ts";

export function relationOf({ unchecked }: Backend): string {
  return unchecked?.relation ?? "Every result equals the specification's, bit for bit, flags included.";
}

function agrees({ unchecked }: Backend, { result }: Operation, got: Outcome, expected: Outcome): boolean {
  const flagsAgree = got.flags === expected.flags || unchecked?.flags === false;
  return flagsAgree && wordsAgree(result, got.word, expected.word, unchecked?.nan ?? "bits");
}

/** The kernel of one context equals the spec on all operands. */
export function equalsSpec({ backend, operation, context }: Subject, samples: number): Theorem<Operands> {
  const kernel = backend.kernel(operation, context);
  return theorem<Operands>({
    name: `refines/${backend.name}`,
    statement: relationOf(backend),
    forall: operandDomains(operation),
    holds: (operands) => {
      const words = asWords(operands);
      return agrees(backend, operation, kernel.apply(words), operation.apply(words, context));
    },
    aim: aimedOperands(operation),
    samples,
    counters: () => ({ declined: kernel.declined() }),
    explain: (operands) => {
      const words = asWords(operands);
      return explainCase(operation, words, kernel.apply(words), operation.apply(words, context));
    },
  });
}

/** The case stands at this index of a batch, after zeros, so that a wrong stride or stale state shows. */
const BATCH_INDEX = 1;

function throughBatch(operation: Operation, kernel: Kernel, words: readonly bigint[]): Outcome {
  const count = BATCH_INDEX + 1;
  const operands = operation.operands.map((format, k) => {
    const array = new Uint32Array(count * limbCount(format));
    storeWord(array, BATCH_INDEX, limbCount(format), words[k]);
    return array;
  });
  const limbs = limbCount(operation.result);
  // Callers reuse their buffers, so a kernel may not count on finding zeros in them.
  const results = new Uint32Array(count * limbs).fill(0xa5a5_a5a5);
  const flags = new Uint8Array(count).fill(0xa5);
  kernel.batch(operands, results, flags, count);
  return { word: loadWord(results, BATCH_INDEX, limbs), flags: flags[BATCH_INDEX] };
}

/** The batch call equals the spec in each of several contexts. */
export function batchEqualsSpec(
  backend: Backend,
  operation: Operation,
  contexts: readonly Context[],
  samples: number,
): Theorem<Operands> {
  const kernels = contexts.map((context) => backend.kernel(operation, context));
  const sides = (words: readonly bigint[], mode: number): [got: Outcome, expected: Outcome] => [
    throughBatch(operation, kernels[mode], words),
    operation.apply(words, contexts[mode]),
  ];
  const failingMode = (words: readonly bigint[]): number =>
    contexts.findIndex((_, mode) => !agrees(backend, operation, ...sides(words, mode)));
  return theorem<Operands>({
    name: `refines/${backend.name}`,
    statement: relationOf(backend),
    domain: `all operands, in batch calls, in each of: ${contexts.map(describeContext).join("; ")}`,
    forall: operandDomains(operation),
    holds: (operands) => failingMode(asWords(operands)) < 0,
    aim: aimedOperands(operation),
    samples,
    explain: (operands) => {
      const words = asWords(operands);
      const mode = Math.max(0, failingMode(words));
      return {
        ...explainCase(operation, words, ...sides(words, mode)),
        note: `in mode ${describeContext(contexts[mode])}`,
      };
    },
  });
}
