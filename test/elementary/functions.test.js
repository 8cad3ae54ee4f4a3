import { describe, expect, it } from "vitest";
import { seededRandom } from "#dist/checker/random.js";
import { contextOf } from "#dist/spec/core/context.js";
import { DIVIDE_BY_ZERO, INEXACT, INVALID, OVERFLOW, UNDERFLOW } from "#dist/spec/core/flags.js";
import { showValue } from "#dist/spec/core/show.js";
import { finite } from "#dist/spec/core/value.js";
import { FUNCTIONS } from "#dist/spec/elementary/functions.js";
import { formatNamed } from "#dist/spec/formats.js";
import { rational } from "#dist/spec/numerics/exact.js";
import { operationNamed } from "#dist/spec/operations.js";
import { readNumber } from "#dist/spec/text/parse.js";

const double = new Float64Array(1);
const doubleBits = new BigUint64Array(double.buffer);

function run(format, op, words, rounding = "rne") {
  return operationNamed(formatNamed(format), op).apply(words, contextOf({ rounding }));
}

function wordOf(number) {
  double[0] = number;
  return doubleBits[0];
}

/** A binary64 function on host numbers. Operands given as bigints are its integers. */
function inDoubles(op, operands, rounding) {
  const words = operands.map((x) => (typeof x === "bigint" ? BigInt.asUintN(32, x) : wordOf(x)));
  const { word, flags } = run("binary64", op, words, rounding);
  doubleBits[0] = word;
  return [double[0], flags];
}

const { PI } = Math;
const HOST = {
  exp2: (x) => 2 ** x,
  exp10: (x) => 10 ** x,
  exp2m1: (x) => Math.expm1(x * Math.LN2),
  exp10m1: (x) => Math.expm1(x * Math.LN10),
  log2p1: (x) => Math.log1p(x) / Math.LN2,
  log10p1: (x) => Math.log1p(x) / Math.LN10,
  rsqrt: (x) => 1 / Math.sqrt(x),
  sinpi: (x) => Math.sin(PI * x),
  cospi: (x) => Math.cos(PI * x),
  tanpi: (x) => Math.tan(PI * x),
  asinpi: (x) => Math.asin(x) / PI,
  acospi: (x) => Math.acos(x) / PI,
  atanpi: (x) => Math.atan(x) / PI,
  atan2pi: (y, x) => Math.atan2(y, x) / PI,
};

