import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { decide } from "#dist/checker/decide.js";
import { reference } from "#dist/impl/reference.js";
import { binaryWord } from "#dist/impl/word/backend.js";
import { proofOf } from "#dist/refinements/word/proofs.js";
import { contextOf } from "#dist/spec/core/context.js";
import { formatNamed } from "#dist/spec/formats.js";
import { operationNamed } from "#dist/spec/operations.js";
import { folderWith, ROOT } from "../support/index.js";

const proof = (format, op, changes, backend = binaryWord) =>
  proofOf(operationNamed(formatNamed(format), op), contextOf(changes), backend);

test("a proof is offered only for what can be decided", () => {
  expect(proof("binary32", "to-binary16")).toMatchObject({
    engine: "smt",
    op: "to-binary16",
    rounding: "rne",
  });
  expect(proof("binary16", "sqrt").engine).toBe("exhaustive");
  expect(proof("binary64", "div")).toBeUndefined();
  expect(proof("binary16", "add", { flushInputs: true })).toBeUndefined();
  expect(proof("binary16", "add", {}, reference)).toBeUndefined();
});

test.each([
  ["e3m6-fnuz", "sub", { rounding: "rdn", saturate: "finite" }],
  ["e3m6-fn-b2", "div", { rounding: "rup", tininess: "before" }],
])("the lemmas prove %s %s", async (format, op, changes) => {
  const result = await decide(proof(format, op, changes).build(), { engine: "smt" });
  expect(result).toMatchObject({ verdict: "proved" });
  expect(result.lemmas.length).toBeGreaterThan(2);
});

test("a step that is wrong on one input refutes the proof that hides it behind a contract", () => {
  const copy = folderWith();
  for (const name of ["dist", "package.json"])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  const file = join(copy, "dist/impl/word/short/add.js");
  const start = "function alignedSum(larger, smaller, exponent) {";
  const fault = "if (larger === 0x2b5 << 20 && smaller === 0x1c9 << 20) return 1000;";
  expect(readFileSync(file, "utf8")).toContain(start);
  writeFileSync(file, readFileSync(file, "utf8").replace(start, start + fault));

  const args = "check refines/word --engine smt --format e3m8-ieee --op add --jobs 1 --no-cache --json".split(
    " ",
  );
  const run = spawnSync(process.execPath, ["dist/cli/main.js", ...args], { cwd: copy, encoding: "utf8" });
  const { results } = JSON.parse(run.stdout);
  expect(run.status).toBe(1);
  expect(results.map(({ verdict }) => verdict)).not.toContain("proved");
  const { inputs } = results.find(({ verdict }) => verdict === "refuted").counterexamples[0];
  expect(
    Object.values(inputs)
      .map((word) => Number(word) || Number(`0x${word}`))
      .sort(),
  ).toEqual([0x1c9, 0x2b5]);
});
