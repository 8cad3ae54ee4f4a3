import { describe, expect, test } from "vitest";
import { seededRandom } from "#dist/checker/random.js";
import { p3109Word } from "#dist/impl/p3109/backend.js";
import { tableBackends } from "#dist/impl/table/backend.js";
import { codebookFormat, TIE_RULES } from "#dist/spec/codes/codebook.js";
import { CONVENTIONS, contextOf, SATURATIONS, TININESS_RULES } from "#dist/spec/core/context.js";
import { ARITHMETIC } from "#dist/spec/core/format.js";
import { finite, infinity, quietNaN } from "#dist/spec/core/value.js";
import { formatNamed } from "#dist/spec/formats.js";
import { rational } from "#dist/spec/numerics/exact.js";
import { operationNamed } from "#dist/spec/operations.js";
import { p3109Names } from "#dist/spec/p3109/format.js";

const [table] = tableBackends;

function anyContext(random, { roundings }, maxRandomBits) {
  const bits = random.int(1, maxRandomBits);
  return contextOf({
    rounding: random.pick(roundings),
    random: { bits, value: random.runs(bits) },
    tininess: random.pick(TININESS_RULES),
    saturate: random.pick(SATURATIONS),
    convention: random.pick(CONVENTIONS),
    flushInputs: random.int(0, 5) === 0,
    flushOutputs: random.int(0, 5) === 0,
  });
}

/** Compares a backend with the spec in random contexts, and returns how many cases it ran. */
function compare(backend, format, name, { contexts = 4, cases = 60, maxRandomBits = 4 } = {}) {
  const operation = operationNamed(format, name);
  const random = seededRandom(
    [...`${format.name}${name}`].reduce((h, c) => (h * 31 + c.charCodeAt(0)) >>> 0, 0),
  );
  let ran = 0;
  for (let k = 0; k < contexts; k++) {
    const context = anyContext(random, operation.result, maxRandomBits);
    if (!backend.supports(operation, context)) continue;
    const kernel = backend.kernel(operation, context);
    for (let i = 0; i < cases; i++, ran++) {
      const words = operation.operands.map(({ width }) =>
        random.bool() ? random.bits(width) : random.runs(width),
      );
      const [got, wanted] = [kernel.apply(words), operation.apply(words, context)];
      if (got.word !== wanted.word || got.flags !== wanted.flags) {
        expect({ name, words, context, ...got }).toEqual({ name, words, context, ...wanted });
      }
    }
  }
  return ran;
}

describe("table", () => {
  const binary = ["e2m1fn", "e2m1-ieee", "e2m2-fn", "e2m3-fnuz", "e3m2-ieee-b1", "e2m3-ieee", "e4m1-finite"];
  const others = ["posit2", "posit3", "posit6", "fixed5f2", "ufixed4d1", "log5b2", "log5b3over2"];
  test.each([...binary, ...others, ...p3109Names(3), "binary6p1se", "binary6p3ue"])(
    "equals the spec on %s",
    (name) => {
      for (const op of [...ARITHMETIC, "to-e8m0", "to-e2m2-ieee", "mul-with-e2m1fn-to-binary5p2se"]) {
        expect(compare(table, formatNamed(name), op)).toBeGreaterThan(0);
      }
    },
  );

  test.each(["e5m2", "e4m3fn", "posit8", "binary8p1uf", "e8m0"])(
    "equals the spec at eight bits, on %s",
    (name) => {
      for (const op of ARITHMETIC) {
        expect(
          compare(table, formatNamed(name), op, { contexts: op === "fma" ? 1 : 6, cases: 300 }),
        ).toBeGreaterThan(0);
      }
      for (const source of ["binary16", "bfloat16", "posit16"]) {
        expect(compare(table, formatNamed(source), `to-${name}`, { cases: 300 })).toBeGreaterThan(0);
      }
    },
  );

  const fractions = [[2n], [-1n], [1n, 9n], [1n, 3n], [2n]].map((parts) => finite(rational(...parts)));
  const values = [...fractions, quietNaN(), infinity(false), finite(rational(-3n))];
  const thirds = ({ below, above, num, den }) => (3n * num > den ? above : below);
  test.each([...TIE_RULES.map((ties) => ({ ties })), { ties: "up", round: thirds }])(
    "equals the spec on an uneven codebook with ties $ties",
    (rule) => {
      const format = codebookFormat("uneven", "codebook", { values, ...rule });
      for (const op of ARITHMETIC) expect(compare(table, format, op, { contexts: 12 })).toBeGreaterThan(0);
    },
  );

  test("leaves alone what it cannot tabulate", () => {
    const supports = (format, op, rounding = "rne") =>
      table.supports(operationNamed(formatNamed(format), op), contextOf({ rounding }));
    expect(supports("e4m3fn", "add")).toBe(true);
    expect(supports("e4m4-ieee", "add")).toBe(false);
    expect(supports("binary32", "to-e4m3fn")).toBe(false);
    expect(supports("binary8p4se", "add", "sra")).toBe(false);
    expect(supports("fixed8f4-wrap", "add")).toBe(false);
  });
});

describe("P3109 word kernels", () => {
  const wide = [
    "binary8p4se",
    "binary12p7uf",
    "binary16p1ue",
    "binary16p11se",
    "binary32p24sf",
    "binary32p20ue",
  ];
  test.each([...p3109Names(3), ...wide])("equal the spec on %s", (name) => {
    const format = formatNamed(name);
    // An exact sum in the spec is as long as the exponent range.
    const cases = format.layout.exponentBits > 16 ? 3 : 60;
    for (const op of [...ARITHMETIC, "random3-add", "random3-div", "fma-with-e5m2-with-binary32"]) {
      const ran = compare(p3109Word, format, op, { cases, maxRandomBits: op === "sqrt" ? 4 : 32 });
      if (format.width <= 16) expect(ran).toBeGreaterThan(0);
    }
    for (const source of ["binary32", "binary64", "e4m3fnuz", "e4m3fn", "binary16p11se"]) {
      expect(compare(p3109Word, formatNamed(source), `random32-to-${name}`)).toBeGreaterThan(0);
    }
  });
});
