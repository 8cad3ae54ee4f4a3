import { merge } from "../../checker/results/merge.ts";
import { withDiagnosis } from "../../refinements/audit/diagnosis.ts";
import { asProof } from "../../refinements/prove/verdict.ts";
import { emit } from "../render/emit.ts";
import { readResultsFile } from "../results.ts";
import type { OutputFlags } from "../run-options.ts";

export async function emitMerged(files: readonly string[], flags: OutputFlags): Promise<void> {
  const merged = merge(files.map((file) => ({ ...readResultsFile(file), file })));
  await emit(merged.map(withDiagnosis).map(asProof), flags);
}
