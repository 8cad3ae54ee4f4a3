// binary64 arithmetic: the exact result, rounded once. Where ranges show that nothing rounds, no rounding is built.
import * as integer from "../../ir/arithmetic.ts";
import { asUint, jam, shl, shr } from "../../ir/bitwise.ts";
import { digits } from "../../ir/interval.ts";
import { and, atLeastZero, clamp, eq, isZero, ite, lt, max, min, not, or, xor } from "../../ir/logic.ts";
import { constant, FALSE, ONE, type Term, TRUE, ZERO } from "../../ir/term.ts";
import {
  chooseDouble,
  type Double,
  fromMagnitude,
  fromSigned,
  isFiniteValue,
  isPlain,
  isZeroValue,
  MAX_EXACT,
  scaled,
  settled,
  unlessSpecial,
} from "./double.ts";
import { BINARY64, rounded } from "./rounding.ts";

/** The precision, a rounding bit, and one more for a result that falls into the binade below. */
const WORKING_BITS = BINARY64.precision + 2;

export function negate(x: Double): Double {
  return { ...x, negative: not(x.negative), signed: integer.negate(x.signed) };
}

export function abs(x: Double): Double {
  return { ...x, negative: FALSE, signed: x.magnitude };
}

/**
 * The left shifts that give x and y one exponent. A gap so wide that the smaller lies `margin` bits below the
 * larger's last is narrowed to that, since nothing then depends on its width.
 */
function alignment(x: Double, y: Double, margin: number): [Term, Term] {
  const shift = (high: Double, low: Double): Term =>
    clamp(integer.sub(high.exponent, low.exponent), 0, digits(low.magnitude.hi) + margin);
  return [shift(x, y), shift(y, x)];
}

/** `x`, with the exponent of `other` where it is zero and so has no scale of its own. */
function besides(x: Double, other: Double): Double {
  const gap = integer.sub(x.exponent, other.exponent);
  const isNarrowed = gap.hi > BigInt(digits(other.magnitude.hi) + WORKING_BITS);
  return isNarrowed ? { ...x, exponent: ite(isZero(x.magnitude), other.exponent, x.exponent) } : x;
}

export function add(first: Double, second: Double): Double {
  const x = besides(first, second);
  const y = besides(second, x);
  const [xShift, yShift] = alignment(x, y, WORKING_BITS);
  const exponent = integer.sub(max(x.exponent, y.exponent), integer.add(xShift, yShift));
  const total = integer.add(shl(x.signed, xShift), shl(y.signed, yShift));
  const sum = rounded(fromSigned(total, and(x.negative, y.negative), exponent), BINARY64);
  const nan = or(x.nan, y.nan, and(x.infinite, y.infinite, xor(x.negative, y.negative)));
  return unlessSpecial(sum, nan, or(x.infinite, y.infinite), ite(x.infinite, x.negative, y.negative));
}

export function mul(x: Double, y: Double): Double {
  const negative = xor(x.negative, y.negative);
  const [p, q] = [scaled(x), scaled(y)];
  const exact = fromMagnitude(negative, integer.mul(p.core, q.core), integer.add(p.exponent, q.exponent));
  if (isPlain(x) && isPlain(y) && x.magnitude.hi * y.magnitude.hi <= MAX_EXACT) {
    const magnitude = integer.mul(x.magnitude, y.magnitude);
    // A product with one signed factor stays a polynomial, where its sign and magnitude would be cases.
    const isPolynomial = p.core === ONE || q.core === ONE || x.negative === FALSE || y.negative === FALSE;
    const product = fromMagnitude(negative, magnitude);
    return isPolynomial ? { ...product, signed: integer.mul(x.signed, y.signed) } : product;
  }
  const nan = or(x.nan, y.nan, and(x.infinite, isZeroValue(y)), and(y.infinite, isZeroValue(x)));
  const product = q.core === ONE ? rescaled(x, y, q.exponent) : exact;
  return unlessSpecial(rounded(product, BINARY64), nan, or(x.infinite, y.infinite), negative);
}

/** x * 2^power with the sign of y applied, before rounding. */
function rescaled(x: Double, y: Double, power: Term): Double {
  return {
    ...x,
    negative: xor(x.negative, y.negative),
    signed: integer.negateIf(y.negative, x.signed),
    exponent: integer.add(x.exponent, power),
  };
}

/** The quotient to two bits more than the precision, with a sticky bit. */
function longQuotient(x: Double, y: Double): Double {
  const [p, q] = [scaled(x), scaled(y)];
  const gap = integer.sub(integer.digitsOf(q.core), integer.digitsOf(p.core));
  const shift = atLeastZero(integer.plus(gap, WORKING_BITS));
  const dividend = asUint(shl(p.core, shift), digits(q.core.hi) + WORKING_BITS + 1);
  const quotient = asUint(integer.div(dividend, q.core), WORKING_BITS + 2);
  const magnitude = jam(quotient, not(isZero(integer.mod(dividend, q.core))));
  const exponent = integer.sub(integer.sub(p.exponent, q.exponent), shift);
  return fromMagnitude(xor(x.negative, y.negative), magnitude, exponent);
}

