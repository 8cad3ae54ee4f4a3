import type { Backend } from "../backend.ts";
import { longhandMethods } from "../integer/longhand.ts";
import { quotientCheck } from "../integer/quotient-check.ts";
import { compiled } from "../limb/compiled.ts";
import { limbKernel, runsOnLimbs } from "../limb/kernel.ts";
import { wideCost } from "../wide/costs.ts";
import { checkedMethods, rootCheck } from "./checked.ts";
import * as restoring from "./restoring.ts";

const twoWord: Backend = {
  name: "two-word",
  summary: "Two 64-bit words as limbs, with checked quotients and roots, for 65 to 126 fraction bits.",
  checkedOn: { quick: ["binary128"], full: ["e11m100-ieee", "e8m65-ieee", "e3m124-ieee", "e15m126-ieee"] },
  supports: (operation, context) =>
    runsOnLimbs(operation, context, ({ fractionBits }) => fractionBits > 64 && fractionBits <= 126),
  kernel: (operation, context) => {
    const withChecks = compiled(checkedMethods, restoring, { quotientCheck, rootCheck });
    return limbKernel(operation, context, withChecks(compiled(longhandMethods)()));
  },
  cost: (operation) => wideCost(operation, "limbs"),
};

export const twoWordBackends: readonly Backend[] = [twoWord];
