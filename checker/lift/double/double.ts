// A JavaScript number as integer terms. Integers, the usual case, cost no more than their own term.
import { abs, add, factorOutShift, negateIf } from "../../ir/arithmetic.ts";
import { shl } from "../../ir/bitwise.ts";
import { trailingZeros } from "../../ir/interval.ts";
import { and, isNegative, isZero, ite, not, or, truth } from "../../ir/logic.ts";
import { constant, FALSE, isConstant, type Term, TRUE, ZERO } from "../../ir/term.ts";

/**
 * NaN, an infinity, or (-1)^negative * magnitude * 2^exponent, which binary64 holds exactly. The magnitude is
 * not normalised, and means nothing in a NaN or an infinity.
 */
export interface Double {
  readonly nan: Term;
  readonly infinite: Term;
  readonly negative: Term;
  readonly magnitude: Term;
  /** The magnitude with its sign. Sums use this and products the magnitude; the solver sees only what is used. */
  readonly signed: Term;
  readonly exponent: Term;
  /** True where a NaN came from memory as a signalling one, and so may go back as one. */
  readonly signalling: Term;
}

/** Every integer up to this magnitude is a double. */
export const MAX_EXACT = 2n ** 53n;

const FINITE = { nan: FALSE, infinite: FALSE, signalling: FALSE };

/** The integer `signed` times 2^exponent. A zero is -0 where `minusZero` is true. */
export function fromSigned(signed: Term, minusZero = FALSE, exponent = ZERO): Double {
  const negative = or(isNegative(signed), and(minusZero, isZero(signed)));
  return { ...FINITE, negative, magnitude: abs(signed), signed, exponent };
}

export function fromMagnitude(negative: Term, magnitude: Term, exponent = ZERO): Double {
  return { ...FINITE, negative, magnitude, signed: negateIf(negative, magnitude), exponent };
}

/** `x`, except where it is overruled by a NaN, or failing that by an infinity of the given sign. */
export function unlessSpecial(x: Double, nan: Term, infinite: Term, negative = x.negative): Double {
  return {
    ...x,
    nan,
    infinite: and(not(nan), or(infinite, x.infinite)),
    negative: ite(infinite, negative, x.negative),
    signalling: FALSE,
  };
}

export function fromNumber(value: number): Double {
  const negative = truth(value < 0 || Object.is(value, -0));
  if (!Number.isFinite(value)) {
    return unlessSpecial(fromMagnitude(negative, ZERO), truth(Number.isNaN(value)), TRUE);
  }
  let [scaled, exponent] = [Math.abs(value), 0];
  for (; !Number.isInteger(scaled); exponent--) scaled *= 2;
  const spare = BigInt(scaled) > MAX_EXACT ? trailingZeros(BigInt(scaled)) : 0;
  return fromMagnitude(negative, constant(BigInt(scaled) >> BigInt(spare)), constant(exponent + spare));
}

/** The number that `x` is where its terms have the given values. */
export function toNumber(x: Double, value: (term: Term) => bigint): number {
  if (value(x.nan) === 1n) return Number.NaN;
  const sign = value(x.negative) === 1n ? -1 : 1;
  if (value(x.infinite) === 1n) return sign * Number.POSITIVE_INFINITY;
  if (value(x.magnitude) === 0n) return sign * 0;
  // In two steps, since 2^exponent alone may be out of range.
  const exponent = Number(value(x.exponent));
  return sign * Number(value(x.magnitude)) * 2 ** (exponent >> 1) * 2 ** (exponent - (exponent >> 1));
}

export function termsOf(x: Double): Term[] {
  return [x.nan, x.infinite, x.negative, x.magnitude, x.exponent];
}

export function isFixed(x: Double): boolean {
  return x.nan === TRUE || termsOf(x).every(isConstant);
}

export function isFiniteValue(x: Double): Term {
  return and(not(x.nan), not(x.infinite));
}

export function isZeroValue(x: Double): Term {
  return and(isFiniteValue(x), isZero(x.magnitude));
}

/** Whether `x` is always a finite integer with no exponent, so that `signed` is its value. */
export function isPlain(x: Double): boolean {
  return x.exponent === ZERO && x.nan === FALSE && x.infinite === FALSE;
}

/** The same number with a small exponent moved into the magnitude, so that integers stay plain. */
export function settled(x: Double): Double {
  const { magnitude, exponent } = x;
  if (exponent === ZERO || exponent.lo < 0n || exponent.hi > 53n) return x;
  if (magnitude.hi << exponent.hi > MAX_EXACT) return x;
  return { ...x, magnitude: shl(magnitude, exponent), signed: shl(x.signed, exponent), exponent: ZERO };
}

/** The magnitude and exponent with evident powers of two moved into the exponent. */
export function scaled(x: Double): { core: Term; exponent: Term } {
  const { core, shift } = factorOutShift(x.magnitude);
  return { core, exponent: add(x.exponent, shift) };
}

export function chooseDouble(test: Term, x: Double, y: Double): Double {
  // A value that never uses a field takes the other's, which keeps ranges narrow.
  const hasNoDigits = (z: Double): boolean => isFiniteValue(z) === FALSE;
  const hasNoScale = (z: Double): boolean => hasNoDigits(z) || z.magnitude === ZERO;
  const pick = (key: keyof Double, isUnused: (z: Double) => boolean = () => false): Term =>
    isUnused(x) ? y[key] : isUnused(y) ? x[key] : ite(test, x[key], y[key]);
  return {
    nan: pick("nan"),
    infinite: pick("infinite"),
    negative: pick("negative", (z) => z.nan === TRUE),
    magnitude: pick("magnitude", hasNoDigits),
    signed: pick("signed", hasNoDigits),
    exponent: pick("exponent", hasNoScale),
    signalling: pick("signalling"),
  };
}
