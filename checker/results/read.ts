import { UsageError } from "../errors.ts";
import type { Results } from "../result.ts";
import { conforming, parseJson, readText } from "./json.ts";
import { resultsSchema } from "./schema.ts";

/** What `--json` printed. `file` names it in messages. Throws a UsageError. */
export function parseResults(text: string, file: string): Results {
  const value = parseJson(text, file);
  const { schema } = Object(value);
  if (typeof schema === "number" && schema > 1) {
    throw new UsageError(
      `${file} has schema ${schema}, and this floatcheck reads schema 1. Use a newer floatcheck.`,
    );
  }
  return conforming(resultsSchema, value, file, "a results file");
}

/** Reads a file, or standard input for `-`. Throws a UsageError. */
export function readResults(file: string): Results {
  return parseResults(readText(file), file === "-" ? "Standard input" : file);
}
