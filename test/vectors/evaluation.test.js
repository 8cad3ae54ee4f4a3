import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, hasProgram, ROOT } from "../support/index.js";

const hasMpfr = hasProgram("cc") && spawnSync("cc", ["-E", "-"], { input: "#include <mpfr.h>" }).status === 0;

function evaluate(...args) {
  const run = spawnSync(process.execPath, ["test/trials/evaluate.mjs", ...args], {
    cwd: ROOT,
    encoding: "utf8",
  });
  const [, cases, differences] = /total\W+(\d+)\W+(\d+)/.exec(run.stdout) ?? [];
  return { status: run.status, cases: Number(cases), differences: Number(differences), stderr: run.stderr };
}

function generatorThatRuns(script) {
  const path = join(folderWith({ generator: `#!/bin/sh\n${script}\n` }), "generator");
  chmodSync(path, 0o755);
  return ["testfloat", "--only", "^f16_eq$", "--generator", path];
}

test("the conversion boundaries agree with a search in the table of values", () => {
  const { status, cases } = evaluate("boundaries", "--only", "e4m3fn|e5m2");
  expect(status).toBe(0);
  expect(cases).toBeGreaterThan(2 * 8192);
});

test("Z3's floating-point theory agrees with the spec", () => {
  expect(evaluate("z3", "--only", "bfloat16 (fma|to-binary16)")).toMatchObject({ status: 0, cases: 4000 });
});

test.skipIf(!hasMpfr)("MPFR agrees with every backend", () => {
  expect(evaluate("mpfr", "--only", "e9m31-ieee fma")).toMatchObject({ status: 0, cases: 8000 });
});

test.skipIf(!hasProgram("testfloat_gen"))("TestFloat agrees with every backend", () => {
  expect(evaluate("testfloat", "--only", "^extF80_(rem|to_i32)")).toMatchObject({
    status: 0,
    differences: 0,
  });
});

test("a reference that differs, prints nothing or fails does not pass", () => {
  expect(evaluate(...generatorThatRuns("echo 3C00 3C00 0 00"))).toMatchObject({ status: 1, differences: 1 });
  expect(evaluate(...generatorThatRuns("true")).status).toBe(3);
  expect(evaluate(...generatorThatRuns("echo 3C00 3C00 1 00; exit 9"))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("status 9"),
  });
});
