// A theorem or an audit as one line of a vitest suite.
import { test } from "vitest";
import { decide } from "../checker/decide.ts";
import { standing } from "../checker/result.ts";
import type { EngineName, Theorem } from "../checker/theorem.ts";
import { causeText } from "../cli/audit/render.ts";
import { failureText } from "../cli/report/wording.ts";
import { withDiagnosis } from "../refinements/audit/diagnosis.ts";
import { type Audited, type AuditOptions, type AuditResult, audit } from "./audit.ts";

export interface TestOptions {
  /** Fail unless the verdict is `proved`. Without it, `tested` passes too. */
  readonly requireProof?: boolean;
  readonly seed?: number;
}

export interface TheoremTestOptions extends TestOptions {
  /** Without it: the theorem's own, or else the strongest that is feasible. */
  readonly engine?: EngineName;
  /** The time allowed to the theorem. After it the verdict is `undecided`, which fails. */
  readonly timeoutSeconds?: number;
}

/** The checker keeps its own time, so vitest's limit of a few seconds is lifted. */
const NO_TIME_LIMIT = 0;

function assertPassed(result: AuditResult, requireProof = false): void {
  const cause = result.diagnosis?.explanation;
  if (standing(result) !== "passed")
    throw new Error(`${failureText(result)}${cause ? `\n${causeText(cause)}` : ""}`);
  if (requireProof && result.verdict === "tested")
    throw new Error(`A proof was required.\n${failureText(result)}`);
}

/**
 * Declares a test that passes if the theorem does. The failure message has the counterexample.
 *
 * @example
 * testTheorem(jamming);
 */
export function testTheorem(theorem: Theorem, { requireProof, ...options }: TheoremTestOptions = {}): void {
  test(
    theorem.name,
    async () => assertPassed(withDiagnosis(await decide(theorem, options)), requireProof),
    NO_TIME_LIMIT,
  );
}

/**
 * Declares a test that passes if the function equals the specification.
 *
 * @example
 * testAudit(toHalf, { format: "binary32", op: "to-binary16", in: "number" });
 */
export function testAudit(fn: Audited, { requireProof, ...options }: AuditOptions & TestOptions): void {
  const name = `${fn.name || "the function"} is ${options.format} ${options.op}`;
  test(name, async () => assertPassed(await audit(fn, options), requireProof), NO_TIME_LIMIT);
}
