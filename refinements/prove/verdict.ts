import type { Result } from "../../checker/result.ts";

/** Where a proof was asked for, a sample that passes decides nothing. */
export function asProof(result: Result): Result {
  if (result.claim !== "prove" || result.verdict !== "tested") return result;
  const reason = result.reason ?? `no failure in ${result.cases} sampled cases, which is not a proof`;
  return { ...result, verdict: "undecided", reason };
}
