import { bits } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { formatsOf } from "../../refinements/selection.ts";
import { order } from "../../spec/core/arithmetic.ts";
import type { Format } from "../../spec/core/format.ts";
import {
  abs,
  compare,
  type Exact,
  equal,
  negate,
  ONE,
  parts,
  rational,
  signOf,
  sub,
} from "../../spec/numerics/exact.ts";
import { isPosit } from "../../spec/posit/format.ts";
import { wordOf } from "../operations/instances.ts";

const name = "posit-functions";
const statement =
  "Posits compare by value, with NaR below all others. next and prior step through that order and wrap. " +
  "negate, abs, sign, floor, ceil and nearestInt are exact, and keep NaR.";

const FORMATS = { quick: ["posit5"], full: ["posit2", "posit3", "posit7", "posit16", "posit64"] };
const ENUMERATED_WIDTH = 8;
const HALF = rational(1n, 2n);

const COMPARISONS: Readonly<Record<string, readonly number[]>> = {
  ...{ eq: [0], ne: [-1, 1], lt: [-1] },
  ...{ le: [-1, 0], gt: [1], ge: [0, 1] },
};

const isWhole = (y: Exact): boolean => parts(y).rest === 0n;
const isFraction = (gap: Exact): boolean => signOf(gap) >= 0 && compare(gap, ONE) < 0;

/** Whether y is the function's value at x. */
const FUNCTIONS: Readonly<Record<string, (x: Exact, y: Exact) => boolean>> = {
  negate: (x, y) => equal(y, negate(x)),
  abs: (x, y) => equal(y, abs(x)),
  sign: (x, y) => equal(y, rational(BigInt(signOf(x)))),
  floor: (x, y) => isWhole(y) && isFraction(sub(x, y)),
  ceil: (x, y) => isWhole(y) && isFraction(sub(y, x)),
  nearestInt: (x, y) => isWhole(y) && compare(abs(sub(x, y)), HALF) <= (parts(y).whole % 2n === 0n ? 0 : -1),
};

function lawsOf(format: Format): Theorem {
  const run = (op: string, ...words: bigint[]): bigint => wordOf(format, op)(...words);
  const isNaR = (word: bigint): boolean => format.decode(word).kind === "nan";
  const rank = (a: bigint, b: bigint): number =>
    order(format.decode(a), format.decode(b)) ?? Number(isNaR(b)) - Number(isNaR(a));
  const isValueOf = (op: string, a: bigint): boolean => {
    const [x, y] = [format.decode(a), format.decode(run(op, a))];
    return x.kind === "finite" && y.kind === "finite" ? FUNCTIONS[op](x, y) : x.kind === y.kind;
  };
  return theorem({
    name,
    statement,
    forall: { a: bits(format.width), b: bits(format.width) },
    holds: ({ a, b }) => {
      const next = run("next", a);
      const steps = rank(a, b) < 0 ? rank(a, next) < 0 && rank(next, b) <= 0 : next !== a;
      return (
        Object.entries(COMPARISONS).every(
          ([op, ranks]) => run(op, a, b) === BigInt(ranks.includes(rank(a, b))),
        ) &&
        steps &&
        run("prior", next) === a &&
        Object.keys(FUNCTIONS).every((op) => isValueOf(op, a))
      );
    },
    samples: 500,
  });
}

export const positFunctions = suite({
  name,
  statement,
  obligations: (selection) =>
    formatsOf(selection, FORMATS, isPosit).map((format) => ({
      format: format.name,
      engine: format.width <= ENUMERATED_WIDTH ? "exhaustive" : "random",
      build: () => lawsOf(format),
    })),
});
