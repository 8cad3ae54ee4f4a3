import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { UsageError } from "../../checker/errors.ts";
import { exitStatus, type Result, type Results } from "../../checker/result.ts";
import { junitXml } from "../report/junit.ts";
import type { OutputFlags } from "../run-options.ts";
import { showStatus } from "./progress.ts";
import { terminalWidth } from "./terminal.ts";
import { resultsText } from "./text.ts";

async function writeJunit(file: string, results: readonly Result[]): Promise<void> {
  try {
    mkdirSync(dirname(file), { recursive: true });
    await writeFileAtomic(file, junitXml(results));
  } catch (error) {
    throw new UsageError(`Cannot write ${file}: ${(error as NodeJS.ErrnoException).code ?? error}.`);
  }
}

/** Sets the exit status and prints the results. They are printed even if the JUnit file cannot be written. */
export async function emit(
  outcome: Results | readonly Result[],
  { json, junit }: OutputFlags,
  text = resultsText,
): Promise<void> {
  const document: Results = "results" in outcome ? outcome : { schema: 1, results: outcome };
  process.exitCode = exitStatus(document.results);
  showStatus("");
  try {
    // A closed pipe ends the process, so the file comes first.
    if (junit !== undefined) await writeJunit(junit, document.results);
  } finally {
    process.stdout.write(
      json ? `${JSON.stringify(document, null, 2)}\n` : text(document.results, terminalWidth()),
    );
  }
}
