import { type Suite, suite } from "../../checker/suite.ts";
import type { Defaults } from "../selection.ts";
import { BIGINT_STEPS } from "./bigint-steps.ts";
import { branchObligations } from "./branches.ts";
import { type Eligibility, eligibility } from "./eligibility.ts";
import { LIMB_STEPS } from "./limb-steps.ts";
import { REJECTION_STEPS } from "./rejection.ts";
import { REPAIR_STEPS } from "./repair-steps.ts";
import { type Step, stepObligations } from "./step.ts";

interface Contracts {
  readonly eligible: Eligibility;
  readonly steps: readonly Step[];
  /** The format at whose sizes the steps are stated when the run names none. */
  readonly stepsOn: string;
  /** Formats with a short exponent range, so that the spec's exact sums are short too. */
  readonly branchesOn: Defaults<string>;
}

function contracts(backend: string, { eligible, steps, stepsOn, branchesOn }: Contracts): Suite {
  return suite({
    name: `refines/${backend}`,
    statement: "Each step of the kernels meets its contract, and samples reach each of their branches.",
    paper: "Appendix A",
    obligations: (selection) => [
      eligibility(backend, eligible),
      ...stepObligations(backend, selection, { quick: [stepsOn], full: [] }, steps),
      ...branchObligations(backend, selection, branchesOn),
    ],
  });
}

export const twoWordContracts = contracts("two-word", {
  eligible: {
    statement: "It takes the layouts with IEEE conventions and 65 to 126 fraction bits.",
    admits: ({ policy, fractionBits }) => policy === "ieee" && fractionBits >= 65 && fractionBits <= 126,
  },
  steps: [...LIMB_STEPS, ...REPAIR_STEPS, ...REJECTION_STEPS],
  stepsOn: "binary128",
  branchesOn: { quick: ["e10m93-ieee"], full: ["e10m124-ieee"] },
});

export const limbContracts = contracts("limb", {
  eligible: {
    statement: "It takes the layouts with IEEE conventions and more than 128 bits.",
    admits: ({ policy, width }) => policy === "ieee" && width >= 129,
  },
  steps: LIMB_STEPS,
  stepsOn: "binary160",
  branchesOn: { quick: ["e10m156-ieee"], full: ["e13m1180-ieee"] },
});

export const bigintContracts = contracts("bigint", {
  eligible: { statement: "It takes every binary layout.", admits: () => true },
  steps: BIGINT_STEPS,
  stepsOn: "e8m63-ieee",
  branchesOn: { quick: ["e8m40-fn"], full: ["e11m300-fnuz"] },
});
