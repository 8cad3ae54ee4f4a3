import type { Engine } from "./engine.ts";
import type { Labels } from "./suite.ts";
import type { EngineName, Theorem } from "./theorem.ts";

/** The code on which a job's result depends, besides the checker and the module that lists the job. */
export interface Reach {
  /** URLs of modules. All that they import counts too. */
  readonly modules: readonly string[];
  /** Imports that the job makes no use of, by URL. Without `imported`, all of the importer's. */
  readonly unused?: readonly { readonly importer: string; readonly imported?: string }[];
  /** The export that is the claim. It lets `--changed` pass over edits to the rest of its modules. */
  readonly exported?: { readonly module: string; readonly name: string };
  /** Commands that the job runs. What they depend on is unknown, so results are not kept, but checkpoints are. */
  readonly commands?: readonly string[];
  /** All else that the result depends on, as JSON. The default is the source's whole argument. */
  readonly options?: unknown;
}

/** One claim to decide, which gives one result. */
export interface Job extends Labels {
  readonly claim: string;
  /** Without it: the theorem's own, or else the strongest that is feasible. */
  readonly engine?: EngineName;
  /** Marks a sharp edge, if the theorem does not. */
  readonly expect?: "refuted";
  readonly build: () => Theorem | Promise<Theorem>;
  /** Runs in place of the named engine. */
  readonly procedure?: Engine;
  /** The arguments of the command that runs this job alone. */
  readonly replay?: readonly string[];
  /** Without it nothing is cached or checkpointed. */
  readonly reach?: Reach;
}

/**
 * Names a list of jobs, so that every worker and every machine can rebuild it. The export is a function
 * from `argument`, which is plain JSON, to the jobs. It gives the same list each time.
 */
export interface JobSource {
  readonly module: string;
  readonly export: string;
  readonly argument: unknown;
}