export function div(x: Double, y: Double): Double {
  const { core, exponent } = scaled(y);
  const exact = core === ONE ? rescaled(x, y, integer.negate(exponent)) : longQuotient(x, y);
  const zero = fromMagnitude(exact.negative, ZERO);
  const quotient = chooseDouble(y.infinite, zero, rounded(exact, BINARY64));
  const nan = or(x.nan, y.nan, and(x.infinite, y.infinite), and(isZeroValue(x), isZeroValue(y)));
  return unlessSpecial(quotient, nan, or(x.infinite, isZeroValue(y)), exact.negative);
}

/** x % y, which is exact and has the sign of x. */
export function remainder(x: Double, y: Double): Double {
  const gap = integer.sub(x.exponent, y.exponent);
  // A power of two divides whatever is shifted past it, and any divisor shifted past x leaves x.
  const most = scaled(y).core === ONE ? digits(y.magnitude.hi) : BINARY64.limit - BINARY64.least;
  const divisor = shl(y.magnitude, clamp(integer.negate(gap), 0, digits(x.magnitude.hi)));
  const rest = integer.mod(shl(x.magnitude, clamp(gap, 0, most)), divisor);
  const magnitude = asUint(rest, Math.max(digits(x.magnitude.hi), digits(y.magnitude.hi)));
  const result = settled(fromMagnitude(x.negative, magnitude, min(x.exponent, y.exponent)));
  return unlessSpecial(
    chooseDouble(y.infinite, x, result),
    or(not(isFiniteValue(x)), y.nan, isZeroValue(y)),
    FALSE,
  );
}

export function sqrt(x: Double): Double {
  const wanted = integer.sub(constant(2 * WORKING_BITS), integer.digitsOf(x.magnitude));
  const shift = integer.add(wanted, asUint(integer.sub(x.exponent, wanted), 1));
  const radicand = asUint(shl(x.magnitude, shift), 2 * WORKING_BITS + 1);
  const root = integer.sqrt(radicand);
  const magnitude = jam(root, not(eq(integer.mul(root, root), radicand)));
  const exact = fromMagnitude(x.negative, magnitude, shr(integer.sub(x.exponent, shift), 1));
  return unlessSpecial(rounded(exact, BINARY64), or(x.nan, and(x.negative, not(isZeroValue(x)))), x.infinite);
}

/** 2^power for an integer power. */
export function powerOfTwo(power: Term): Double {
  const exponent = clamp(power, BINARY64.least, BINARY64.limit - 1);
  const magnitude = ite(lt(power, constant(BINARY64.least)), ZERO, ONE);
  const infinite = lt(constant(BINARY64.limit - 1), power);
  return settled({ ...fromMagnitude(FALSE, magnitude, exponent), infinite });
}

function aligned(x: Double, y: Double): [Term, Term] {
  const [xShift, yShift] = alignment(x, y, 0);
  return [shl(x.signed, xShift), shl(y.signed, yShift)];
}

export function less(x: Double, y: Double): Term {
  const [xRises, yRises] = [x, y].map((z) => and(z.infinite, not(z.negative)));
  const [xFalls, yFalls] = [x, y].map((z) => and(z.infinite, z.negative));
  const finiteLess = or(xFalls, yRises, lt(...aligned(x, y)));
  return and(not(x.nan), not(y.nan), not(xRises), not(yFalls), finiteLess);
}

export function equal(x: Double, y: Double): Term {
  const sameInfinity = and(x.infinite, y.infinite, eq(x.negative, y.negative));
  return or(sameInfinity, and(isFiniteValue(x), isFiniteValue(y), eq(...aligned(x, y))));
}

/** Object.is: NaN is itself, and the zeros differ. */
export function same(x: Double, y: Double): Term {
  if (x === y) return TRUE;
  return or(and(x.nan, y.nan), and(equal(x, y), eq(x.negative, y.negative)));
}

/** Math.min or Math.max, for which -0 is below +0 and a NaN prevails. */
export function extreme(which: "min" | "max", x: Double, y: Double): Double {
  if (isPlain(x) && isPlain(y)) {
    const minusZero = which === "min" ? or(x.negative, y.negative) : and(x.negative, y.negative);
    return fromSigned((which === "min" ? min : max)(x.signed, y.signed), minusZero);
  }
  const isBelow = or(less(x, y), and(x.negative, not(y.negative)));
  const chosen = which === "min" ? chooseDouble(isBelow, x, y) : chooseDouble(isBelow, y, x);
  return unlessSpecial(chosen, or(x.nan, y.nan), FALSE);
}
