import { describe, expect, test } from "vitest";
import { big, float64, int } from "#dist/checker/domain.js";
import { and, eq, not } from "#dist/checker/ir/logic.js";
import { cone, constant } from "#dist/checker/ir/term.js";
import { Solver } from "#dist/checker/smt/solvers/solver.js";
import { compare, edgesIn, generated, LOWERINGS, lift } from "./support/compare.js";
import { compile } from "./support/programs.js";

const [DOUBLE, WORD, BIG] = [float64(), int(-(2 ** 31), 2 ** 32 - 1), big(-(2n ** 63n), 2n ** 63n - 1n)];
const COMPARISONS = ["<", "<=", ">", ">=", "==", "!=", "===", "!=="].map((operator) => `x ${operator} y`);
const ARITHMETIC = ["+", "-", "*", "/", "%", "&", "|", "^"].map((operator) => `x ${operator} y`);
const calls = (owner, names, args) => names.split(" ").map((name) => `${owner}${name}(${args})`);
const stored = (array) => `(${array}[0] = x, ${array}[0])`;

const OF_TWO_NUMBERS = [
  ...[...ARITHMETIC, ...COMPARISONS, "x << y", "x >> y", "x >>> y", "x && y", "x || y", "Object.is(x, y)"],
  ...calls("Math.", "min max imul", "x, y"),
  ...calls("Math.", "floor ceil trunc round", "x / y"),
];
const OF_ONE_NUMBER = [
  ...[
    "-x",
    "+x",
    "~x",
    "!x",
    "x++",
    "--x",
    "BigInt(x)",
    "Boolean(x)",
    "isNaN(x)",
    "isFinite(x)",
    "x % 8",
    "x / 4",
  ],
  ...calls("Math.", "abs sign sqrt fround floor ceil trunc round clz32", "x"),
  ...calls("Number.", "isNaN isFinite isInteger isSafeInteger", "x"),
  ...["bytes", "shorts", "words", "singles", "doubles"].map(stored),
  ...[
    "TABLE[x]",
    "HALVES[x]",
    "x !== x ? 0 : (singles[0] = x, words[0])",
    "(view.setFloat64(0, x), view.getFloat64(0))",
  ],
  "x !== x ? 0n : (view.setFloat64(0, x, true), view.getBigInt64(0, true))",
];
const OF_ARRAYS = [
  "[x, y, 3].map((v, i) => v + i).reduce((sum, v) => sum ^ v)",
  "[x, y].some((v) => v < 0) + 2 * [x, y].every((v) => v > 2) + 4 * [1, x].includes(y)",
  "[3, x, y].indexOf(y) + 4 * [x, y].findIndex((v) => v > 31)",
  "Uint8Array.of(x, y, 3).slice(1).at(-2) + new Int8Array([x, y]).subarray(1)[0]",
  "new Array(4).fill(1).fill(x, y & 3, -1)[2]",
  "((list) => (list.set([x, y], 1), list[2] + list.length))(new Uint16Array(3))",
  "((list) => (x > y && list.push(x), list.push(y), list[0] + list.length))([])",
  "Array.from({ length: 3 }, (_, i) => x >> i)[y & 3]",
  "({ ...{ p: x, q: 1 }, q: y }).q + Object.values({ p: x })[0] + (x & 1 ? { r: 2 } : undefined)?.r",
  "Math.max.apply(null, [x, y]) + Math.min.call(null, ...[x, y])",
];

const SUITES = [
  ["doubles", [DOUBLE, DOUBLE], OF_TWO_NUMBERS],
  ["a double", [DOUBLE], OF_ONE_NUMBER],
  [
    "words",
    [WORD, WORD],
    [...OF_TWO_NUMBERS, ...OF_ARRAYS, "(x & 255) ** 2", "10 ** (y & 15)", "(-1) ** (x & 1)"],
  ],
  ["a word", [WORD], [...OF_ONE_NUMBER, "x.toString(2).length", "(words[0] = x, singles[0])"]],
  ["bigints", [BIG, BIG], [...ARITHMETIC, ...COMPARISONS, "x && y"]],
  ["a bigint and a count", [BIG, big(-70n, 70n)], ["x << y", "x >> y", "2n ** y", "3n ** y"]],
  ["a bigint and a double", [BIG, DOUBLE], [...COMPARISONS, "x + y"]],
  [
    "a bigint",
    [BIG],
    [
      "-x",
      "~x",
      "+x",
      "x ** 2n",
      "Number(x)",
      "Number(x << 990n)",
      "x.toString(2).length",
      "x.toString(16).length",
    ].concat(calls("BigInt.", "asIntN asUintN", "33, x")),
  ],
];

function combinations([first, ...rest]) {
  return first === undefined
    ? [[]]
    : edgesIn(first).flatMap((x) => combinations(rest).map((others) => [x, ...others]));
}

describe.each(SUITES)("on %s", (_, domains, expressions) => {
  const functions = compile(expressions.map((expression) => `(x, y) => ${expression}`));
  test.each(expressions.map((expression, i) => [expression, functions[i]]))(
    "%s is as Node computes it",
    (_, fn) => {
      const cases = combinations(domains);
      const { compared, differences } = compare(fn, domains, cases.toReversed(), 3);
      expect(differences).toEqual([]);
      expect(compared).toBe(cases.length);
    },
  );
});

test("every power of two is as Node computes it", () => {
  const cases = Array.from({ length: 2201 }, (_, i) => [i - 1100]);
  for (const fn of compile(["(x) => 2 ** x", "(x) => Math.pow(0.5, x)"])) {
    expect(compare(fn, [int(-1100, 1100)], cases, 3)).toEqual({ compared: cases.length, differences: [] });
  }
});

describe("generated programs", () => {
  test("agree with Node, as terms and in each lowering", () => {
    const outcomes = generated(0, 250, 8).map(({ fn, domains, cases }) => compare(fn, domains, cases, 2));
    expect(outcomes.flatMap(({ differences }) => differences)).toEqual([]);
    expect(outcomes.reduce((sum, { compared }) => sum + compared, 0)).toBeGreaterThan(1900);
  });

  test.each(Object.keys(LOWERINGS))("have no other result in Z3, as %s", async (name) => {
    const solver = new Solver({ timeoutSeconds: 600 });
    const small = generated(400, 40, 1).filter(
      ({ fn, domains }) => cone([lift(fn, domains).goal]).length < 25,
    );
    expect(small.length).toBeGreaterThan(10);
    for (const { fn, domains, cases } of small) {
      const { goal, at } = lift(fn, domains);
      const { value } = at(cases[0]);
      const fixed = cone([goal]).flatMap((term) =>
        term.op === "variable" ? [eq(term, constant(value(term)))] : [],
      );
      expect(await solver.find(and(...fixed, not(goal)), 20, LOWERINGS[name]), `${fn}`).toBe("never");
    }
  });

  test("show a fault planted in a lowering", () => {
    const faulty = (goal) => {
      const query = LOWERINGS["bit-vectors"](goal);
      return { ...query, text: query.text.replaceAll("bvashr", "bvlshr") };
    };
    const outcomes = generated(0, 60, 8).map(({ fn, domains, cases }) =>
      compare(fn, domains, cases, 8, { faulty }),
    );
    expect(outcomes.flatMap(({ differences }) => differences)).not.toEqual([]);
  });
});
