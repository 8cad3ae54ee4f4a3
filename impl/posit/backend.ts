import type { Context } from "../../spec/core/context.ts";
import { InputError } from "../../spec/core/errors.ts";
import type { Operation } from "../../spec/core/format.ts";
import type { Backend, Cost, Kernel } from "../backend.ts";
import { batchFromScalar, limbCount, scalarFromBatch } from "../batch.ts";
import { wideApply } from "./wide/kernels.ts";
import { conversionBatch } from "./word/conversion-kernels.ts";
import { type Batch, operationBatch } from "./word/kernels.ts";

function wordBatch(operation: Operation, context: Context): (() => Batch) | undefined {
  return operationBatch(operation) ?? conversionBatch(operation, context);
}

function built<T>(build: (() => T) | undefined, { format, name }: Operation): T {
  if (build === undefined) throw new InputError(`This backend has no kernel for ${format.name} ${name}.`);
  return build();
}

/** What it costs to turn the words of one case from bigints into limbs, or the other way. */
function crossingNs({ operands, result }: Operation): number {
  return [...operands, result].reduce((sum, format) => sum + 45 * limbCount(format), 0);
}

const word: Backend = {
  name: "word",
  summary: "Posits of up to 32 bits and their quires, in int32 arithmetic.",
  checkedOn: {
    quick: ["posit5", "posit16", "posit32"],
    full: ["posit2", "posit3", "posit8", "posit17", "posit31"],
  },
  supports: (operation, context) => wordBatch(operation, context) !== undefined,
  kernel(operation, context): Kernel {
    const batch = built(wordBatch(operation, context), operation);
    return { apply: scalarFromBatch(operation, batch), batch, declined: () => 0 };
  },
  cost(operation): Cost {
    const operationNs = 20 + operation.result.width / 10;
    return { setupNs: 2e6, operationNs, scalarNs: operationNs + crossingNs(operation), bytes: 0 };
  },
};

const bigint: Backend = {
  name: "bigint",
  summary: "Posits of any width and their quires, packed with bigints.",
  checkedOn: {
    quick: ["posit5", "posit64", "posit512"],
    full: ["posit2", "posit8", "posit33", "posit128", "posit4096"],
  },
  supports: (operation, context) => wideApply(operation, context) !== undefined,
  kernel(operation, context): Kernel {
    const apply = built(wideApply(operation, context), operation);
    return { apply, batch: batchFromScalar(operation, apply), declined: () => 0 };
  },
  cost(operation): Cost {
    const scalarNs = 450 + operation.format.width * (1 + operation.format.width / 2048);
    return { setupNs: 0, operationNs: scalarNs + crossingNs(operation), scalarNs, bytes: 0 };
  },
};

export const positBackends: readonly Backend[] = [word, bigint];
