import { run } from "../../checker/run/run.ts";
import { withDiagnosis } from "../../refinements/audit/diagnosis.ts";
import type { AuditRequest } from "../../refinements/audit/targets.ts";
import { emit } from "../render/emit.ts";
import { type RunFlags, runOptionsFrom } from "../run-options.ts";

const TARGETS = new URL("../../refinements/audit/targets.js", import.meta.url).href;

/** Under a time-out this short, a hang must be found sooner than usual if it is to be found at all. */
const SHORT_TIMEOUT_SECONDS = 15;

export async function runAudit(module: string | undefined, flags: AuditRequest & RunFlags): Promise<void> {
  const { seed, jobs, timeout = Infinity, shard, cache, json, junit, emitSmt, solver, ...request } = flags;
  const hangAfter =
    request.hangAfter ?? (timeout < SHORT_TIMEOUT_SECONDS ? Math.ceil(timeout / 3) : undefined);
  // An audit finds the operands in `--at` itself. A block is named by the number of its sample, which the runner finds.
  const isSample = flags.at?.startsWith("@") === true;
  const argument: AuditRequest = { ...request, module, hangAfter, at: isSample ? undefined : flags.at };
  const outcome = await run(
    { module: TARGETS, export: "auditJobs", argument },
    { ...runOptionsFrom(flags), at: isSample ? flags.at : undefined },
  );
  await emit({ ...outcome, results: outcome.results.map(withDiagnosis) }, flags);
}
