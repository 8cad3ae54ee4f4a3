import { run } from "../../checker/run/run.ts";
import type { ProofRequest } from "../../refinements/prove/jobs.ts";
import { asProof } from "../../refinements/prove/verdict.ts";
import { emit } from "../render/emit.ts";
import { type RunFlags, runOptionsFrom } from "../run-options.ts";

const JOBS = new URL("../../refinements/prove/jobs.js", import.meta.url).href;

export async function runProve(file: string, flags: Omit<ProofRequest, "file"> & RunFlags): Promise<void> {
  const { seed, jobs, timeout, shard, cache, at, json, junit, emitSmt, solver, ...request } = flags;
  const engine = request.engine ?? ((emitSmt ?? solver) === undefined ? undefined : "smt");
  const argument: ProofRequest = { ...request, file, engine };
  const outcome = await run({ module: JOBS, export: "proveJobs", argument }, runOptionsFrom(flags));
  await emit({ ...outcome, results: outcome.results.map(asProof) }, flags);
}
