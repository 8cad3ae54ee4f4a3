import { invalid, propagate, type Unrounded } from "../core/arithmetic.ts";
import type { Context } from "../core/context.ts";
import { finite, isZero, type Value } from "../core/value.ts";
import { dyadic, type Exact, floorLog2 } from "../numerics/exact.ts";

/** x - n y for the integer n nearest x / y, ties to even. A zero has the sign of x. Requires dyadic operands. */
export function remainder(x: Value, y: Value, context: Context): Unrounded {
  if (x.kind === "nan" || y.kind === "nan") return propagate(x, y, context);
  if (x.kind === "infinite" || isZero(y)) return invalid(context);
  const quotientIsZero = y.kind === "infinite" || x.num === 0n || floorLog2(x) < floorLog2(y) - 1;
  return { value: quotientIsZero ? x : finite(reduce(x, y)), flags: 0 };
}

function reduce(x: Exact, y: Exact): Exact {
  const exponent = Math.min(x.exponent, y.exponent);
  const divisor = y.num << BigInt(y.exponent - exponent);
  // Reducing modulo twice the divisor keeps the parity of the quotient, which decides a tie.
  const reduced = (x.num * powerOfTwoModulo(x.exponent - exponent, 2n * divisor)) % (2n * divisor);
  const quotientIsOdd = reduced >= divisor;
  const rest = reduced % divisor;
  const roundsUp = 2n * rest > divisor || (2n * rest === divisor && quotientIsOdd);
  return roundsUp ? dyadic(!x.negative, divisor - rest, exponent) : dyadic(x.negative, rest, exponent);
}

/** 2^k mod `modulus` by squaring, so that the cost grows with log k and not with the gap k between exponents. */
function powerOfTwoModulo(k: number, modulus: bigint): bigint {
  if (k === 0) return 1n;
  const root = powerOfTwoModulo(k >> 1, modulus);
  return ((root * root) << BigInt(k & 1)) % modulus;
}
