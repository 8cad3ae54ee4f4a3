// A vector file as a claim about the spec: it agrees with every line.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { int } from "../../checker/domain.ts";
import type { Builder } from "../../checker/mutate/trial.ts";
import { theorem } from "../../checker/theorem.ts";
import { reference } from "../../impl/reference.ts";
import { cellsOf, claimIn, FLAGS, uncommented, wordIn } from "../vectors/cells.ts";
import { judge, type Tolerance } from "../vectors/judge.ts";
import { contextFor, operationOf, readFileName } from "../vectors/names.ts";

const TOLERANCE: Tolerance = { nan: "class", exactInvalidIntegers: false, ignoreFlags: false };

/** Whether a file is named for one operation and mode, as in binary32.add.rne.txt. */
export function isWordFile(file: string): boolean {
  return readFileName(file).context.rounding !== undefined;
}

export const build: Builder<string> = (file) => {
  const name = readFileName(file);
  const operation = operationOf(name);
  const context = contextFor(operation, name.context);
  const bytes = readFileSync(file);
  const lines = (file.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString().split("\n");
  const cells = (line: number): string[] => cellsOf(uncommented(lines[line - 1].trim()));
  return theorem({
    name: "vectors",
    statement: `The specification agrees with ${file}.`,
    forall: { line: int(1, lines.length) },
    given: ({ line }) => cells(line).length > 0,
    holds: ({ line }) => {
      const row = cells(line);
      const words = operation.operands.map((format, i) => wordIn(row[i], format));
      const [result, flags] = row.slice(words.length);
      const claim = {
        ...claimIn(result, operation.result),
        flags: flags ? Number(wordIn(flags, FLAGS)) : undefined,
      };
      const computed = operation.apply(words, context);
      return judge({ line, operation, context, words, claim }, reference, computed, TOLERANCE) === undefined;
    },
    aim: (random) => ({ line: random.int(1, lines.length) }),
    explain: ({ line }) => ({ note: `${file}:${line}` }),
  });
};
