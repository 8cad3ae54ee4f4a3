import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { comparisonsOf } from "#dist/refinements/bench/compare.js";
import { fixtureCases, variedCases } from "#dist/refinements/bench/workloads.js";
import { formatNamed } from "#dist/spec/formats.js";
import { operationNamed } from "#dist/spec/operations.js";
import { floatcheck, folderWith } from "../support/index.js";

const operation = (format, name) => operationNamed(formatNamed(format), name);
const bench = (args, PATH = folderWith()) =>
  floatcheck(["bench", "--milliseconds", "1", ...args.split(" ")], { env: { ...process.env, PATH } });

/** A folder that holds one stand-in for a peer. */
function peer(name, script) {
  const folder = folderWith({ [name]: `#!${process.execPath}\n${script}` });
  chmodSync(join(folder, name), 0o755);
  return folder;
}

test("the fixtures are the paper's", () => {
  const asDouble = (word) => new Float64Array(BigUint64Array.of(word).buffer)[0];
  const fused = fixtureCases(operation("binary64", "fma")).map((words) => words.map(asDouble));
  expect(fused).toHaveLength(16);
  expect(fused[0].slice(0, 2)).toEqual([-45 / 40, -69 / 35]);
  expect(fused[15][2]).toBe(-45 / 40);
  expect(asDouble(fixtureCases(operation("binary64", "sqrt"))[0][0])).toBe(51 / 46);
});

test.each(["binary32", "posit32", "decimal32-bid"])(
  "varied %s operands are finite, distinct and of both signs",
  (name) => {
    const words = variedCases(operation(name, "add")).flat();
    const values = words.map((word) => formatNamed(name).decode(word));
    expect(new Set(values.map(({ kind, negative }) => `${kind} ${negative}`))).toEqual(
      new Set(["finite true", "finite false"]),
    );
    expect(new Set(words).size).toBeGreaterThan(0.99 * words.length);
  },
);

test("every backend is timed, and one is the planner's choice", () => {
  const { status, results } = bench("--format f32 --op add --json");
  expect(status).toBe(0);
  expect(results.map(({ backend }) => backend)).toEqual(
    expect.arrayContaining(["reference", "word", "native"]),
  );
  expect(results.filter(({ selected }) => selected)).toMatchObject([
    { format: "binary32", op: "add", backend: "word" },
  ]);
  expect(results.every(({ nsPerOp, dependentNsPerOp }) => nsPerOp > 0 && dependentNsPerOp > 0)).toBe(true);
});

test("a peer on PATH gets our operands, and a wrong checksum is reported", () => {
  const script = `const lines = require("fs").readFileSync(0, "utf8").split("\\n");
const isRight = lines[0].startsWith("e5m10-ieee mul varied 4096 ") && /^\\w{4} \\w{4}$/.test(lines[1]);
console.log(isRight && lines[4097].includes("dependent 16") ? "123 0\\n456 0" : "unsupported");`;
  const { stdout } = bench("--format f16 --op mul --backend word", peer("floatcheck-time-mpfr", script));
  expect(stdout).toMatch(/MPFR +123 \(456\)/);
  expect(stdout).toContain("MPFR's results differ from ours for binary16 mul.");
});

test.each([
  ["console.log('soon')", /timesoftfloat answered "soon/],
  ["process.exit(4)", /timesoftfloat failed: exit status 4/],
])("a broken peer is named: %s", (script, message) => {
  const { status, stderr } = bench("--format f16 --op mul --backend word", peer("timesoftfloat", script));
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each([
  ["--format binary33", /Did you mean/],
  ["--op mull", /Did you mean mul/],
  ["--format f16 --backend native", /Nothing to time/],
])("bench %s is refused", (args, message) => {
  const { status, stderr } = bench(args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("a ratio is the geometric mean over shared operations, by the planner's faster call", () => {
  const row = (op, fields) => ({ format: "f", op, ...fields });
  const results = ["add", "mul", "sqrt"].flatMap((op) => [
    row(op, { selected: true, nsPerOp: 100, scalarNsPerOp: 1 }),
    row(op, { selectedForScalar: true, nsPerOp: 1, scalarNsPerOp: 10 }),
  ]);
  const peers = [row("add", { peer: "p", nsPerOp: 10 }), row("mul", { peer: "p", nsPerOp: 40 })];
  expect(comparisonsOf({ results, peers })).toEqual([
    { format: "f", peer: "p", ops: ["add", "mul"], call: "scalar", nsPerOp: 10, peerNsPerOp: 20, ratio: 2 },
  ]);
});
