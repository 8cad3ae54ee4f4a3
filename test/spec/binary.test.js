import { describe, expect, test } from "vitest";
import { contextOf } from "#dist/spec/core/context.js";
import { showWord } from "#dist/spec/core/show.js";
import { formatNamed } from "#dist/spec/formats.js";
import { equal, rational } from "#dist/spec/numerics/exact.js";
import { fixedGrid, gradualGrid, roundToGrid, ulp, unboundedGrid } from "#dist/spec/numerics/grid.js";
import { operationNamed } from "#dist/spec/operations.js";

const run = (format, op, words, changes) =>
  operationNamed(formatNamed(format), op).apply(words, contextOf(changes));

describe("binary arithmetic", () => {
  test.each([
    ["a tie goes to even", "binary16", "add", [0x3c00n, 0x1000n], {}, 0x3c00n, 0x01],
    ["just above a tie", "binary16", "add", [0x3c00n, 0x1001n], {}, 0x3c01n, 0x01],
    ["x - x is -0 rounding down", "binary16", "sub", [0x3c00n, 0x3c00n], { rounding: "rdn" }, 0x8000n, 0],
    ["1/0", "binary16", "div", [0x3c00n, 0x8000n], {}, 0xfc00n, 0x08],
    ["the root of -0", "binary16", "sqrt", [0x8000n], {}, 0x8000n, 0],
    ["x86's default NaN", "binary32", "sqrt", [0xbf80_0000n], {}, 0xffc0_0000n, 0x10],
    ["RISC-V's default NaN", "binary32", "sqrt", [0xbf80_0000n], { convention: "riscv" }, 0x7fc0_0000n, 0x10],
    ["overflow to odd", "binary16", "mul", [0x7bffn, 0x4000n], { rounding: "rto" }, 0x7bffn, 0x05],
    ["not tiny after rounding", "binary32", "to-f16", [0x387f_f000n], {}, 0x0400n, 0x01],
    ["tiny before rounding", "binary32", "to-f16", [0x387f_f000n], { tininess: "before" }, 0x0400n, 0x03],
    ["flushed operands", "binary16", "add", [1n, 1n], { flushInputs: true }, 0n, 0],
    ["a flushed result", "binary16", "add", [1n, 1n], { flushOutputs: true }, 0n, 0x03],
    ["464 rounds to 448", "binary32", "to-e4m3fn", [0x43e8_0000n], {}, 0x7en, 0x01],
    ["465 overflows to NaN", "binary32", "to-e4m3fn", [0x43e8_8000n], {}, 0x7fn, 0x05],
    ["FNUZ has no -0", "binary32", "to-e4m3fnuz", [0x8000_0000n], {}, 0n, 0],
    ["the paper's fused example", "e8m15-ieee", "fma", [0x3f8040n, 0x3f7f80n, 0xbf8000n], {}, 0xb68000n, 0],
  ])("%s", (_, format, op, words, changes, word, flags) => {
    expect(run(format, op, words, changes)).toEqual({ word, flags });
  });

  test("the least subnormal still counts across a gap of 2^19", () => {
    const { maxFinite } = formatNamed("binary256").layout;
    expect(run("binary256", "sub", [maxFinite, 1n], { rounding: "rtz" })).toEqual({
      word: maxFinite - 1n,
      flags: 1,
    });
  });
});

describe("names", () => {
  test.each([
    ["FP16", "binary16"],
    ["float8_e4m3fn", "e4m3fn"],
    ["e8m23-ieee", "binary32"],
    ["float8_e4m3b11fnuz", "e4m3-fnuz-b11"],
    ["binary512", "e23m488-ieee"],
  ])("%s is %s", (alias, name) => {
    expect(formatNamed(alias).name).toBe(name);
  });

  test.each([
    ["binary61", /Did you mean binary(16|64)/],
    ["e1m5-ieee", /2 exponent bits or more/],
    ["e99m5-ieee", /limit is 24 exponent bits/],
    ["e4m3-ieee-b15", /cannot encode the number 1/],
  ])("%s is refused", (name, cause) => {
    expect(() => formatNamed(name)).toThrow(cause);
  });
});

test("grids round in any radix", () => {
  const rne = { rounding: "rne" };
  expect(equal(roundToGrid(unboundedGrid(10, 3), rational(2n, 3n), rne), rational(667n, 1000n))).toBe(true);
  expect(equal(roundToGrid(fixedGrid(3, -1), rational(-1n, 2n), rne), rational(-2n, 3n))).toBe(true);
  expect(equal(ulp(gradualGrid(2, 11, -24), rational(0n)), rational(1n, 1n, -24))).toBe(true);
});

test("values are shown exactly where they fit, and marked where they are cut", () => {
  expect(showWord(formatNamed("binary16"), 0x3555n)).toBe("0.333251953125");
  expect(showWord(formatNamed("binary32"), 1n)).toBe("1.4012984643248170709...e-45");
  expect(showWord(formatNamed("binary256"), 1n)).toBe("1*2^-262378");
});
