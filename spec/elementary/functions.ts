// The elementary functions, under their names in C.
import { finite, infinity, isZero, type Value } from "../core/value.ts";
import * as exact from "../numerics/exact.ts";
import { BASE_TEN, BASE_TWO, exp, expm1, log, log1p } from "./exponential.ts";
import { acosh, asinh, atanh, cosh, sinh, tanh } from "./hyperbolic.ts";
import { acos, asin, atan, atan2 } from "./inverse-trigonometric.ts";
import { compound, hypot, pow, rationalPower, rsqrt } from "./powers.ts";
import type { Operand, Result } from "./real.ts";
import { cos, cospi, sin, sinpi, tan, tanpi } from "./trigonometric.ts";

export interface Elementary {
  /** How many operands are of the format, and how many integers follow them. */
  readonly reals: number;
  readonly integers: number;
  at(operands: readonly Operand[], integers: readonly bigint[]): Result;
  /** The result, where IEEE 754 gives one although an operand is a quiet NaN. */
  despiteNaN?(operands: readonly Value[], integers: readonly bigint[]): Value | undefined;
  /** Set where it has no limit as all operands tend to zero. IEEE 754 picks a value there; a posit is NaR. */
  readonly isSingularAtOrigin?: boolean;
}

const ONE = finite(exact.ONE);

function unary(f: (x: Operand) => Result): Elementary {
  return { reals: 1, integers: 0, at: ([x]) => f(x) };
}

function binary(f: (x: Operand, y: Operand) => Result): Elementary {
  return { reals: 2, integers: 0, at: ([x, y]) => f(x, y) };
}

function withInteger(f: (x: Operand, n: bigint) => Result): Elementary {
  return { reals: 1, integers: 1, at: ([x], [n]) => f(x, n) };
}

const oneAtZerothPower: Elementary["despiteNaN"] = (_, [n]) => (n === 0n ? ONE : undefined);

export const FUNCTIONS: Readonly<Record<string, Elementary>> = {
  exp: unary(exp),
  exp2: unary((x) => exp(x, BASE_TWO)),
  exp10: unary((x) => exp(x, BASE_TEN)),
  expm1: unary(expm1),
  exp2m1: unary((x) => expm1(x, BASE_TWO)),
  exp10m1: unary((x) => expm1(x, BASE_TEN)),
  log: unary(log),
  log2: unary((x) => log(x, BASE_TWO)),
  log10: unary((x) => log(x, BASE_TEN)),
  log1p: unary(log1p),
  log2p1: unary((x) => log1p(x, BASE_TWO)),
  log10p1: unary((x) => log1p(x, BASE_TEN)),
  rsqrt: unary(rsqrt),
  cbrt: unary((x) => rationalPower(x, 1n, 3n)),
  rootn: withInteger((x, n) => rationalPower(x, 1n, n)),
  pown: { ...withInteger((x, n) => rationalPower(x, n, 1n)), despiteNaN: oneAtZerothPower },
  compoundn: { ...withInteger(compound), despiteNaN: oneAtZerothPower },
  powRatio: { reals: 1, integers: 2, at: ([x], [p, q]) => rationalPower(x, p, q) },
  pow: {
    ...binary(pow),
    despiteNaN: ([x, y]) => (isZero(y) || (x.kind === "finite" && exact.equal(x, ONE)) ? ONE : undefined),
    isSingularAtOrigin: true,
  },
  hypot: {
    ...binary(hypot),
    despiteNaN: (operands) =>
      operands.some(({ kind }) => kind === "infinite") ? infinity(false) : undefined,
  },
  sin: unary(sin),
  cos: unary(cos),
  tan: unary(tan),
  asin: unary((x) => asin(x, "radians")),
  acos: unary((x) => acos(x, "radians")),
  atan: unary((x) => atan(x, "radians")),
  atan2: { ...binary((y, x) => atan2(y, x, "radians")), isSingularAtOrigin: true },
  sinpi: unary(sinpi),
  cospi: unary(cospi),
  tanpi: unary(tanpi),
  asinpi: unary((x) => asin(x, "half-turns")),
  acospi: unary((x) => acos(x, "half-turns")),
  atanpi: unary((x) => atan(x, "half-turns")),
  atan2pi: { ...binary((y, x) => atan2(y, x, "half-turns")), isSingularAtOrigin: true },
  sinh: unary(sinh),
  cosh: unary(cosh),
  tanh: unary(tanh),
  asinh: unary(asinh),
  acosh: unary(acosh),
  atanh: unary(atanh),
};
