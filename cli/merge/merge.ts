import { merge } from "../../checker/results/merge.ts";
import { withDiagnosis } from "../../refinements/audit/diagnosis.ts";
import { emit } from "../render/emit.ts";
import { readResultsFile } from "../results.ts";
import type { OutputFlags } from "../run-options.ts";

export async function emitMerged(files: readonly string[], flags: OutputFlags): Promise<void> {
  await emit(merge(files.map((file) => ({ ...readResultsFile(file), file }))).map(withDiagnosis), flags);
}
