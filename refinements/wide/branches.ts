// Whole operations against the spec, with samples that must reach each branch of the wide kernels.
import type { Obligation, Selection } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import type { Backend } from "../../impl/backend.ts";
import { backendsFor } from "../../impl/backends.ts";
import { GUARDED_GAP } from "../../impl/limb/sum.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import { type Context, contextOf, DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { INEXACT } from "../../spec/core/flags.ts";
import { ARITHMETIC, type Operation } from "../../spec/core/format.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { batchEqualsSpec } from "../equality.ts";
import { asWords, type Operands } from "../operands.ts";
import { type Defaults, operationsOf } from "../selection.ts";
import { formatsOn } from "./step.ts";

const SAMPLES = 800;

/** Every mode, and each way to treat small numbers. */
const CONTEXTS: readonly Context[] = (
  [
    { rounding: "rne" },
    { rounding: "rna", tininess: "before" },
    { rounding: "rtz", flushInputs: true },
    { rounding: "rup", flushOutputs: true },
    { rounding: "rdn", convention: "arm" },
    { rounding: "rto", tininess: "before", flushOutputs: true },
  ] as const
).map(contextOf);

type Branches = Record<string, (operands: Operands) => boolean>;

/** The two terms that a sum or an fma adds, if both are finite and not zero. */
function termsOf({ name, format }: Operation, operands: Operands): exact.Exact[] {
  const values = asWords(operands).map((word) => format.decode(word));
  const [x, y, z] = values.filter((value) => value.kind === "finite").filter(({ num }) => num !== 0n);
  if (name === "fma") return z === undefined ? [] : [exact.mul(x, y), z];
  return y === undefined ? [] : [x, name === "sub" ? exact.negate(y) : y];
}

export function sumBranches(operation: Operation): Branches {
  const where =
    (test: (gap: number, x: exact.Exact, y: exact.Exact) => boolean) =>
    (operands: Operands): boolean => {
      const [x, y] = termsOf(operation, operands);
      return y !== undefined && test(Math.abs(exact.floorLog2(x) - exact.floorLog2(y)), x, y);
    };
  const { precision } = (operation.format as BinaryFormat).layout;
  return {
    compressed: where((gap, x, y) => x.negative !== y.negative && gap > precision + 3),
    cancelling: where((gap, x, y) => x.negative !== y.negative && gap < GUARDED_GAP),
    carry: where((gap, x, y) => x.negative === y.negative && gap === 0),
  };
}

function branchesOf(backend: Backend, operation: Operation): Branches {
  const { fractionBits, signBit } = (operation.format as BinaryFormat).layout;
  const isSubnormal = (word: bigint): boolean =>
    word % signBit !== 0n && (word % signBit) >> BigInt(fractionBits) === 0n;
  const kernel = backend.kernel(operation, DEFAULT_CONTEXT);
  return {
    ...(["add", "sub", "fma"].includes(operation.name) && sumBranches(operation)),
    inexact: (operands) => (kernel.apply(asWords(operands)).flags & INEXACT) !== 0,
    subnormal: (operands) =>
      isSubnormal(operation.name === "sqrt" ? operands.a : kernel.apply(asWords(operands)).word),
    fallback: (operands) => {
      const before = kernel.declined();
      kernel.apply(asWords(operands));
      return kernel.declined() > before;
    },
  };
}

export function branchObligations(
  name: string,
  selection: Selection,
  defaults: Defaults<string>,
): Obligation[] {
  return formatsOn(name, selection, defaults)
    .flatMap((format) => operationsOf(selection, format, ARITHMETIC))
    .map((operation) => {
      const backend = backendsFor(operation, DEFAULT_CONTEXT).find((able) => able.name === name) as Backend;
      const build = (): Theorem =>
        theorem({
          ...(batchEqualsSpec(backend, operation, CONTEXTS, SAMPLES) as Theorem),
          reaches: branchesOf(backend, operation),
        });
      const labels = { backend: name, format: operation.format.name, op: operation.name };
      return { ...labels, part: "every branch", engine: "random", build };
    });
}
