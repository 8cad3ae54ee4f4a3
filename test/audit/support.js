import { audit } from "#dist/api/audit.js";
import { decide } from "#dist/checker/decide.js";
import { withDiagnosis } from "#dist/refinements/audit/diagnosis.js";
import { auditJobs } from "#dist/refinements/audit/targets.js";
import { contextOf } from "#dist/spec/core/context.js";
import { formatNamed } from "#dist/spec/formats.js";
import { operationNamed } from "#dist/spec/operations.js";
import { floatcheck } from "../support/index.js";

/** The spec as a user's function on words. With `flags` it returns `[word, flags]`. */
export function spec(format, op, changes = {}, flags = false) {
  const operation = operationNamed(formatNamed(format), op);
  const context = contextOf(changes);
  return (...words) => {
    const outcome = operation.apply(words.map(BigInt), context);
    const word = operation.result.width > 32 ? outcome.word : Number(outcome.word);
    return flags ? [word, outcome.flags] : word;
  };
}

export function via(source, middle, target) {
  const [first, second] = [spec(source, `to-${middle}`), spec(middle, `to-${target}`)];
  return (word) => second(first(word));
}

/** Runs the first cases of the default audit, so whatever this finds, the default audit finds. */
export function shortAudit(fn, format, op, options = {}) {
  return audit(fn, { format, op, samples: 4000, ...options });
}

export function classNames({ diagnosis }) {
  return diagnosis.classes.map(({ name }) => name);
}

/** Runs `floatcheck audit`, and gives its exit status and its one result. */
export function auditCommand(args, options) {
  const { status, results, stderr } = floatcheck(
    ["audit", ...args, "--jobs", "1", "--no-cache", "--json"],
    options,
  );
  return { status, result: results?.[0], stderr };
}

/** What the command does, in this process. */
export async function auditRequest(request) {
  const [{ build, engine, procedure }] = await auditJobs(request);
  return withDiagnosis(await decide(await build(), { engine, procedure }));
}
