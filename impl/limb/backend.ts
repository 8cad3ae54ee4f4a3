import type { Backend } from "../backend.ts";

import { longhandMethods } from "../integer/longhand.ts";
import { wideCost } from "../wide/costs.ts";
import { compiled } from "./compiled.ts";
import { limbKernel, runsOnLimbs } from "./kernel.ts";

const limb: Backend = {
  name: "limb",
  summary: "Arrays of 32-bit limbs, for IEEE-style layouts wider than 128 bits.",
  checkedOn: {
    quick: ["e11m244-ieee"],
    full: ["binary256", "e5m125-ieee", "e19m1004-ieee", "e19m4076-ieee"],
  },
  supports: (operation, context) => runsOnLimbs(operation, context, ({ width }) => width > 128),
  kernel: (operation, context) => limbKernel(operation, context, compiled(longhandMethods)()),
  cost: (operation) => wideCost(operation, "limbs"),
};

export const limbBackends: readonly Backend[] = [limb];
