import { describe, expect, test } from "vitest";
import { seededRandom } from "#dist/checker/random.js";
import { allBackends } from "#dist/impl/backends.js";
import { longDivider, longRootExtractor } from "#dist/impl/integer/longhand.js";
import { limbKernel } from "#dist/impl/limb/kernel.js";
import { checkedMethods } from "#dist/impl/two-word/checked.js";
import { hardCases } from "#dist/refinements/cases/index.js";
import { CONVENTIONS, contextOf, SATURATIONS, TININESS_RULES } from "#dist/spec/core/context.js";
import { ARITHMETIC } from "#dist/spec/core/format.js";
import { formatNamed } from "#dist/spec/formats.js";
import { ROUNDINGS } from "#dist/spec/numerics/rounding.js";
import { operationNamed } from "#dist/spec/operations.js";

const backendNamed = (name) => allBackends().find((known) => known.name === name);
const operationOf = (format, op) => operationNamed(formatNamed(format), op);

function differences(kernel, operation, context, random, count) {
  const draw = hardCases(operation);
  return Array.from({ length: count }, () => draw(random)).filter((words) => {
    const got = kernel.apply(words);
    const expected = operation.apply(words, context);
    return got.word !== expected.word || got.flags !== expected.flags;
  });
}

function anyContext(random) {
  return contextOf({
    rounding: random.pick(ROUNDINGS),
    tininess: random.pick(TININESS_RULES),
    saturate: random.pick(SATURATIONS),
    convention: random.pick(CONVENTIONS),
    flushInputs: random.int(0, 3) === 0,
    flushOutputs: random.int(0, 3) === 0,
  });
}

describe("in any context, each backend equals the spec", () => {
  test.each([
    ["two-word", ["e2m65-ieee", "e2m93-ieee", "e8m96-ieee", "e3m124-ieee", "e2m125-ieee", "e9m126-ieee-b7"]],
    ["limb", ["e12m116-ieee", "e2m157-ieee", "e7m159-ieee", "e8m160-ieee", "e6m1100-ieee"]],
    ["bigint", ["e2m1fn", "e4m3fnuz", "e5m24-fn", "e12m60-finite", "e7m90-fnuz", "e9m300-ieee-b100"]],
  ])("%s", (name, formats) => {
    const random = seededRandom(1);
    for (const format of formats) {
      for (const op of [...ARITHMETIC, "to-binary16", "to-e10m70-ieee", "to-e12m200-ieee"]) {
        const operation = operationOf(format, op);
        for (const context of [anyContext(random), anyContext(random)]) {
          if (op.startsWith("to-") && !backendNamed(name).supports(operation, context)) continue;
          const kernel = backendNamed(name).kernel(operation, context);
          const wrong = differences(kernel, operation, context, random, 100);
          expect(wrong, `${format} ${op} ${JSON.stringify(context)}`).toEqual([]);
        }
      }
    }
  });
});

describe("a wrong proposer", () => {
  const SPOILERS = {
    "a quotient one too high": (result) => result[0]++,
    "a wrong leading limb": (result) => result[result.length - 1]--,
    "a remainder of zero": (_, remainder) => remainder.fill(0),
    "all ones": (result, remainder) => [result.fill(-1), remainder.fill(-1)],
  };
  const spoiled = (spoil) => {
    const wrap = (method) => (count) => {
      const propose = method(count);
      return (...limbs) => {
        propose(...limbs);
        spoil(limbs.at(-2), limbs.at(-1));
      };
    };
    return { divider: wrap(longDivider), rootExtractor: wrap(longRootExtractor) };
  };

  test.each(Object.keys(SPOILERS))("that gives %s is repaired, and shows without the check", (fault) => {
    const context = contextOf({ rounding: "rup" });
    for (const operation of [operationOf("binary128", "div"), operationOf("binary128", "sqrt")]) {
      const wrongWith = (methods) =>
        differences(limbKernel(operation, context, methods), operation, context, seededRandom(2), 300);
      expect(wrongWith(checkedMethods(spoiled(SPOILERS[fault])))).toEqual([]);
      expect(wrongWith(spoiled(SPOILERS[fault]))).not.toEqual([]);
    }
  });
});

test.each([
  ["two-word", "binary128"],
  ["limb", "binary256"],
  ["bigint", "binary256"],
])("%s counts what it declines, and declines no finite sum", (name, format) => {
  const { maxFinite } = formatNamed(format).layout;
  const kernel = backendNamed(name).kernel(operationOf(format, "sub"), contextOf({ rounding: "rtz" }));
  expect(kernel.apply([maxFinite, 1n])).toEqual({ word: maxFinite - 1n, flags: 1 });
  expect(kernel.declined()).toBe(0);
  expect(kernel.apply([maxFinite + 1n, 1n])).toEqual({ word: maxFinite + 1n, flags: 0 });
  expect(kernel.declined()).toBe(1);
});

test("eligibility follows the descriptor", () => {
  const able = (format, op, changes) =>
    ["two-word", "limb", "bigint"].filter((name) =>
      backendNamed(name).supports(operationOf(format, op), contextOf(changes)),
    );
  expect(able("e15m64-ieee", "add")).toEqual(["bigint"]);
  expect(able("e15m65-ieee", "add")).toEqual(["two-word", "bigint"]);
  expect(able("e15m126-ieee", "div")).toEqual(["two-word", "limb", "bigint"]);
  expect(able("e15m127-ieee", "div")).toEqual(["limb", "bigint"]);
  expect(able("binary16", "to-binary128")).toEqual(["two-word", "bigint"]);
  expect(able("binary128", "to-e4m3fn")).toEqual(["bigint"]);
  expect(able("binary128", "to-posit32")).toEqual([]);
  expect(able("binary128", "add", { rounding: "sra" })).toEqual([]);
});
