import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { floatcheck, folderWith, hasProgram, ROOT } from "../support/index.js";

const [CASTS, ARITHMETIC] = ["casts", "arithmetic"].map((name) => join(ROOT, `test/smt/kernels/${name}.js`));

function prove(file, options, more = [], cwd = ROOT) {
  const args = ["prove", file, ...options.split(" "), ...more, "--jobs", "1", "--no-cache", "--json"];
  const { status, results, stderr } = floatcheck(args, { cwd });
  return { status, stderr, ...results?.[0] };
}

function edited(file, before, after) {
  const source = readFileSync(file, "utf8");
  expect(source).toContain(before);
  return join(folderWith({ "edited.mjs": source.replace(before, after) }), "edited.mjs");
}

const TO_HALF = "--export toHalf --format f32 --op to-f16";

describe("against the spec", () => {
  test.each([
    "Tables.toHalf --format f32 --op to-f16",
    "toBfloat --format f32 --op to-bf16 --in number",
    "toE4M3 --format f32 --op to-e4m3fn --in number",
    "toE5M2 --format f32 --op to-e5m2",
  ])("proves %s", (options) => {
    expect(prove(CASTS, `--export ${options}`)).toMatchObject({
      status: 0,
      verdict: "proved",
      engine: "smt",
    });
  });

  test("proves f16round of @petamoriken/float16 on all 2^64 inputs", { timeout: 600_000 }, () => {
    const options = "--export f16round --format f64 --op to-f16 --in number --out number";
    expect(prove("@petamoriken/float16", options)).toMatchObject({
      verdict: "proved",
      domain: "all 2^64 inputs",
    });
  });

  test("proves a product, through its cut point", () => {
    const file = edited(
      ARITHMETIC,
      "export const binary16",
      "export const small = kernels(4, 5);\nexport const binary16",
    );
    expect(prove(file, "--export small.mul --format e4m5-ieee --op mul").verdict).toBe("proved");
  });

  test("proves a wide product in cases, by the scales of its operands", { timeout: 600_000 }, () => {
    const file = edited(
      ARITHMETIC,
      "export const binary16",
      "export const wide = kernels(5, 16);\nexport const binary16",
    );
    const { verdict, queries } = prove(file, "--export wide.mul --format e5m16-ieee --op mul");
    expect(verdict).toBe("proved");
    expect(queries).toBeGreaterThan(16);
  });

  test("refutes a fault on one input in 2^32, with a command that replays it", () => {
    const file = edited(CASTS, "return sign | half;", "return sign | (x === 0x3a5bd1e9 ? half ^ 1 : half);");
    const { status, counterexamples, replay } = prove(file, TO_HALF);
    expect([status, counterexamples[0].inputs]).toEqual([1, { a: "3A5BD1E9" }]);
    expect(floatcheck([...replay.split(" ").slice(1), "--jobs", "1"]).status).toBe(1);
  });

  test("takes a passing sample for undecided", () => {
    expect(prove(CASTS, `${TO_HALF} --engine random`)).toMatchObject({ status: 3, verdict: "undecided" });
  });

  test("enumerates a small domain, unless the function keeps state", () => {
    const cwd = folderWith({
      "k.ts": `let calls = 0;
export const quieten = (a: number): number => ((a & 0x7fff) > 0x7c00 ? a | 0x200 : a);
export const counted = (a: number): number => (++calls > 1e9 ? 0 : quieten(a));`,
    });
    const options = "--format f16 --op to-f16 --engine exhaustive";
    expect(prove("k.ts", `--export quieten ${options}`, [], cwd)).toMatchObject({
      verdict: "proved",
      cases: 65536,
    });
    expect(prove("k.ts", `--export counted ${options}`, [], cwd).reason).toMatch(/outlives a call.*k\.ts:3/);
  });

  test.each([
    ["apache-arrow", "util.float64ToUint16 --format f64"],
    ["three", "DataUtils.toHalfFloat --format f32"],
  ])("refutes %s", (name, options) => {
    expect(prove(name, `--export ${options} --op to-f16 --in number`)).toMatchObject({
      status: 1,
      engine: "smt",
    });
  });
});

describe("against an older version", () => {
  test("solves only the helper that changed", () => {
    const file = edited(
      ARITHMETIC,
      "(value & ((1 << count) - 1)) === 0",
      "(value >>> count) << count === value",
    );
    const { verdict, queries } = prove(file, "--export binary32.add --against", [ARITHMETIC]);
    expect(verdict).toBe("proved");
    expect(queries).toBeLessThan(40);
  });

  test("takes types from the signature, and a new throw for a change", () => {
    const cwd = folderWith({
      "old.ts": "export const f = (x: bigint, up: boolean): bigint => (up ? x + 1n : x);",
      "new.ts":
        "export const f = (x: bigint, up: boolean): bigint => (up ? x + 1n + 0n / (x - 0x123456789abn) : x);",
    });
    const [found] = prove("new.ts", "--export f --against old.ts", [], cwd).counterexamples;
    expect(found).toMatchObject({
      inputs: { a: "123456789AB", b: "true" },
      got: expect.stringMatching(/threw RangeError/),
    });
  });
});

test.each([
  ["--export toHalf", /--format and --op.*--against/],
  [`--export toHalf --against ${CASTS} --args u33x`, /"u33x" is not a type/],
  [`--export toHalf --against ${CASTS} --args u64`, /gave no result to compare.*--args/],
  [`${TO_HALF} --solver false`, /--solver false: expected sat, unsat or unknown/],
])("%s is a wrong call", (options, message) => {
  expect(prove(CASTS, options)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

describe.skipIf(!hasProgram("cvc5"))("cvc5", () => {
  test("gives each emitted query the same answer", () => {
    const folder = folderWith();
    expect(prove(CASTS, `${TO_HALF} --emit-smt`, [folder]).verdict).toBe("proved");
    expect(readdirSync(folder).length).toBeGreaterThan(0);
    for (const file of readdirSync(folder).map((name) => join(folder, name))) {
      const [, status] = /:status (\w+)/.exec(readFileSync(file, "utf8"));
      expect(spawnSync("cvc5", ["--strict-parsing", file], { encoding: "utf8" }).stdout).toBe(`${status}\n`);
    }
  });

  test("finds a counterexample in place of Z3", () => {
    const file = edited(CASTS, "return sign | half;", "return sign | (x === 0x3a5bd1e9 ? half ^ 1 : half);");
    expect(prove(file, `${TO_HALF} --solver cvc5`).counterexamples[0].inputs).toEqual({ a: "3A5BD1E9" });
  });
});
