import { UsageError } from "../errors.ts";
import type { Results } from "../result.ts";
import { checksumOf } from "../store/digest.ts";
import { conforming, parseJson, readText } from "./json.ts";
import { resultsSchema } from "./schema.ts";

/** What `--json` printed. `file` names it in messages. Throws a UsageError. */
export function parseResults(text: string, file: string): Results {
  const value = parseJson(text, file);
  const { schema, shard } = Object(value);
  if (typeof schema === "number" && schema > 1) {
    throw new UsageError(
      `${file} has schema ${schema}, and this floatcheck reads schema 1. Use a newer floatcheck.`,
    );
  }
  const results = conforming(resultsSchema, value, file, "a results file");
  if (results.shard === undefined || results.shard.checksum === checksumOf(shard.goals)) return results;
  throw new UsageError(
    `${file} is damaged: its shard record does not match its checksum. Run that shard again.`,
  );
}

/** Reads a file, or standard input for `-`. Throws a UsageError. */
export function readResults(file: string): Results {
  return parseResults(readText(file), file === "-" ? "Standard input" : file);
}
