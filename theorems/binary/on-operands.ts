import type { Statement } from "../../checker/theorem.ts";
import type { Kernel } from "../../impl/backend.ts";
import { hardCases } from "../../refinements/cases/index.ts";
import {
  asOperands,
  asWords,
  explainCase,
  type Operands,
  operandDomains,
} from "../../refinements/operands.ts";
import type { BinarySubject } from "./instances.ts";

type Plumbing = Pick<Statement<Operands>, "forall" | "aim" | "samples" | "counters" | "explain">;

/** What theorems about every operand of one kernel have in common: the domain, hard cases, and how a failure reads. */
export function onOperands({ operation, context, samples }: BinarySubject, kernel: Kernel): Plumbing {
  const draw = hardCases(operation, context);
  return {
    forall: operandDomains(operation),
    aim: (random) => asOperands(draw(random)),
    samples,
    counters: () => ({ declined: kernel.declined() }),
    explain: (operands) => explainCase(operation, asWords(operands), kernel.apply(asWords(operands))),
  };
}
