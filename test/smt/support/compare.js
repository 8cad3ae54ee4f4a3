// Compares a function's lifted form, and each lowering of it, with what Node computes.
import { big, float64, int } from "#dist/checker/domain.js";
import { evaluator } from "#dist/checker/ir/evaluate.js";
import { and, eq, or } from "#dist/checker/ir/logic.js";
import { cone, forgetTerms, variable } from "#dist/checker/ir/term.js";
import { unknownIn } from "#dist/checker/lift/hints/unknowns.js";
import { call } from "#dist/checker/lift/interpret/calls.js";
import { Lifter } from "#dist/checker/lift/lifter.js";
import { concrete, termsIn } from "#dist/checker/lift/probes.js";
import { optionsOf } from "#dist/checker/lift/values.js";
import { seededRandom } from "#dist/checker/random.js";
import { asBitVectors } from "#dist/checker/smt/lowering/bitvectors.js";
import { asIntegers } from "#dist/checker/smt/lowering/integers.js";
import { compile, programText } from "./programs.js";
import { interpret } from "./smtlib.js";

export const LOWERINGS = { "bit-vectors": asBitVectors, integers: asIntegers };
const THREW = Symbol("threw");

export const EDGES = [
  ...[
    0,
    1,
    2,
    3,
    31,
    32,
    33,
    255,
    65536,
    2 ** 24 + 1,
    2 ** 31 - 1,
    2 ** 31,
    2 ** 32 - 1,
    2 ** 32,
    2 ** 52 + 1,
  ],
  ...[2 ** 53 - 1, 2 ** 53, 2 ** 53 + 2, 2 ** 64, 0.1, 0.5, 0.49999999999999994, 1.5, 2.5, 1 + 2 ** -52],
  ...[2 ** -149, 2 ** -150, 2 ** 128 - 2 ** 103, 2 ** -1022, 5e-324, 1.5e-323, Number.MAX_VALUE, Infinity],
].flatMap((x) => [x, -x, NaN].slice(0, x === 0 ? 3 : 2));
export const BIG_EDGES = [0n, 1n, 2n, 3n, 255n, 2n ** 32n, 2n ** 53n + 1n, 2n ** 63n - 1n].flatMap((x) => [
  x,
  -x - 1n,
]);

export function edgesIn(domain) {
  if (domain.kind === "float64") return EDGES;
  const listed =
    domain.kind === "big" ? BIG_EDGES : EDGES.filter((x) => Number.isInteger(x) && !Object.is(x, -0));
  return [...new Set([domain.lo, domain.hi, ...listed.filter((x) => x >= domain.lo && x <= domain.hi)])];
}

function run(fn, args) {
  try {
    return fn(...args);
  } catch {
    return THREW;
  }
}

/** `goal` is true where each of the result's terms equals its variable in `outputs`. */
export function lift(fn, domains) {
  forgetTerms();
  const lifter = new Lifter({}, {});
  const inputs = domains.map((domain, i) => unknownIn(`x${i}`, domain));
  const args = inputs.map(({ value }) => value);
  const options = optionsOf(lifter.attempt(() => call(lifter, fn, undefined, args))?.value);
  const [throws, stops] = [or(...lifter.throws), or(...lifter.limits.map(({ reached }) => reached))];
  const terms = [throws, ...options.flatMap(({ guard, value }) => [guard, ...termsIn(value)])];
  const outputs = terms.map((term) => variable("out", term, term));
  const goal = and(...terms.map((term, i) => eq(term, outputs[i])));
  const all = cone([goal]);
  const evaluate = evaluator([stops, goal, ...terms]);
  return {
    goal,
    /** Undefined where the lifter stopped short. */
    at(given) {
      const value = evaluate(new Map(inputs.map(({ term, encode }, i) => [term, encode(given[i])])));
      if (value(stops) === 1n) return undefined;
      const outside = all.find((term) => value(term) < term.lo || value(term) > term.hi);
      if (outside !== undefined) throw new RangeError(`A ${outside.op} is outside its range.`);
      const taken = options.find(({ guard }) => value(guard) === 1n);
      return { value, result: value(throws) === 1n ? THREW : concrete(taken.value, value) };
    },
  };
}

/** The differences on `cases`, the first `lowered` of which also go through each lowering, and how many were compared. */
export function compare(fn, domains, cases, lowered, lowerings = LOWERINGS) {
  const lifted = lift(fn, domains);
  const queries = Object.entries(lowerings).map(([name, lower]) => [name, interpret(lower(lifted.goal))]);
  const differences = [];
  let compared = 0;
  for (const args of cases) {
    const found = lifted.at(args);
    if (found === undefined) continue;
    const expected = run(fn, args);
    const wrong =
      compared++ < lowered ? queries.filter(([, holds]) => !holds(found.value)).map(([name]) => name) : [];
    if (!Object.is(found.result, expected)) wrong.push("terms");
    if (wrong.length > 0) differences.push({ program: `${fn}`, args, expected, got: found.result, wrong });
  }
  return { compared, differences };
}

const NUMBERS = [
  int(0, 2 ** 32 - 1),
  int(-(2 ** 31), 2 ** 31 - 1),
  int(0, 255),
  int(-40, 40),
  int(0, 2 ** 16),
];
const WIDE_NUMBERS = [float64(), int(-(2 ** 53) + 1, 2 ** 53 - 1)];
const BIGINTS = [big(0n, 2n ** 64n - 1n), big(-(2n ** 31n), 2n ** 31n), big(0n, 1023n)];

function member(domain, random) {
  if (random.bool()) return random.pick(edgesIn(domain));
  if (domain.kind === "float64") return (random.word() + random.word() / 2 ** 32) * 2 ** random.int(-70, 30);
  const code = BigInt(domain.lo) + (random.bits(70) % (BigInt(domain.hi) - BigInt(domain.lo) + 1n));
  return domain.kind === "big" ? code : Number(code);
}

/** Programs number `first` onward, each with domains and inputs for it. */
export function generated(first, count, inputs) {
  const seeds = Array.from({ length: count }, (_, i) => first + i);
  return compile(seeds.map(programText)).map((fn, i) => {
    const random = seededRandom(-seeds[i] - 1);
    const number = () => random.pick(random.int(0, 15) === 0 ? WIDE_NUMBERS : NUMBERS);
    const domains = [number(), number(), random.pick(BIGINTS)];
    return {
      fn,
      domains,
      cases: Array.from({ length: inputs }, () => domains.map((domain) => member(domain, random))),
    };
  });
}
