import { z } from "zod";
import { decide } from "../../checker/decide.ts";
import { UsageError } from "../../checker/errors.ts";
import { type AuditResult, withDiagnosis } from "./diagnosis.ts";
import type { UserFunction } from "./function.ts";
import { functionJob } from "./job.ts";
import { auditOptions } from "./schema.ts";

const withSeed = auditOptions.extend({ seed: z.int().nonnegative().optional() });

/** Throws a UsageError or an InputError if the call is wrong. */
export async function auditInProcess(fn: unknown, given: unknown): Promise<AuditResult> {
  if (typeof fn !== "function")
    throw new UsageError("audit() takes the function to audit first, then its options.");
  const parsed = withSeed.safeParse(given);
  if (!parsed.success)
    throw new UsageError(`The options of audit() are wrong:\n${z.prettifyError(parsed.error)}`);
  const about = { implementation: fn.name || "the function", origin: fn.name };
  const { build, engine, procedure, format, op, rounding } = functionJob(fn as UserFunction, parsed.data, {
    about,
  });
  const result = await decide(await build(), { engine, procedure, seed: parsed.data.seed });
  return withDiagnosis({ ...result, format, op, rounding });
}
