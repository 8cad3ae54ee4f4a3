// Equality with the spec on operations and contexts that no backend's registration leads to.
import type { Obligation } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import type { Backend } from "../../impl/backend.ts";
import { backendsFor } from "../../impl/backends.ts";
import { reference } from "../../impl/reference.ts";
import type { Context } from "../../spec/core/context.ts";
import type { Operation } from "../../spec/core/format.ts";
import { batchEqualsSpec } from "../equality.ts";
import { operandBits } from "../operands.ts";

const ENUMERATED_BITS = 8;

/** Each backend that must equal the spec bit for bit, with those of the contexts in which it takes the operation. */
export function takersOf(operation: Operation, contexts: readonly Context[]): [Backend, Context[]][] {
  const known = contexts.filter(({ rounding }) => operation.result.roundings.includes(rounding));
  return [...new Set(known.flatMap((context) => backendsFor(operation, context)))]
    .filter((backend) => backend !== reference && backend.unchecked === undefined)
    .map((backend) => [backend, known.filter((context) => backend.supports(operation, context))]);
}

/** One obligation for each such backend. `own` replaces what `batchEqualsSpec` states. */
export function agreement(
  operation: Operation,
  contexts: readonly Context[],
  own: Pick<Theorem, "name" | "statement" | "aim"> & { readonly samples: number },
): Obligation[] {
  return takersOf(operation, contexts).map(([backend, taken]) => ({
    format: operation.format.name,
    op: operation.name,
    backend: backend.name,
    engine: operandBits(operation) <= ENUMERATED_BITS ? "exhaustive" : "random",
    build: () => theorem({ ...(batchEqualsSpec(backend, operation, taken, own.samples) as Theorem), ...own }),
  }));
}
