import { int } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { formatsOf } from "../../refinements/selection.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { finite } from "../../spec/core/value.ts";
import { formatNamed } from "../../spec/formats.ts";
import {
  abs,
  add,
  compare,
  div,
  type Exact,
  mul,
  negate,
  ONE,
  rational,
  scale,
  sub,
} from "../../spec/numerics/exact.ts";
import { operationNamed } from "../../spec/operations.ts";
import { nearestWord, onFunctions } from "./instances.ts";

const FORMAT = "binary256";

/** Of the format's 237 bits. The rest allow for rounded operands and for cancellation. */
const AGREED_BITS = 200;

const name = "elementary-identities";
const statement = `In ${FORMAT}, identities tie every elementary function to the power series of exp and sin, to ${AGREED_BITS} bits.`;

/** The spec's function, on operands rounded to the format. */
function f(op: string, ...operands: Exact[]): Exact {
  const operation = operationNamed(formatNamed(FORMAT), op);
  const words = operands.map((x, i) => nearestWord(operation.operands[i], finite(x)));
  const y = operation.result.decode(operation.apply(words, DEFAULT_CONTEXT).word);
  if (y.kind !== "finite") throw new RangeError(`${op} is not finite inside its domain.`);
  return y;
}

/** For |x| < 8, the terms after these come to less than 2^-230. */
const TERMS = 110n;

/** 1 + z / divisor(1) * (1 + z / divisor(2) * (...)). */
function nested(z: Exact, divisor: (k: bigint) => bigint): Exact {
  let sum = ONE;
  for (let k = TERMS; k > 0n; k--) sum = add(ONE, div(mul(z, sum), rational(divisor(k))));
  return sum;
}

const [TWO, THREE, FIVE, TEN] = [2n, 3n, 5n, 10n].map((n) => rational(n));
const pi = (): Exact => scale(f("atan", ONE), 2);
const square = (x: Exact): Exact => mul(x, x);
const cube = (x: Exact): Exact => mul(x, square(x));

/** Two sides that are equal for 0 < |x| < 8 and 0 < |u| < 1. */
const IDENTITIES: Readonly<Record<string, (x: Exact, u: Exact) => readonly [Exact, Exact]>> = {
  exp: (x) => [f("exp", x), nested(x, (k) => k)],
  exp2: (x) => [f("exp2", x), f("exp", mul(x, f("log", TWO)))],
  exp10: (x) => [f("exp10", x), f("exp", mul(x, f("log", TEN)))],
  expm1: (x) => [f("expm1", x), sub(f("exp", x), ONE)],
  exp2m1: (x) => [f("exp2m1", x), sub(f("exp2", x), ONE)],
  exp10m1: (x) => [f("exp10m1", x), sub(f("exp10", x), ONE)],
  log: (x) => [f("log", f("exp", x)), x],
  log2: (x) => [f("log2", f("exp2", x)), x],
  log10: (x) => [f("log10", f("exp10", x)), x],
  log1p: (x) => [f("log1p", f("expm1", x)), x],
  log2p1: (x) => [f("log2p1", f("exp2m1", x)), x],
  log10p1: (_, u) => [f("log10p1", f("exp10m1", u)), u],
  rsqrt: (x) => [f("rsqrt", square(x)), div(ONE, abs(x))],
  cbrt: (x) => [cube(f("cbrt", x)), x],
  rootn: (x) => [f("rootn", cube(x), negate(THREE)), div(ONE, x)],
  pown: (x) => [f("pown", x, THREE), cube(x)],
  compoundn: (_, u) => [f("compoundn", u, THREE), cube(add(ONE, u))],
  powRatio: (x) => [f("powRatio", cube(x), FIVE, THREE), mul(square(x), cube(x))],
  pow: (x, u) => [f("pow", abs(x), u), f("exp", mul(u, f("log", abs(x))))],
  hypot: (x, u) => [square(f("hypot", x, u)), add(square(x), square(u))],
  sin: (x) => [
    f("sin", x),
    mul(
      x,
      nested(negate(square(x)), (k) => 2n * k * (2n * k + 1n)),
    ),
  ],
  cos: (x) => [f("cos", x), sub(ONE, scale(square(f("sin", scale(x, -1))), 1))],
  tan: (x) => [mul(f("tan", x), f("cos", x)), f("sin", x)],
  asin: (_, u) => [f("sin", f("asin", u)), u],
  acos: (_, u) => [f("cos", f("acos", u)), u],
  atan: (x) => [f("tan", f("atan", x)), x],
  atan2: (x, u) => [mul(f("cos", f("atan2", u, x)), f("hypot", x, u)), x],
  sinpi: (x) => [f("sinpi", x), f("sin", mul(x, pi()))],
  cospi: (x) => [f("cospi", x), f("cos", mul(x, pi()))],
  tanpi: (x) => [mul(f("tanpi", x), f("cospi", x)), f("sinpi", x)],
  asinpi: (_, u) => [mul(f("asinpi", u), pi()), f("asin", u)],
  acospi: (_, u) => [mul(f("acospi", u), pi()), f("acos", u)],
  atanpi: (x) => [mul(f("atanpi", x), pi()), f("atan", x)],
  atan2pi: (x, u) => [mul(f("atan2pi", u, x), pi()), f("atan2", u, x)],
  sinh: (x) => [scale(f("sinh", x), 1), sub(f("exp", x), f("exp", negate(x)))],
  cosh: (x) => [scale(f("cosh", x), 1), add(f("exp", x), f("exp", negate(x)))],
  tanh: (x) => [mul(f("tanh", x), f("cosh", x)), f("sinh", x)],
  asinh: (x) => [f("asinh", f("sinh", x)), x],
  acosh: (x) => [f("acosh", f("cosh", x)), abs(x)],
  atanh: (_, u) => [f("tanh", f("atanh", u)), u],
};

/** A prime, so that no operand is a pole or has few bits. */
const STEPS = 997;

function identity(op: string, samples: number): Theorem {
  const steps = int(1 - STEPS, STEPS - 1);
  const fraction = (k: number): Exact => rational(BigInt(k), BigInt(STEPS));
  return theorem({
    name,
    statement,
    domain: `x = 8 j / ${STEPS} and u = k / ${STEPS}, with an error relative to 1 + |either side|`,
    forall: { j: steps, k: steps },
    given: ({ j, k }) => j !== 0 && k !== 0,
    holds: ({ j, k }) => {
      const [left, right] = IDENTITIES[op](scale(fraction(j), 3), fraction(k));
      return compare(scale(abs(sub(left, right)), AGREED_BITS), add(ONE, abs(right))) < 0;
    },
    samples,
  });
}

export const identities = suite({
  name,
  statement,
  obligations: (selection) =>
    onFunctions(
      selection,
      formatsOf(selection, { quick: [FORMAT], full: [] }, (format) => format.name === FORMAT),
      "random",
      (operation) => identity(operation.name, selection.level === "full" ? 40 : 6),
    ),
});
