import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { floatcheck, MAIN } from "../support/index.js";

const evaluate = (line) => floatcheck(["eval", ...line.split(" "), "--json"]).results;

test("an operation shows its neighbours, threshold, dropped bits and flags", () => {
  expect(evaluate("--format f16 --op add 0x3C00 0x1000")[0]).toMatchObject({
    exact: "1.00048828125",
    below: { word: "3C00" },
    threshold: "1.00048828125",
    above: { word: "3C01" },
    guard: 1,
    sticky: 0,
    result: { word: "3C00", fields: [{ bits: "0" }, { bits: "01111" }, { bits: "0000000000" }] },
    flags: ["inexact"],
  });
});

test("a posit's threshold is the standard's, not the midpoint", () => {
  expect(evaluate("--format posit4 3/128")[0]).toMatchObject({
    below: { value: "0.00390625" },
    threshold: "0.015625",
    result: { value: "0.0625" },
  });
});

test("negative operands are not options, and a rounded operand says so", () => {
  const [{ operands, result }] = evaluate("--format f32 --op div -1/3 -inf");
  expect(operands.map(({ roundedFrom }) => roundedFrom)).toEqual(["-1/3", undefined]);
  expect(result.word).toBe("00000000");
});

test("an irrational result is marked, and a decimal keeps its cohort", () => {
  expect(evaluate("--format posit16 --op exp 1")[0]).toMatchObject({
    exact: expect.stringMatching(/^about 2\.71828182845904523536/),
  });
  expect(evaluate("--format decimal64-bid --op add 1.50 1")[0].result.word).toBe("31800000000000FA");
});

test.each([
  ["--format binary33 1", /Did you mean binary32/],
  ["--format f16 --op ad 1 2", /Did you mean add/],
  ["--format f16 --op add 1", /add takes 2 operands, and 1 came/],
  ["--format f16 0x13C00", /needs 17 bits/],
  ["--format f16 1,5", /"1,5" is not a number/],
  ["--format f16 --rond rtz 1", /Did you mean --round/],
  ["--format posit8 --round rtz 1", /posit8 rounding mode/],
])("eval %s exits 2", (line, cause) => {
  const { status, stderr } = floatcheck(["eval", ...line.split(" ")]);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(cause) });
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("output folds on a narrow terminal", () => {
  const { stdout } = floatcheck(["eval", "--format", "f32", "0x3F800000"], {
    env: { ...process.env, COLUMNS: "46" },
  });
  expect(Math.max(...stdout.split("\n").map((line) => line.length))).toBeLessThanOrEqual(46);
});

test("a closed pipe is no error", () => {
  const { stdout, stderr } = spawnSync(
    "bash",
    ["-c", '"$0" "$1" list formats | true; echo "$PIPESTATUS"', process.execPath, MAIN],
    { encoding: "utf8" },
  );
  expect({ stdout, stderr }).toEqual({ stdout: "0\n", stderr: "" });
});
