import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { backendsFor } from "#dist/impl/backends.js";
import { DEFAULT_CONTEXT } from "#dist/spec/core/context.js";
import { formatNamed } from "#dist/spec/formats.js";
import { operationNamed } from "#dist/spec/operations.js";
import { hasVectors, VECTORS } from "../support/index.js";

const FAULTY_LINES = {
  "posit14.fma": [156, 230, 321],
  "posit32.add": [22, 251, 346],
  "posit32.mul": [143, 271, 300],
  "posit32.div": [93, 285, 470],
  "posit32.fma": [43, 107, 215],
};

/** For each backend but the tables, which are slow to build, the lines on which it differs from the file. */
function differingLines(folder, file) {
  const [format, op] = file.split(".");
  const operation = operationNamed(formatNamed(format), op);
  const lines = gunzipSync(readFileSync(join(folder, file)))
    .toString()
    .trim()
    .split("\n");
  const cases = lines.map((line) => line.split(" ").map((word) => BigInt(`0x${word}`)));
  const backends = backendsFor(operation, DEFAULT_CONTEXT).filter(({ name }) => name !== "table");
  return backends.map((backend) => {
    const kernel = backend.kernel(operation, DEFAULT_CONTEXT);
    return cases.flatMap((words, i) =>
      kernel.apply(words.slice(0, -1)).word === words.at(-1) ? [] : [i + 1],
    );
  });
}

describe.skipIf(!hasVectors)("posit reference vectors", () => {
  const files = hasVectors ? readdirSync(VECTORS).filter((file) => /^posit\d+\./.test(file)) : [];

  it.each(files)("agrees with %s", (file) => {
    expect(differingLines(VECTORS, file).flat()).toEqual([]);
  });

  it.each(Object.entries(FAULTY_LINES))("finds the wrong lines of faulty/%s", (name, wrong) => {
    const found = differingLines(join(VECTORS, "faulty"), `${name}.rne.txt.gz`);
    expect(new Set(found.map(String))).toEqual(new Set([String(wrong)]));
  });
});
