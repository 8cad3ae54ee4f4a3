import type { Backend, Kernel } from "../backend.ts";
import { batchFromScalar } from "../batch.ts";
import { roundsDeterministically, type Signature, signatureOf } from "../wide/target.ts";
import { bigintOperation } from "./operations.ts";

export const bigintBackend: Backend = {
  name: "bigint",
  summary: "The host's bigints with bounded alignment, for every binary layout.",
  checkedOn: {
    quick: ["e2m2-fnuz", "e15m63-ieee"],
    full: ["e2m1fn", "e3m2-ieee", "e4m3fn", "e8m70-fn", "binary128", "e19m1004-ieee", "e19m4076-ieee"],
  },
  supports: (operation, context) => signatureOf(operation) !== undefined && roundsDeterministically(context),
  kernel(operation, context): Kernel {
    const operate = bigintOperation(signatureOf(operation) as Signature, context);
    let declined = 0;
    const apply: Kernel["apply"] = (words) => {
      const outcome = operate(words);
      if (outcome !== undefined) return outcome;
      declined++;
      return operation.apply(words, context);
    };
    return { apply, batch: batchFromScalar(operation, apply), declined: () => declined };
  },
  cost: () => ({ setupNs: 0, operationNs: 900, bytes: 0 }),
};
