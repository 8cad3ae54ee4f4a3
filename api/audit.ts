// Auditing from code: a function against the spec, a backend against every theorem, and hard cases for one's own tests.
import { createRequire } from "node:module";
import type { Arbitrary } from "fast-check";
import { seededRandom } from "../checker/random.ts";
import type { AuditResult } from "../refinements/audit/diagnosis.ts";
import type { AuditOptions } from "../refinements/audit/job.ts";
import { hardCases as drawer, edgeCases } from "../refinements/cases/index.ts";
import { formatNamed } from "../spec/formats.ts";
import { operationNamed } from "../spec/operations.ts";

export {
  type BackendDefinition,
  registerUsersBackend as registerBackend,
} from "../refinements/audit/backend.ts";
export type { Diagnosis } from "../refinements/audit/diagnosis.ts";
export type { AuditOptions, AuditResult };

/** A result alone, or with its flags in TestFloat's order: 1 inexact, 2 underflow, 4 overflow, 8 divide by zero, 16 invalid. */
type Returned<T> =
  | T
  | readonly [T, number]
  | { readonly word: T; readonly flags?: number }
  | { readonly value: T; readonly flags?: number };

/** Words are numbers up to 32 bits and bigints beyond. A block quantizer takes the values of one block. */
export type Audited =
  | ((...operands: never[]) => Returned<number | bigint | boolean>)
  | ((
      values: Float32Array,
      extra: number,
    ) => { readonly scale: number; readonly elements: ArrayLike<number> });

/**
 * Compares a function with the specification, on the calling thread. A wrong result is no error: it is in
 * the verdict and the diagnosis. Rejects if the options are wrong.
 *
 * @example
 * const result = await audit(toHalf, { format: "binary32", op: "to-binary16", in: "number" });
 */
export async function audit(
  fn: Audited,
  options: AuditOptions & { readonly seed?: number },
): Promise<AuditResult> {
  return (await import("../refinements/audit/in-process.ts")).auditInProcess(fn, options);
}

/**
 * The operand words on which implementations of an operation tend to go wrong, as a fast-check arbitrary.
 *
 * @example
 * fc.assert(fc.property(hardCases("binary32", "fma"), ([a, b, c]) => myFma(a, b, c) === myFma(b, a, c)));
 */
export function hardCases(format: string, op: string): Arbitrary<bigint[]> {
  // fast-check is loaded only by those who ask for an arbitrary.
  const fc: typeof import("fast-check") = createRequire(import.meta.url)("fast-check");
  const operation = operationNamed(formatNamed(format), op);
  const draw = drawer(operation);
  const edges = edgeCases(operation);
  const drawn = fc.noShrink(fc.noBias(fc.nat())).map((seed) => draw(seededRandom(seed)));
  if (edges.length === 0) return drawn;
  // An edge case shrinks toward the start of the list, where the plainest are.
  const edge = fc.nat(edges.length - 1).map((i) => [...edges[i]]);
  return fc.oneof({ arbitrary: edge, weight: 1 }, { arbitrary: drawn, weight: 7 });
}
