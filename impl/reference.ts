import type { Backend, Kernel } from "./backend.ts";
import { batchFromScalar } from "./batch.ts";

/** The spec, run as a backend. It supports everything, so it is the planner's baseline and every fallback. */
export const reference: Backend = {
  name: "reference",
  summary: "The exact specification itself, for every format and operation.",
  checkedOn: { quick: [], full: [] },
  supports: () => true,
  kernel(operation, context): Kernel {
    const apply: Kernel["apply"] = (words) => operation.apply(words, context);
    return { apply, batch: batchFromScalar(operation, apply), declined: () => 0 };
  },
  cost: ({ format }) => ({ setupNs: 0, operationNs: 1500 + 10 * format.width, bytes: 0 }),
};
