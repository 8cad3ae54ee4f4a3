import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { allBackends } from "#dist/impl/backends.js";
import { wordsAgree } from "#dist/spec/core/agreement.js";
import { contextOf } from "#dist/spec/core/context.js";
import { formatNamed } from "#dist/spec/formats.js";
import { operationNamed } from "#dist/spec/operations.js";
import { hasVectors, VECTORS } from "../support/index.js";

const WIDE_FILE = /^(binary128|e11m100|e19m|.*to-binary128)/;

function replay(backend, file) {
  const [format, op, rounding, ...marks] = file.split(".");
  const operation = operationNamed(formatNamed(format), op);
  const context = contextOf({ rounding, tininess: marks.includes("before") ? "before" : "after" });
  if (!backend.supports(operation, context)) return { cases: 0, declined: 0, wrong: [] };
  const kernel = backend.kernel(operation, context);
  const lines = gunzipSync(readFileSync(join(VECTORS, file)))
    .toString()
    .trim()
    .split("\n");
  const wrong = lines.filter((line) => {
    const fields = line.split(" ").map((field) => BigInt(`0x${field}`));
    const { word, flags } = kernel.apply(fields.slice(0, -2));
    return !wordsAgree(operation.result, word, fields.at(-2), "class") || flags !== Number(fields.at(-1));
  });
  return { cases: lines.length, declined: kernel.declined(), wrong: wrong.map((line) => `${file}: ${line}`) };
}

describe.skipIf(!hasVectors)("reference vectors of wide formats", () => {
  test.each(["two-word", "limb", "bigint"])("%s agrees, and declines few", (name) => {
    const backend = allBackends().find((known) => known.name === name);
    const runs = readdirSync(VECTORS)
      .filter((file) => WIDE_FILE.test(file))
      .map((file) => replay(backend, file));
    const total = (field) => runs.reduce((sum, run) => sum + run[field], 0);
    expect(runs.flatMap((run) => run.wrong).slice(0, 3)).toEqual([]);
    expect(total("cases")).toBeGreaterThan(5000);
    expect(total("declined")).toBeLessThan(total("cases") / 5);
  });
});
