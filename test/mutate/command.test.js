import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { floatcheck, folderWith } from "../support/index.js";

function mutate(args, cwd) {
  const run = floatcheck(["mutate", ...args, "--jobs", "1", "--json"], cwd && { cwd });
  return { ...run, ...(run.stdout && JSON.parse(run.stdout)) };
}

const fateOf = ({ mutants }, original, replacement) =>
  mutants.find((mutant) => mutant.original === original && mutant.replacement === replacement);

const KERNEL = `
const STEP: number = 1
export function larger(x: number, y: number): number {
  return x < y ? y : x
}
export function counted(x: number): number {
  let count = 0
  while (count < x) count += STEP
  return count
}
export function unused(x: number): number {
  return x * 3
}
export const isRare = (x: number): boolean => x === 54321`;

const CLAIMS = `
import { int, theorem } from "floatcheck";
import { isRare, larger, counted } from "./kernel.ts";
const claim = (name, forall, holds) => theorem({ name, statement: name, forall, holds });
export const claims = [
  claim("larger", { x: int(0, 9), y: int(0, 9) }, ({ x, y }) => larger(x, y) === Math.max(x, y)),
  claim("counted", { x: int(0, 255) }, ({ x }) => counted(x) >= x),
  claim("rare", { x: int(0, 99999) }, ({ x }) => isRare(x) === (x === 54321)),
];`;

test("each mutant of a user's kernel meets the fate that it should, and no file changes", () => {
  const folder = folderWith({ "kernel.ts": KERNEL, "claims.ts": CLAIMS });
  const run = mutate(["kernel.ts", "--claims", "claims.ts", "--timeout", "20"], folder);
  expect(run.status, run.stderr).toBe(1);
  expect(fateOf(run, "x < y", "x >= y").by).toMatchObject({ claim: "larger", cause: "counterexample" });
  expect(fateOf(run, "x < y", "x <= y")).toMatchObject({ verdict: "equivalent", file: "kernel.ts", line: 4 });
  expect(fateOf(run, "count += STEP", "").by).toMatchObject({ claim: "counted", cause: "hang" });
  expect(fateOf(run, "1", "0").by.cause).toBe("hang");
  // The claim bounds the count only from below, so a count that starts too high gets past it.
  const weak = run.mutants.find(({ line, replacement }) => line === 7 && replacement === "1");
  expect(weak).toMatchObject({
    verdict: "surviving",
    reason: "passed",
    differs: { got: "1", expected: "0" },
  });
  expect(fateOf(run, "x * 3", "x + 3")).toMatchObject({ verdict: "surviving", reason: "unreached" });
  expect(fateOf(run, "54321", "54322").verdict).toBe("refuted");
  expect(readFileSync(join(folder, "kernel.ts"), "utf8")).toBe(KERNEL);
});

test("a mutant that changes only what a function writes elsewhere is not called equivalent", () => {
  const folder = folderWith({
    "pair.mjs": `
      import { int, theorem } from "floatcheck";
      export let high = 0;
      export function low(x) { high = x >>> 4; return x & 15; }
      export const t = theorem({ name: "t", statement: "", forall: { x: int(0, 99) }, holds: ({ x }) => low(x) === x % 16 });`,
  });
  const run = mutate(["pair.mjs:4"], folder);
  expect(fateOf(run, "4", "5").verdict).toBe("surviving");
  expect(run.summary.equivalent).toBe(0);
  expect(fateOf(run, "15", "14").verdict).toBe("refuted");
});

test("built-in kernels are mutated in their sources, and shards divide a sample", () => {
  const args = [
    "impl/integer/big.ts",
    "--claims",
    "jamming/kernels",
    "--skip",
    "endingAt",
    "--skip",
    "lengthWithin",
    "--sample",
    "6",
    "--timeout",
    "1",
  ];
  const shards = ["1/2", "2/2"].map((shard) => mutate([...args, "--shard", shard, "--min-score", "50"]));
  const mutants = shards.flatMap((run) => run.mutants);
  expect(shards.map(({ status }) => status)).toEqual([0, 0]);
  expect(
    new Set(mutants.map(({ line, column, replacement }) => `${line}:${column}${replacement}`)).size,
  ).toBe(6);
  expect(mutants.filter(({ by }) => by?.claim === "jamming/kernels").length).toBeGreaterThan(3);
});

test("vector files notice faults in the spec", () => {
  const folder = folderWith({ "binary16.add.rna.txt": "3C00 1000 3C01 01\n3C00 0C00 3C00 01\n" });
  const line = readFileSync("spec/numerics/rounding.ts", "utf8").split("\n").indexOf('    case "rna":') + 2;
  const run = mutate([
    `spec/numerics/rounding.ts:${line}`,
    "--claims",
    "jamming/one-guard-bit",
    "--vectors",
    folder,
  ]);
  expect(fateOf(run, "2n * rest >= unit", "2n * rest > unit").by.claim).toBe("vectors");
});

test("a claim that only uses what an earlier one cached still meets its mutants", () => {
  const folder = folderWith({
    "cached.mjs": `
      import { int, theorem } from "floatcheck";
      let factor;
      const scale = (x) => x * (factor ??= 3);
      const claim = (name, holds) => theorem({ name, statement: "", forall: { x: int(1, 9) }, holds });
      const zero = Array.from({ length: 12 }, (_, i) => claim("zero " + i, () => scale(0) === 0));
      const slow = ({ x }) => Array(2000).fill(x).every((y) => scale(y) === y + y + y);
      export const claims = [...zero, claim("triple", slow)];`,
  });
  expect(fateOf(mutate(["cached.mjs:4"], folder), "3", "4").by.claim).toBe("triple");
});

describe("a run that could not mean anything", () => {
  const files = {
    "kernel.ts": KERNEL,
    "claims.ts": CLAIMS,
    "false.ts": CLAIMS.replace("Math.max", "Math.min"),
    "notes.txt": "",
  };

  test.each([
    [["kernel.ts", "--claims", "false.ts"], /larger fails before any mutation: it is refuted at x = /],
    [["kernel.ts"], /--claims/],
    [["kernal.ts"], /no such file/],
    [["notes.txt"], /no TypeScript or JavaScript/],
  ])("%j is refused", (args, message) => {
    const { status, stderr } = mutate(args, folderWith(files));
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  });

  test("with no mutant does not pass", () => {
    expect(mutate(["kernel.ts:1", "--claims", "claims.ts"], folderWith(files)).status).toBe(3);
  });
});
