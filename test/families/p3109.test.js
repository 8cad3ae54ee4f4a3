import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { order } from "#dist/spec/core/arithmetic.js";
import { formatNamed } from "#dist/spec/formats.js";
import { operationNamed } from "#dist/spec/operations.js";
import { literalValue, parseLiteral } from "#dist/spec/text/literal.js";
import { p3109Comparisons } from "#dist/theorems/p3109/comparisons.js";
import { hasVectors, VECTORS } from "../support/index.js";
import { evaluate, rounded } from "./support.js";

describe.skipIf(!hasVectors)("the working group's value tables", () => {
  test("every code decodes to the listed value", () => {
    const folder = join(VECTORS, "public/p3109");
    const files = readdirSync(folder);
    expect(files.length).toBeGreaterThan(100);
    for (const file of files) {
      const format = formatNamed(file.split(".")[0]);
      const rows = gunzipSync(readFileSync(join(folder, file)))
        .toString()
        .trim()
        .split(/\r?\n/)
        .slice(1);
      const wrong = rows.filter((row) => {
        const [code, text] = row.split(",");
        const [got, listed] = [format.decode(BigInt(code)), literalValue(parseLiteral(text))];
        return listed.kind === "nan" ? got.kind !== "nan" : order(got, listed) !== 0;
      });
      expect({ file, rows: rows.length, wrong }).toEqual({ file, rows: 2 ** format.width, wrong: [] });
    }
  });
});

test("at precision 1, ties go to the even code", () => {
  expect([1.5, 3].map((x) => rounded("binary8p1se", x))).toEqual(["1", "4"]);
});

test("rounding comes before saturation", () => {
  expect([232, 233].map((x) => rounded("binary8p4se", x))).toEqual(["224", "Infinity"]);
  expect(rounded("binary8p4ue", "-1e-30")).toBe("0");
});

test.each([
  ["inf", "none", "rtz", ["Infinity", "NaN", "Infinity", "NaN"]],
  ["-inf", "none", "rne", ["-Infinity", "NaN", "NaN", "NaN"]],
  ["inf", "propagate", "rne", ["Infinity", "3", "Infinity", "8"]],
  ["-inf", "propagate", "rne", ["-Infinity", "-3", "0", "0"]],
  ["inf", "finite", "rne", ["2", "3", "6", "8"]],
  ["100", "none", "rto", ["Infinity", "NaN", "Infinity", "NaN"]],
  ["100", "none", "rdn", ["2", "3", "6", "8"]],
  ["-100", "none", "rne", ["-Infinity", "NaN", "NaN", "NaN"]],
  ["-100", "none", "rup", ["-2", "-3", "0", "0"]],
  ["100", "propagate", "rne", ["2", "3", "6", "8"]],
])("%s under saturate %s and %s follows the report's table", (text, saturate, rounding, expected) => {
  const results = ["se", "sf", "ue", "uf"].map((kind) =>
    rounded(`binary4p2${kind}`, text, { saturate, rounding }),
  );
  expect(results).toEqual(expected);
});

test.each([
  ["div", [1, 0], "NaN"],
  ["div", ["inf", 0], "NaN"],
  ["div", [-1, "inf"], "0"],
  ["recip", [0], "NaN"],
  ["rSqrt", [0], "NaN"],
  ["rSqrt", [-4], "NaN"],
  ["rSqrt", ["inf"], "0"],
  ["rSqrt", [2], "0.6875"],
  ["faa", [16, 1, 1], "18"],
  ["mul-with-binary8p3se-to-binary16", [1.125, 1.25], "1.40625"],
  ["mul-to-binary16", [-1, 0], "0"],
  ["div-to-binary32", [1, 0], "NaN"],
])("%s of %j is %s", (op, operands, expected) => {
  expect(evaluate("binary8p4se", op, operands)).toBe(expected);
});

test("a mixed operation without a P3109 format keeps IEEE 754's special cases", () => {
  expect(evaluate("e4m3fn", "div-with-e5m2-to-binary32", [-1, 0])).toBe("-Infinity");
});

test.each([
  // 1 + 3/64 lies 3/8 of the way to 1.125: 1.5 steps of two random bits.
  ["sra", 1],
  ["srb", 2],
  ["src", 2],
])("%s rounds three eighths up in %i of 4 draws", (rounding, count) => {
  const results = [0n, 1n, 2n, 3n].map((draw) =>
    evaluate("binary8p4se", "random2-add", [1, "3/64", draw], { rounding }),
  );
  expect(results).toEqual([...Array(4 - count).fill("1"), ...Array(count).fill("1.125")]);
});

test.each([
  ["random0-add", /1 to 64 random bits/],
  ["random4-to-posit8", /no stochastic rounding/],
  ["mull-to-binary16", /Did you mean mul\?/],
  ["sqrt-with-e5m2", /1 operand/],
  ["sqrt-to-posit8", /binary or P3109 result/],
  ["add-with-decimal32", /no mixed-format/],
])("the operation %s is refused", (name, message) => {
  expect(() => operationNamed(formatNamed("binary8p4se"), name)).toThrow(message);
});

test("the paper's comparisons number 529,152 for each fast backend", () => {
  const totals = {};
  for (const { backend, build } of p3109Comparisons.obligations({ level: "quick" })) {
    totals[backend] =
      (totals[backend] ?? 0n) + Object.values(build().forall).reduce((n, { hi }) => n * (hi + 1n), 1n);
  }
  expect(totals).toEqual({ table: 529_152n, word: 529_152n });
});
