import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hardCases as arbitrary } from "#dist/api/audit.js";
import { seededRandom } from "#dist/checker/random.js";
import { inverse, modularRoot } from "#dist/refinements/cases/digits.js";
import { edgeCases, hardCases } from "#dist/refinements/cases/index.js";
import { terrainOf } from "#dist/refinements/cases/terrain.js";
import { exactResult } from "#dist/refinements/explain/exact-result.js";
import { place } from "#dist/refinements/explain/placement.js";
import { contextOf } from "#dist/spec/core/context.js";
import { formatNamed } from "#dist/spec/formats.js";
import * as exact from "#dist/spec/numerics/exact.js";
import { operationNamed, operationNames } from "#dist/spec/operations.js";

const operationOf = (format, op) => operationNamed(formatNamed(format), op);

function drawn(operation, count, seed = 1) {
  const [draw, random] = [hardCases(operation), seededRandom(seed)];
  return Array.from({ length: count }, () => draw(random));
}

/** "tie", or "above" or "below" for an exact result within 2^-depth ulp of one. */
function closeness(operation, words, depth) {
  const { value } = exactResult(operation, words, contextOf());
  if (value.kind !== "finite") return undefined;
  const { below, above, threshold } = place(operation.result, value, contextOf());
  if (threshold === undefined) return undefined;
  const miss = exact.sub(exact.abs(value), exact.abs(threshold));
  if (miss.num === 0n) return "tie";
  const isClose = exact.floorLog2(exact.sub(above.value, below.value)) - exact.floorLog2(miss) > depth;
  return isClose ? (miss.negative ? "below" : "above") : undefined;
}

test.each([
  ["binary32", { lowest: -149, fullFrom: -126, fullTo: 127, highest: 127, precision: 24, signed: true }],
  ["e4m3fn", { lowest: -9, fullFrom: -6, highest: 8, precision: 4 }],
  ["posit32", { lowest: -120, fullFrom: -4, fullTo: 3, highest: 120, precision: 28 }],
  ["decimal64-dpd", { radix: 10, lowest: -398, fullFrom: -383, highest: 384, precision: 16 }],
  ["extf80", { lowest: -16445, fullFrom: -16382, highest: 16383, precision: 64 }],
  ["ui64", { lowest: 0, highest: 63, precision: 64, signed: false }],
])("the number line of %s is found by probing", (name, shape) => {
  expect(terrainOf(formatNamed(name))).toMatchObject(shape);
});

test("modular inverses and roots are right in both radices", () => {
  const inputs = [
    fc.constantFrom(2, 10),
    fc.integer({ min: 1, max: 90 }),
    fc.bigInt(-(2n ** 70n), 2n ** 70n),
  ];
  const holds = (radix, count, k) => {
    const modulus = BigInt(radix) ** BigInt(count);
    const [n, square] = [10n * k * k + 3n, 400n * k + 1n];
    expect((n * inverse(n, radix, count) - 1n) % modulus).toBe(0n);
    expect((modularRoot(square, radix, count) ** 2n - square) % (4n * modulus)).toBe(0n);
  };
  fc.assert(fc.property(...inputs, holds), { seed: 1 });
});

describe.each([
  ["binary32", 18],
  ["e9m150-ieee", 110],
  ["posit64", 30],
  ["decimal64-bid", 36],
])("in %s, a few hundred cases come within 2^-%i ulp of a tie", (format, depth) => {
  test.each(["add", "sub", "mul", "div", "sqrt", "fma"])("from both sides in %s", (op) => {
    const operation = operationOf(format, op);
    const seen = new Set(drawn(operation, 600).map((words) => closeness(operation, words, depth)));
    expect([...seen]).toEqual(
      expect.arrayContaining(op === "sqrt" ? ["above", "below"] : ["above", "below", "tie"]),
    );
  });
});

test.each(["mul", "fma", "to-binary16"])("binary64 %s meets the cases where tininess rules differ", (op) => {
  const operation = operationOf("binary64", op);
  const flags = (words, tininess) => operation.apply(words, contextOf({ tininess })).flags;
  expect(drawn(operation, 1000).some((words) => flags(words, "before") !== flags(words, "after"))).toBe(true);
});

test("decimal cases include other members of a cohort, and non-canonical words", () => {
  const format = formatNamed("decimal32-dpd");
  const words = drawn(operationOf(format.name, "add"), 1000).flat();
  const coefficients = words.map((word) => format.datum(word).coefficient);
  expect(coefficients).toEqual(expect.arrayContaining([1n, 1000n, 1_000_000n]));
  expect(words.some((word) => format.encode(format.datum(word)) !== word)).toBe(true);
});

test("edge cases hold the NaN kinds, the overflow threshold and the limits of an integer", () => {
  const toHalf = edgeCases(operationOf("binary32", "to-binary16")).flat();
  expect(toHalf).toEqual(
    expect.arrayContaining([0x7f800001n, 0xffc00000n, 0x477fefffn, 0x477ff000n, 0x33000000n, 0x33000001n]),
  );
  const toInteger = edgeCases(operationOf("binary64", "to-i32")).flat();
  expect(toInteger).toEqual(
    expect.arrayContaining([0x41dfffffffe00000n, 0x41e0000000000000n, 0xc1e0000000100000n]),
  );
});

test.each([
  "e2m1fn",
  "e11m1-ieee",
  "extf80",
  "posit2",
  "posit16",
  "decimal32-bid",
  "binary8p1ue",
  "e8m0",
  "fixed16f8",
  "log12b2",
  "i32",
  "mxfp4",
])("every operation of %s gets words of its operands' formats", (name) => {
  for (const op of [
    ...operationNames(formatNamed(name)),
    ...(name === "mxfp4" ? [] : ["to-binary16", "to-i32"]),
  ]) {
    const operation = operationOf(name, op);
    const isCase = (words) =>
      words.length === operation.operands.length &&
      words.every((word, k) => word >> BigInt(operation.operands[k].width) === 0n);
    expect([...edgeCases(operation), ...drawn(operation, 20)].every(isCase), op).toBe(true);
  }
});

test("the seed decides the cases", () => {
  const operation = operationOf("binary64", "fma");
  expect(drawn(operation, 50, 7)).toEqual(drawn(operation, 50, 7));
  expect(drawn(operation, 50, 7)).not.toEqual(drawn(operation, 50, 8));
});

test("the arbitrary finds a fault that uniform operands do not", () => {
  const fma = operationOf("binary32", "fma");
  const viaDouble = (words) => {
    const [a, b, c] = new Float32Array(Uint32Array.from(words, Number).buffer);
    return Math.fround(a * b + c);
  };
  const agrees = (words) =>
    Object.is(
      viaDouble(words),
      new Float32Array(Uint32Array.of(Number(fma.apply(words, contextOf()).word)).buffer)[0],
    );
  const uniform = fc.array(fc.noBias(fc.bigInt(0n, 2n ** 32n - 1n)), { minLength: 3, maxLength: 3 });
  expect(fc.check(fc.property(uniform, agrees), { seed: 1, numRuns: 2000 }).failed).toBe(false);
  expect(fc.check(fc.property(arbitrary("f32", "fma"), agrees), { seed: 1, numRuns: 2000 }).failed).toBe(
    true,
  );
});
