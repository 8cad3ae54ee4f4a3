import { expect, test } from "vitest";
import { evaluate, rounded } from "./support.js";

test.each([
  ["e8m0", "5", { rounding: "rup" }, "8"],
  ["e8m0", "3", {}, "2"],
  ["e8m0", "3", { rounding: "rna" }, "4"],
  ["e8m0", "0", {}, "NaN"],
  ["e8m0", "-1", { saturate: "finite" }, "NaN"],
  ["e8m0", "2^128", {}, "NaN"],
  ["fixed8f4", "100", {}, "7.9375"],
  ["fixed8f4", "-inf", {}, "-8"],
  ["fixed8f4-wrap", "8.5", {}, "-7.5"],
  ["fixed8f4-wrap", "8.5", { saturate: "finite" }, "7.9375"],
  ["ufixed8f4", "-1", {}, "0"],
  ["fixed32d2", "2.675", {}, "2.68"],
  ["log4b2", "100", {}, "8"],
  ["log8b3over2", "2.2", {}, "2.25"],
  ["codebook:-1:0:1/3:2", "-0.5", {}, "-1"],
  ["codebook:2:0:1:5", "1.5", {}, "2"],
  ["codebook:2:0:1:5", "nan", {}, "0"],
  ["codebook:2:0:inf:5", "1e9", {}, "5"],
  ["codebook:2:0:inf:5", "inf", {}, "Infinity"],
])("%s rounds %s under %j to %s", (format, text, context, expected) => {
  expect(rounded(format, text, context)).toBe(expected);
});

test("a rational root is exact, although no dyadic holds it", () => {
  for (const rounding of ["rup", "rdn"]) {
    expect(evaluate("fixed16d2", "sqrt", ["0.09"], { rounding })).toBe("0.3");
    expect(evaluate("codebook:0:0.01:0.1:1", "sqrt", ["0.01"], { rounding })).toBe("0.1");
  }
});
