// An implementation with each kind of fault that has been reported of a published one.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { formatNamed } from "#dist/spec/formats.js";
import { operationNamed } from "#dist/spec/operations.js";
import { hasVectors, VECTORS } from "../support/index.js";
import { classNames, shortAudit, spec, via } from "./support.js";

const [halfOfDouble, singleOfDouble] = ["to-f16", "to-f32"].map((op) => spec("f64", op));
const [halfOfSingle, scaleOfSingle] = [spec("f32", "to-f16"), spec("f32", "to-e8m0", { rounding: "rup" })];
const [fused, divide] = ["fma", "div"].map((op) => spec("f32", op));
const isSubnormal = (single) => (single & 0x7f800000) === 0;

function fmaVia(format, wide) {
  const [widen, fma, narrow] = [spec(format, `to-${wide}`), spec(wide, "fma"), spec(wide, `to-${format}`)];
  return (...words) => narrow(fma(...words.map((word) => widen(word))));
}

const fmaViaDouble = fmaVia("f32", "f64");
const divideWithOneGuardBit = (a, b) =>
  spec(
    "e11m24-ieee",
    "to-f32",
  )(spec("e11m24-ieee", "div", { rounding: "rtz" })(...[a, b].map((x) => spec("f32", "to-e11m24-ieee")(x))));
const [decimalMul, decimalAdd] = ["mul", "add"].map((op) => spec("decimal128-bid", op));

/** By format, operation and kind, as in reported.tsv: the implementation, and what its diagnosis must say. */
const FAULTY = {
  "binary64 to-bfloat16 double rounding via binary32": [
    via("f64", "f32", "bf16"),
    "rounds twice through binary32",
  ],
  "binary64 to-e4m3fn double rounding via binary32": [
    via("f64", "f32", "e4m3fn"),
    "rounds twice through binary32",
  ],
  "binary64 to-binary16 double rounding": [via("f64", "f32", "f16"), "rounds twice through binary32"],
  "binary64 to-binary16 truncation at underflow": [
    (x) => ((halfOfDouble(x) & 0x7fff) === 1 ? halfOfDouble(x & ~1n) : halfOfDouble(x)),
    "zero where a nonzero number is due, subnormal result",
  ],
  "binary64 to-binary32 rounding carry mishandled": [
    (x) =>
      singleOfDouble(x) +
      (((x >> 28n) & 0xffffffn) === 0xffffffn && (singleOfDouble(x) & 0x7fffff) === 0 ? 1 : 0),
    "an ulp or more off",
  ],
  "binary32 to-binary16 ties away, not even": [
    spec("f32", "to-f16", { rounding: "rna" }),
    "rounds ties away from zero",
  ],
  "binary32 to-bfloat16 truncation": [(x) => x >>> 16, "truncates"],
  "binary32 to-bfloat16 NaN becomes Inf": [
    (x) => ((x + 0x7fff + ((x >>> 16) & 1)) >>> 16) & 0xffff,
    "NaN becomes infinity",
  ],
  "binary32 to-binary16 overflow gives NaN": [
    (x) => halfOfSingle(x) | (((x >>> 23) & 0xff) === 143 ? (x >>> 13) & 0x3ff : 0),
    "overflow gives NaN",
  ],
  "binary32 to-e2m1fn MX ties away, not even": [
    spec("f32", "to-e2m1fn", { rounding: "rna" }),
    "rounds ties away from zero",
  ],
  "binary32 to-e8m0 wrong sticky mask": [
    (x) => scaleOfSingle(x > 0x800000 && x < 0x7f800000 ? x & ~0x200000 : x),
    "rounded to the wrong neighbour, toward zero",
    { round: "rup" },
  ],
  "binary32 fma fma double rounding, subnormal": [
    (a, b, c) => (isSubnormal(fused(a, b, c)) ? fmaViaDouble(a, b, c) : fused(a, b, c)),
    "rounded to the wrong neighbour, away from zero, subnormal result",
    { samples: 8000 },
  ],
  "binary16 fma fma via binary32": [fmaVia("f16", "f32"), "rounds twice through binary32", { samples: 6000 }],
  "binary32 div subnormal div loses sticky bit": [
    (a, b) => (isSubnormal(a) && isSubnormal(b) ? divideWithOneGuardBit(a, b) : divide(a, b)),
    "rounded to the wrong neighbour, toward zero, subnormal operand",
  ],
  "decimal128-bid fma fma not fused": [
    (a, b, c) => decimalAdd(decimalMul(a, b), c),
    "is not fused",
    { samples: 3600 },
  ],
};

test.each(Object.keys(FAULTY))("%s is caught without being given the input", async (key) => {
  const [format, op] = key.split(" ");
  const [fn, says, options] = FAULTY[key];
  const result = await shortAudit(fn, format, op, options);
  expect(result.verdict).toBe("refuted");
  expect([result.diagnosis.explanation?.says, ...classNames(result)]).toContain(says);
});

test.skipIf(!hasVectors)("these implementations give the reported results", () => {
  const rows = readFileSync(join(VECTORS, "reported.tsv"), "utf8").trim().split("\n").slice(1);
  const faults = rows.map((row) => row.split("\t")).filter((row) => row[6] !== "not a fault");
  expect(faults).toHaveLength(Object.keys(FAULTY).length);
  for (const [format, op, , operands, reported, , kind] of faults) {
    const words = operands.split(" ").map((word) => (word.length > 8 ? BigInt : Number)(`0x${word}`));
    const got = BigInt(FAULTY[`${format} ${op} ${kind}`][0](...words));
    const value = operationNamed(formatNamed(format), op).result.decode(got);
    if (reported === "NaN") expect(value.kind, kind).toBe("nan");
    else if (reported === "-0") expect(value.num, kind).toBe(0n);
    else expect(got, kind).toBe(BigInt(`0x${reported}`));
  }
});