describe("elementary functions in binary64", () => {
  const ofReals = Object.keys(FUNCTIONS).filter((name) => FUNCTIONS[name].integers === 0);

  it.each(ofReals)("%s is close to the host's, and its directed roundings are neighbours", (name) => {
    const random = seededRandom(3);
    for (let i = 0; i < 60; i++) {
      const draw = () => (random.word() / 2 ** 31 - 1) * 2 ** random.int(-8, 4);
      const operands = Array.from({ length: FUNCTIONS[name].reals }, draw);
      const expected = (HOST[name] ?? Math[name])(...operands);
      const [down, up] = ["rdn", "rup"].map((rounding) => inDoubles(name, operands, rounding)[0]);
      if (Number.isNaN(expected)) expect(down).toBeNaN();
      else {
        expect(Math.abs(down / expected - 1)).toBeLessThan(1e-11);
        expect(wordOf(up) - wordOf(down)).toBe(up > 0 ? 1n : -1n);
      }
    }
  });

  it.each([
    ["exp", [-Infinity], 0, 0],
    ["exp", [710], Infinity, OVERFLOW | INEXACT],
    ["exp", [-1e300], 0, UNDERFLOW | INEXACT],
    ["exp2", [-1074], 5e-324, 0],
    ["exp2", [-1075], 0, UNDERFLOW | INEXACT],
    ["exp10", [22], 1e22, 0],
    ["exp10", [23], 1e23, INEXACT],
    ["exp2m1", [53], 2 ** 53 - 1, 0],
    ["expm1", [-0], -0, 0],
    ["log", [-0], -Infinity, DIVIDE_BY_ZERO],
    ["log", [-1], NaN, INVALID],
    ["log1p", [-1], -Infinity, DIVIDE_BY_ZERO],
    ["log10", [1e22], 22, 0],
    ["log2p1", [-0.75], -2, 0],
    ["rsqrt", [-0], -Infinity, DIVIDE_BY_ZERO],
    ["cbrt", [-27], -3, 0],
    ["rootn", [-0, 2n], 0, 0],
    ["rootn", [-32, -5n], -0.5, 0],
    ["rootn", [2, 0n], NaN, INVALID],
    ["pown", [NaN, 0n], 1, 0],
    ["compoundn", [0.5, 3n], 3.375, 0],
    ["compoundn", [-2, 0n], NaN, INVALID],
    ["powRatio", [-8, 4n, 6n], 4, 0],
    ["powRatio", [-8, 1n, 2n], NaN, INVALID],
    ["pow", [1, NaN], 1, 0],
    ["pow", [-1, Infinity], 1, 0],
    ["pow", [-0, -3], -Infinity, DIVIDE_BY_ZERO],
    ["pow", [81, 0.75], 27, 0],
    ["pow", [2 ** 27 - 1, 2], 2 ** 54 - 2 ** 28, INEXACT],
    ["pow", [-3, 1e300], Infinity, OVERFLOW | INEXACT],
    ["hypot", [NaN, -Infinity], Infinity, 0],
    ["hypot", [3 * 2 ** 1020, 2 ** 1022], 5 * 2 ** 1020, 0],
    ["sin", [1e22], -0.8522008497671888, INEXACT],
    ["cos", [6381956970095103 * 2 ** 797], -4.687165924254628e-19, INEXACT],
    ["tan", [Infinity], NaN, INVALID],
    ["sinpi", [-3], -0, 0],
    ["cospi", [-1.5], 0, 0],
    ["tanpi", [1], -0, 0],
    ["tanpi", [1.5], -Infinity, DIVIDE_BY_ZERO],
    ["tanpi", [0.75], -1, 0],
    ["acospi", [-1], 1, 0],
    ["atan2", [-0, -0], -PI, INEXACT],
    ["atan2pi", [Infinity, -Infinity], 0.75, 0],
    ["atanh", [-1], -Infinity, DIVIDE_BY_ZERO],
  ])("%s of %s", (name, operands, value, flags) => {
    expect(inDoubles(name, operands)).toEqual([value, flags]);
  });

  it.each([
    ["exp", 5e-324, "rup", 1 + 2 ** -52],
    ["cos", 5e-324, "rtz", 1 - 2 ** -53],
    ["sin", 1e-323, "rtz", 5e-324],
    ["log1p", -5e-324, "rdn", -1e-323],
    ["tanh", 1e300, "rtz", 1 - 2 ** -53],
    ["expm1", -1e300, "rup", 2 ** -53 - 1],
    ["sinh", -1e300, "rtz", -Number.MAX_VALUE],
    ["exp", -1e300, "rup", 5e-324],
  ])("%s of %s stays on its side of the limit under %s", (name, x, rounding, value) => {
    expect(inDoubles(name, [x], rounding)[0]).toBe(value);
  });
});

describe("elementary functions in other formats", () => {
  const inDecimal = (op, x) => {
    const format = formatNamed("decimal64-bid");
    const { word, flags } = run(format.name, op, [format.quantize(finite(x), contextOf()).word]);
    return [showValue(format.decode(word)), flags];
  };

  it("rounds to decimal digits, and finds decimal exact cases", () => {
    expect(inDecimal("exp", rational(1n))).toEqual(["2.718281828459045", INEXACT]);
    expect(inDecimal("log10", rational(1n, 1000n))).toEqual(["-3", 0]);
    expect(inDecimal("cbrt", rational(27n, 1000n))).toEqual(["0.3", 0]);
  });

  it("saturates the exponential of the largest posit without building it", () => {
    const maxPos = (1n << 4095n) - 1n;
    expect(run("posit4096", "exp", [maxPos]).word).toBe(maxPos);
    expect(run("posit4096", "exp", [maxPos + 2n]).word).toBe(1n);
    expect(run("posit4096", "pow", [maxPos, maxPos]).word).toBe(maxPos);
  });

  it("gives NaR for a NaR operand, a pole or a missing limit", () => {
    for (const [op, ...words] of [
      ["pow", 0x80n, 0n],
      ["pow", 0n, 0n],
      ["log", 0n],
      ["atan2", 0n, 0n],
      ["acos", 0x41n],
    ]) {
      expect(run("posit8", op, words)).toEqual({ word: 0x80n, flags: 0 });
    }
  });
});

it.each([
  ["decimal-p7w6b300", "sin", ["1e-200"], "1.000000E-200"],
  ["decimal-p7w6bm50", "hypot", ["3e60", "4e60"], "5.000000E+60"],
])("%s %s is right although the range does not contain 1", (name, op, texts, wanted) => {
  const format = formatNamed(name);
  const words = texts.map((text) => readNumber(format, text, contextOf()).word);
  expect(format.show(run(name, op, words).word)).toBe(wanted);
});
