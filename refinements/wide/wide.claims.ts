import { type Suite, suite } from "../../checker/suite.ts";
import type { Defaults } from "../selection.ts";
import { BIGINT_STEPS } from "./bigint-steps.ts";
import { branchObligations } from "./branches.ts";
import { LIMB_STEPS } from "./limb-steps.ts";
import { REJECTION_STEPS } from "./rejection.ts";
import { REPAIR_STEPS } from "./repair-steps.ts";
import { type Step, stepObligations } from "./step.ts";

/** Branches are sampled where the exponent range is short, so that the spec's exact sums are short too. */
function contracts(
  backend: string,
  steps: readonly Step[],
  format: string,
  branches: Defaults<string>,
): Suite {
  return suite({
    name: `refines/${backend}`,
    statement: "Each step of the kernels meets its contract, and samples reach each of their branches.",
    paper: "Appendix A",
    obligations: (selection) => [
      ...stepObligations(backend, selection, { quick: [format], full: [] }, steps),
      ...branchObligations(backend, selection, branches),
    ],
  });
}

export const twoWordContracts = contracts(
  "two-word",
  [...LIMB_STEPS, ...REPAIR_STEPS, ...REJECTION_STEPS],
  "binary128",
  { quick: ["e10m93-ieee"], full: ["e10m124-ieee"] },
);

export const limbContracts = contracts("limb", LIMB_STEPS, "binary256", {
  quick: ["e10m156-ieee"],
  full: ["e13m1180-ieee"],
});

export const bigintContracts = contracts("bigint", BIGINT_STEPS, "e15m63-ieee", {
  quick: ["e8m40-fn"],
  full: ["e11m300-fnuz"],
});
