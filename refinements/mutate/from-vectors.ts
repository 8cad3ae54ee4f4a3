// A vector file as a claim about the spec: it agrees with every line.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import type { Builder } from "../../checker/mutate/trial.ts";
import type { Result } from "../../checker/result.ts";
import { theorem } from "../../checker/theorem.ts";
import { type VerifyOptions, verifyText } from "../vectors/verify.ts";

const OPTIONS: VerifyOptions = {
  ...{ nan: "class", exactInvalidIntegers: false, ignoreFlags: false },
  ...{ backend: "reference", context: {}, errors: 1 },
};

export const build: Builder<string> = (file) => {
  const bytes = readFileSync(file);
  let result: Result | undefined;
  return theorem({
    name: "vectors",
    statement: `The specification agrees with ${file}.`,
    forall: {},
    holds: () => {
      result ??= verifyText(file, file.endsWith(".gz") ? gunzipSync(bytes) : bytes, OPTIONS)[0];
      return result.failures === 0;
    },
    explain: () => ({
      ...result?.counterexamples?.[0],
      note: `${file}:${result?.counterexamples?.[0].line}`,
    }),
  });
};
