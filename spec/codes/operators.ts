import * as arithmetic from "../core/arithmetic.ts";
import type { ArithmeticName, Operator } from "../core/format.ts";
import { arithmeticOperators, type Representation, rounded } from "../core/operators.ts";
import { finite } from "../core/value.ts";
import { type Exact, rational } from "../numerics/exact.ts";
import { floorSqrt, pow2 } from "../numerics/integer.ts";

/** The denominator of x as a plain fraction, not reduced. */
export function denominator(x: Exact): bigint {
  return x.den << BigInt(Math.max(-x.exponent, 0));
}

/** sqrt(x) if that is rational, or else a rational between the same two multiples of 1 / resolution. Requires x > 0. */
function rootStandIn(x: Exact, resolution: bigint): Exact {
  const den = denominator(x);
  const square = (x.num << BigInt(Math.max(x.exponent, 0))) * den * resolution ** 2n;
  const root = floorSqrt(square);
  return rational(2n * root + (root * root === square ? 0n : 1n), 2n * den * resolution);
}

/** The six operations of a format whose rounding thresholds are multiples of 1 / resolution(). */
export function rationalOperators(
  format: Representation,
  resolution: () => bigint,
): Record<ArithmeticName, Operator> {
  const sqrt: Operator["apply"] = ([word], context) => {
    const x = format.decode(word);
    if (x.kind !== "finite" || x.negative || x.num === 0n) {
      return rounded(format, arithmetic.sqrt(x, 1, context), context);
    }
    return format.quantize(finite(rootStandIn(x, resolution() * pow2(context.random?.bits ?? 0))), context);
  };
  return { ...arithmeticOperators(format, 1), sqrt: { arity: 1, apply: sqrt } };
}
