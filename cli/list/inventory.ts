// What `list` describes, as data.
import type { EngineName } from "../../checker/theorem.ts";
import { allBackends, backendNames } from "../../impl/backends.ts";
import { type Candidate, type Policy, plan } from "../../impl/planner.ts";
import { builtInSuites } from "../../refinements/catalog/suites.ts";
import type { Context } from "../../spec/core/context.ts";
import type { Format } from "../../spec/core/format.ts";
import { operationNamed } from "../../spec/operations.ts";

export interface BackendFacts {
  readonly name: string;
  readonly summary: string;
  /** For a backend whose source cannot be checked, how its results relate to the spec's. */
  readonly unchecked?: string;
}

export function backendFacts(): BackendFacts[] {
  return backendNames().map((name) => {
    const registrations = allBackends().filter((backend) => backend.name === name);
    const summary = [...new Set(registrations.map((backend) => backend.summary))].join(" ");
    return { name, summary, unchecked: registrations[0].unchecked?.relation };
  });
}

export interface PlanFacts {
  readonly format: string;
  readonly op: string;
  readonly candidates: readonly Candidate[];
}

export function planFacts(format: Format, op: string, context: Context, policy?: Policy): PlanFacts {
  const operation = operationNamed(format, op);
  return {
    format: format.name,
    op: operation.name,
    candidates: plan(operation, context, { policy }).candidates,
  };
}

export interface ClaimFacts {
  readonly name: string;
  readonly statement: string;
  readonly paper?: string;
  readonly expect?: "refuted";
  readonly file: string;
  /** The engines and backends that level full uses for it. */
  readonly engines: readonly EngineName[];
  readonly backends: readonly string[];
}

export async function claimFacts(): Promise<ClaimFacts[]> {
  return (await builtInSuites()).map(({ suite: { name, statement, paper, expect, obligations }, file }) => {
    const all = obligations({ level: "full" });
    const engines = [...new Set(all.map(({ engine }) => engine))].sort();
    const backends = backendNames().filter((known) => all.some(({ backend }) => backend === known));
    return { name, statement, paper, expect, file, engines, backends };
  });
}
