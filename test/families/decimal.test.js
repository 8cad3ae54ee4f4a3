import { expect, test } from "vitest";
import { DIVIDE_BY_ZERO, INEXACT, INVALID, OVERFLOW, UNDERFLOW } from "#dist/spec/core/flags.js";
import { fromDeclets, toDeclets } from "#dist/spec/decimal/declets.js";
import { parseDatum, showDatum } from "#dist/spec/decimal/text.js";
import { formatNamed } from "#dist/spec/formats.js";
import { evaluate, outcome, rounded } from "./support.js";

test.each([
  ["add", ["1.50", "1.5"], "3.00", 0],
  ["add", ["1E+96", "0E-101"], "1.000000E+96", 0],
  ["sub", ["1", "1E-90"], "1.000000", INEXACT],
  ["mul", ["1.20", "3"], "3.60", 0],
  ["mul", ["1E+90", "1E+6"], "1.000000E+96", 0],
  ["mul", ["1E+90", "1E+7"], "Infinity", OVERFLOW | INEXACT],
  // The result rounds up into the normal range, but it was tiny before rounding.
  ["mul", ["9.999999E-95", "0.1"], "1.000000E-95", UNDERFLOW | INEXACT],
  ["div", ["2.40", "2"], "1.20", 0],
  ["div", ["1", "8"], "0.125", 0],
  ["div", ["2", "3"], "0.6666667", INEXACT],
  ["div", ["-1", "inf"], "-0E-101", 0],
  ["div", ["1", "0"], "Infinity", DIVIDE_BY_ZERO],
  ["sqrt", ["1.00"], "1.0", 0],
  ["sqrt", ["-0.0"], "-0.0", 0],
  ["fma", ["1000001", "1000001", "-1000002E+6"], "1", 0],
  ["quantize", ["2.175", "0.01"], "2.18", INEXACT],
  ["quantize", ["1000000", "0.1"], "NaN", INVALID],
  ["rem", ["1E+90", "7"], "1", 0],
  ["roundToInt", ["2.5"], "2", 0],
  ["nextUp", ["1"], "1.000001", 0],
  ["minimum", ["1.0", "1.00"], "1.00", 0],
  ["scaleB", ["1.5", "3"], "1.5E+3", 0],
  ["totalOrder", ["1.0", "1.00"], "0", 0],
  ["eq", ["1.0", "1.00"], "1", 0],
  ["isSubnormal", ["9E-96"], "1", 0],
  ["to-decimal64-dpd", ["1.50"], "1.50", 0],
  ["to-binary16", ["0.1"], "0.0999755859375", INEXACT],
])("decimal32 %s of %j is %s", (op, operands, text, flags) => {
  for (const encoding of ["bid", "dpd"])
    expect(outcome(`decimal32-${encoding}`, op, operands)).toMatchObject({ text, flags });
});

test.each([
  ["rne", "2"],
  ["rna", "3"],
  ["rnz", "2"],
  ["raz", "3"],
  ["rtz", "2"],
  ["rto", "3"],
  ["r05", "2"],
])("%s takes 2.5 to %s", (rounding, expected) => {
  expect(evaluate("decimal64", "quantize", ["2.5", "1"], { rounding })).toBe(expected);
});

test("a binary number converts with the preferred exponent 0, whatever its size", () => {
  const converted = ["0.5", "1000", "0x1p16000", "0x1p-16000"].map((x) =>
    evaluate("binary128", "to-decimal32", [x]),
  );
  expect(converted).toEqual(["0.5", "1000", "Infinity", "0E-101"]);
  expect(rounded("decimal32", "1e-999999999", { rounding: "rup" })).toBe("1E-101");
});

test("a NaN's payload survives widening and narrowing again", () => {
  const narrow = formatNamed("decimal32-bid").encode(parseDatum("-NaN123"));
  const wide = outcome("decimal32-bid", "to-decimal64-dpd", [narrow]);
  expect(wide.text).toBe("-NaN123000000000");
  expect(outcome("decimal64-dpd", "to-decimal32-bid", [wide.word]).word).toBe(narrow);
});

test("words that are not canonical read as the standard says", () => {
  const show = (name, word) => formatNamed(name).show(word);
  expect(show("decimal32-bid", 0x6cb8967fn)).toBe("9999999");
  expect(show("decimal32-bid", 0x6cb89680n)).toBe("0");
  expect(show("decimal32-bid", 0x7c0fffffn)).toBe("NaN");
  expect(show("decimal32-dpd", 0x79ffffffn)).toBe("Infinity");
  expect(show("decimal32-dpd", 0x225003ffn)).toBe("999");
  expect(outcome("decimal32-dpd", "canonical", [0x225003ffn]).word).toBe(0x225000ffn);
  expect(evaluate("decimal32-dpd", "isCanonical", [0x225003ffn])).toBe("0");
});

test("exactly 24 declets are not canonical", () => {
  const declets = Array.from({ length: 1024 }, (_, declet) => BigInt(declet));
  expect(declets.filter((declet) => toDeclets(fromDeclets(declet)) !== declet)).toHaveLength(24);
});

test("a datum's text keeps its cohort", () => {
  for (const text of ["0.00", "-1.50", "1.5E+3", "0.000001", "1E-7", "0E+3", "-sNaN12", "Infinity"]) {
    expect(showDatum(parseDatum(text))).toBe(text);
  }
  for (const text of ["", ".", "1e", "1 ", "0x1", "NaN1.0"]) expect(parseDatum(text)).toBeUndefined();
});
