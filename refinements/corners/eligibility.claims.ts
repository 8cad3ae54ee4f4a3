// Without this, a backend that took fewer formats would merely have fewer obligations.
import { oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { backendsFor } from "../../impl/backends.ts";
import { contextOf } from "../../spec/core/context.ts";
import { LIMITS, operationOf } from "./limits.ts";

const name = "kernels/eligibility";
const statement = "Each backend takes the last case within each of its limits, and not the first beyond.";

function takes(backend: string, text: string): boolean {
  const operation = operationOf(text);
  const context = contextOf({ rounding: operation.name.startsWith("random") ? "sra" : "rne" });
  return backendsFor(operation, context).some((able) => able.name === backend);
}

export const kernelEligibility = suite({
  name,
  statement,
  obligations: () =>
    [...new Set(LIMITS.map(([backend]) => backend))].map((backend) => ({
      backend,
      engine: "exhaustive",
      build: () =>
        theorem({
          name,
          statement,
          forall: { limit: oneOf(LIMITS.filter(([owner]) => owner === backend)) },
          holds: ({ limit: [, within, beyond] }) => takes(backend, within) && !takes(backend, beyond),
        }),
    })),
});
