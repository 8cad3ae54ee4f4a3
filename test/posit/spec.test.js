import { describe, expect, it } from "vitest";
import { contextOf } from "#dist/spec/core/context.js";
import { finite, infinity } from "#dist/spec/core/value.js";
import { formatNamed } from "#dist/spec/formats.js";
import { rational } from "#dist/spec/numerics/exact.js";
import { operationNamed } from "#dist/spec/operations.js";

const run = (format, op, ...words) => operationNamed(formatNamed(format), op).apply(words, contextOf()).word;
const round = (format, num, den) =>
  formatNamed(format).quantize(finite(rational(num, den)), contextOf()).word;

describe("posit names", () => {
  it("accepts the usual spellings", () => {
    for (const name of ["p16", "Posit16", "posit16es2"])
      expect(formatNamed(name)).toBe(formatNamed("posit16"));
    expect(formatNamed("quire16")).toBe(formatNamed("posit16").quire);
  });

  it("says why a posit cannot exist", () => {
    expect(() => formatNamed("posit1")).toThrow(/widths run from 2/);
    expect(() => formatNamed("posit65537")).toThrow(/to 65536/);
    expect(() => formatNamed("posit16es1")).toThrow(/2 exponent bits/);
  });

  it("splits every word into fields that fill it", () => {
    for (const width of [2, 3, 7]) {
      for (let word = 0n; word < 1n << BigInt(width); word++) {
        const fields = formatNamed(`posit${width}`).fields(word);
        expect(fields.reduce((sum, field) => sum + field.width, 0)).toBe(width);
      }
    }
    expect(
      formatNamed("posit8")
        .fields(0x73n)
        .map(({ width }) => width),
    ).toEqual([1, 4, 2, 1]);
  });
});

describe("posit rounding", () => {
  it("turns at the appended-bit threshold, not at the midpoint", () => {
    expect([1n, 2n, 3n].map((k) => round("posit4", k, 128n))).toEqual([1n, 2n, 2n]);
  });

  it("reaches neither zero nor NaR from a real", () => {
    expect(round("posit8", -1n, 1n << 900n)).toBe(0xffn);
    expect(round("posit8", 1n << 900n, 1n)).toBe(0x7fn);
    expect(formatNamed("posit8").quantize(infinity(false), contextOf()).word).toBe(0x80n);
  });

  it("works at the width limit", () => {
    const two = 0b01001n << 65531n;
    expect(run("posit65536", "sqrt", run("posit65536", "mul", two, two))).toBe(two);
  });
});

describe("the standard's other operations in posit8", () => {
  const [NAR, ONE, TWO, TWO_AND_A_HALF, THREE] = [0x80n, 0x40n, 0x48n, 0x4an, 0x4cn];
  const minus = (word) => 0x100n - word;

  it.each([
    ["negate", [ONE], minus(ONE)],
    ["negate", [NAR], NAR],
    ["abs", [minus(THREE)], THREE],
    ["sign", [0xffn], minus(ONE)],
    ["sign", [0n], 0n],
    ["nearestInt", [TWO_AND_A_HALF], TWO],
    ["nearestInt", [0xffn], 0n],
    ["ceil", [1n], ONE],
    ["floor", [minus(TWO_AND_A_HALF)], minus(THREE)],
    ["next", [0x7fn], NAR],
    ["prior", [NAR], 0x7fn],
    ["prior", [0n], 0xffn],
    ["fMM", [0x7fn, 0x7fn, 1n], 0x7fn],
    ["div", [ONE, 0n], NAR],
    ["eq", [NAR, NAR], 1n],
    ["ne", [NAR, NAR], 0n],
    ["lt", [NAR, 0x81n], 1n],
    ["le", [ONE, minus(ONE)], 0n],
    ["gt", [0n, NAR], 1n],
    ["ge", [TWO, TWO], 1n],
    ["pToQ", [ONE], 1n << 48n],
    ["qMulSub", [0n, 1n, 1n], (1n << 128n) - 1n],
    ["qAddQ", [1n << 126n, 1n << 126n], 1n << 127n],
    ["qToP", [1n], 1n],
    ["to-binary16", [NAR], 0x7e00n],
  ])("%s of %s", (op, words, expected) => {
    expect(run("posit8", op, ...words)).toBe(expected);
  });
});
