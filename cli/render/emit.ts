import { exitStatus, type Result, type Results } from "../../checker/result.ts";
import { writeOutput } from "../output.ts";
import { junitXml } from "../report/junit.ts";
import type { OutputFlags } from "../run-options.ts";
import { terminalWidth } from "./terminal.ts";
import { resultsText } from "./text.ts";

/** Sets the exit status and prints the results. They are printed even if the JUnit file cannot be written. */
export async function emit(
  outcome: Results | readonly Result[],
  { json, junit }: OutputFlags,
  text = resultsText,
): Promise<void> {
  const document: Results = "results" in outcome ? outcome : { schema: 1, results: outcome };
  process.exitCode = exitStatus(document.results);
  try {
    // A closed pipe ends the process, so the file comes first.
    if (junit !== undefined) await writeOutput(junit, junitXml(document.results));
  } finally {
    process.stdout.write(
      json ? `${JSON.stringify(document, null, 2)}\n` : text(document.results, terminalWidth()),
    );
  }
}
