import { describe, expect, test } from "vitest";
import { seededRandom } from "#dist/checker/random.js";
import { limbCount, loadWord, storeWord } from "#dist/impl/batch.js";
import { wordBackends } from "#dist/impl/word/backend.js";
import { hardCases } from "#dist/refinements/cases/index.js";
import { contextOf, SATURATIONS, TININESS_RULES } from "#dist/spec/core/context.js";
import { ARITHMETIC } from "#dist/spec/core/format.js";
import { formatNamed } from "#dist/spec/formats.js";
import { ROUNDINGS } from "#dist/spec/numerics/rounding.js";
import { operationNamed } from "#dist/spec/operations.js";

const [word] = wordBackends;
const CASES = 100;

// Each limit of the kernels from both sides: precision 13, 15, 24 and 60, width 32, and the exponent's extremes.
const LAYOUTS = [
  ...[
    "e2m1fn",
    "e2m1-ieee",
    "e4m3fn",
    "e5m2fnuz",
    "binary16",
    "bfloat16",
    "e6m12-fn",
    "e6m13-ieee",
    "e5m14-fn",
    "e5m15-fnuz",
  ],
  ...["binary32", "e8m23-finite", "e8m23-fn-b3", "e7m24-ieee", "e2m29-fnuz", "e14m17-ieee", "e2m30-fn"],
  ...["e9m30-fnuz", "e11m31-ieee", "e3m32-finite", "e14m20-ieee", "binary64", "e11m52-finite", "e4m59-fn"],
  ...["e3m60-ieee", "e2m61-finite", "e2m61-ieee-b2", "e10m52-fnuz"],
];

function someContext(random, rounding) {
  return contextOf({
    rounding,
    tininess: random.pick(TININESS_RULES),
    saturate: random.pick(["none", ...SATURATIONS]),
    convention: random.pick(["x86", "x86", "arm", "riscv", "arm-default-nan"]),
  });
}

/** The first case on which the scalar or the batch call differs from the spec. */
function firstDifference(operation, context, random, count) {
  const kernel = word.kernel(operation, context);
  const draw = hardCases(operation);
  const cases = Array.from({ length: count }, () => draw(random));
  const limbs = limbCount(operation.format);
  const operands = operation.operands.map(() => new Uint32Array(count * limbs));
  for (const [i, words] of cases.entries()) {
    for (const [k, operand] of words.entries()) storeWord(operands[k], i, limbs, operand);
  }
  const resultLimbs = limbCount(operation.result);
  const results = new Uint32Array(count * resultLimbs);
  const flags = new Uint8Array(count);
  kernel.batch(operands, results, flags, count);
  for (const [i, words] of cases.entries()) {
    const expected = operation.apply(words, context);
    for (const got of [kernel.apply(words), { word: loadWord(results, i, resultLimbs), flags: flags[i] }]) {
      if (got.word === expected.word && got.flags === expected.flags) continue;
      return { op: operation.name, context, words: words.map((w) => w.toString(16)), got, expected };
    }
  }
  return undefined;
}

describe.each(LAYOUTS)("%s", (name) => {
  const format = formatNamed(name);
  const random = seededRandom(LAYOUTS.indexOf(name));
  const everyNth = (list, n) => list.filter((_, i) => (i + LAYOUTS.indexOf(name)) % n === 0);

  test("arithmetic equals the spec in every other mode", () => {
    for (const rounding of everyNth(ROUNDINGS, 2)) {
      const context = someContext(random, rounding);
      for (const op of ARITHMETIC) {
        expect(firstDifference(operationNamed(format, op), context, random, CASES)).toBeUndefined();
      }
    }
  });

  test("conversion to every fifth layout equals the spec", () => {
    for (const target of everyNth(LAYOUTS, 5)) {
      const context = someContext(random, random.pick(ROUNDINGS));
      expect(firstDifference(operationNamed(format, `to-${target}`), context, random, CASES)).toBeUndefined();
    }
  });
});

test("a batch longer than one run of the loop is complete", () => {
  const operation = operationNamed(formatNamed("binary32"), "add");
  expect(firstDifference(operation, contextOf(), seededRandom(1), 1500)).toBeUndefined();
});

test("the widest exponent field does not overflow the kernels' arithmetic", () => {
  for (const name of ["e24m7-ieee", "e24m39-fn"]) {
    for (const op of ["sqrt", "to-binary16"]) {
      const operation = operationNamed(formatNamed(name), op);
      expect(firstDifference(operation, contextOf(), seededRandom(2), 30)).toBeUndefined();
    }
  }
});

test("it leaves flushing, the x87's NaNs and wider words to other backends", () => {
  const add = (name) => operationNamed(formatNamed(name), "add");
  expect(word.supports(add("binary64"), contextOf())).toBe(true);
  expect(word.supports(add("e12m52-ieee"), contextOf())).toBe(false);
  for (const changes of [{ flushInputs: true }, { flushOutputs: true }, { convention: "x87" }]) {
    expect(word.supports(add("binary32"), contextOf(changes))).toBe(false);
  }
});
