import type { Statement } from "../../checker/theorem.ts";
import type { Kernel } from "../../impl/backend.ts";
import {
  aimedOperands,
  asWords,
  explainCase,
  type Operands,
  operandDomains,
} from "../../refinements/operands.ts";
import type { BinarySubject } from "./instances.ts";

type Plumbing = Pick<Statement<Operands>, "forall" | "aim" | "samples" | "counters" | "explain">;

/** What theorems about every operand of one kernel have in common: the domain, hard cases, and how a failure reads. */
export function onOperands({ operation, samples }: BinarySubject, kernel: Kernel): Plumbing {
  return {
    forall: operandDomains(operation),
    aim: aimedOperands(operation),
    samples,
    counters: () => ({ declined: kernel.declined() }),
    explain: (operands) => explainCase(operation, asWords(operands), kernel.apply(asWords(operands))),
  };
}
