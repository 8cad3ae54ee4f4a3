import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { contextOf } from "#dist/spec/core/context.js";
import { formatNamed } from "#dist/spec/formats.js";
import { readNumber } from "#dist/spec/text/parse.js";
import { printWord } from "#dist/spec/text/print.js";

const read = (name, text, rounding) => readNumber(formatNamed(name), text, contextOf({ rounding }));
const print = (name, word, style) => printWord(formatNamed(name), word, style);
const bitsOf = (x) => new BigUint64Array(new Float64Array([x]).buffer)[0];

describe("reading", () => {
  test.each([
    ["binary16", "1.5", "rne", 0x3e00n, 0],
    ["binary16", "0.1", "rne", 0x2e66n, 1],
    ["binary16", "0.1", "rup", 0x2e67n, 1],
    ["binary16", "-0", "rne", 0x8000n, 0],
    ["binary16", "0x1.8P+1", "rne", 0x4200n, 0],
    ["binary16", "3*2^-24", "rne", 3n, 0],
    ["binary16", "2^-25", "rne", 0n, 3],
    ["binary16", "1/3", "rne", 0x3555n, 1],
    ["binary16", "65520", "rne", 0x7c00n, 5],
    ["binary16", "-Infinity", "rne", 0xfc00n, 0],
    ["binary16", "sNaN", "rne", 0x7c01n, 0],
    ["binary32", "1e999999999", "rne", 0x7f80_0000n, 5],
    ["binary32", "1e999999999", "rtz", 0x7f7f_ffffn, 5],
    ["binary32", "-1e-99999999999999999999999", "rdn", 0x8000_0001n, 3],
    ["binary32", "0e999999999", "rne", 0n, 0],
    ["ufixed8f20000", "2^-19995", "rne", 32n, 0],
    ["codebook:0:1e4096", "1e4097", "rne", 1n, 0],
    ["codebook:1e-4096:1", "1e-5000", "rup", 0n, 0],
    [`codebook:-1:1.${"0".repeat(3999)}1`, "1e-4500", "rne", 0n, 0],
    ["fixed8192f0-wrap", "1e6000", "rne", BigInt.asUintN(8192, 10n ** 6000n), 0],
    ["fixed8f0-wrap", "1e999999999", "rne", 0n, 0],
    ["fixed8f0-wrap", "1/3*2^10000", "rne", 0x55n, 0],
    ["fixed8f0-wrap", "1/3*2^10001", "rne", 0xabn, 0],
    ["binary256", "1e-999999999", "rup", 1n, 3],
    ["binary32", `0.${"0".repeat(9999)}1e10000`, "rne", 0x3f80_0000n, 0],
    ["posit16", "1e999999999", "rne", 0x7fffn, 0],
    ["posit16", "NaR", "rne", 0x8000n, 0],
  ])("case %#: %s", (format, text, rounding, word, flags) => {
    expect(read(format, text, rounding)).toEqual({ word, flags });
  });

  test.each(["", ".", "1e", "0x", "1..2", "--1", "1/0", "1,5"])("refuses %j", (text) => {
    expect(() => read("binary32", text)).toThrow(expect.objectContaining({ name: "InputError" }));
  });

  test("refuses text beyond the limit", () => {
    expect(() => read("binary32", "1".repeat(300_001))).toThrow(/limit for a number is 300000/);
    expect(() => read("fixed8f0-wrap", "1/3*2^1000001")).toThrow(/wraps.*limit is 2\^1000000/);
  });

  test("any text is read or refused with an InputError", () => {
    const piece = fc.constantFrom(..."0 1 99999999999 . e p x 0x - + / * 2^ inf nan \u0000".split(" "));
    const attempt = (pieces) => {
      try {
        return read("binary32", pieces.join("")).word < 2n ** 32n;
      } catch (error) {
        return error.name === "InputError";
      }
    };
    fc.assert(fc.property(fc.array(piece, { maxLength: 7 }), attempt), { seed: 1, numRuns: 3000 });
  });
});

describe("printing", () => {
  test.each([
    [0x2e66n, { notation: "exact" }, "0.0999755859375"],
    [0x2e66n, { notation: "shortest" }, "0.1"],
    [0x2e66n, { notation: "hex" }, "0x1.998p-4"],
    [0x0001n, { notation: "hex" }, "0x1p-24"],
    [0x4100n, { notation: "fixed", digits: 0 }, "2"],
    [0xc100n, { notation: "fixed", digits: 0, rounding: "rdn" }, "-3"],
    [0x48ffn, { notation: "scientific", digits: 1 }, "1.0e+1"],
    [0x8000n, { notation: "scientific", digits: 2 }, "-0.00e+0"],
    [0x7bffn, { notation: "shortest" }, "65500"],
  ])("binary16 case %#", (word, style, text) => {
    expect(print("binary16", word, style)).toBe(text);
  });

  test("binary64 reads and prints as JavaScript does", () => {
    const agrees = (x) => {
      expect(print("binary64", bitsOf(x))).toBe(Object.is(x, -0) ? "-0" : String(x));
      expect(read("binary64", x.toExponential(12)).word).toBe(bitsOf(Number(x.toExponential(12))));
    };
    fc.assert(fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), agrees), {
      seed: 1,
      numRuns: 200,
    });
  });
});
