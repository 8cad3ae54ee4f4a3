import * as flags from "../../spec/core/flags.ts";
import type { Backend, Kernel } from "../backend.ts";
import { batchFromScalar } from "../batch.ts";
import * as big from "../integer/big.ts";
import * as increments from "../integer/increments.ts";
import { specialize } from "../specialize.ts";
import { wideCost } from "../wide/costs.ts";
import * as exponents from "../wide/exponents.ts";
import { roundsDeterministically, type Signature, signatureOf, targetOf } from "../wide/target.ts";
import * as nearSum from "./near-sum.ts";
import * as operations from "./operations.ts";
import * as pack from "./pack.ts";
import * as root from "./root.ts";
import * as terms from "./terms.ts";

const SCOPES = [flags, big, increments, exponents, nearSum, operations, pack, root, terms];

const bigint: Backend = {
  name: "bigint",
  summary: "The host's bigints with bounded alignment, for every binary layout.",
  checkedOn: {
    quick: ["e2m2-fnuz", "e15m63-ieee"],
    full: ["e2m1fn", "e3m2-ieee", "e4m3fn", "e8m70-fn", "binary128", "e19m1004-ieee", "e19m4076-ieee"],
  },
  supports: (operation, context) => signatureOf(operation) !== undefined && roundsDeterministically(context),
  kernel(operation, context): Kernel {
    const signature = signatureOf(operation) as Signature;
    const build = specialize(operations.bigintOperation, ...SCOPES);
    const operate = build(signature, targetOf(signature.result, context), context.flushInputs);
    let declined = 0;
    const apply: Kernel["apply"] = (words) => {
      const outcome = operate(words);
      if (outcome !== undefined) return outcome;
      declined++;
      return operation.apply(words, context);
    };
    return { apply, batch: batchFromScalar(operation, apply), declined: () => declined };
  },
  cost: (operation) => wideCost(operation, "bigints"),
};

export const bigintBackends: readonly Backend[] = [bigint];
