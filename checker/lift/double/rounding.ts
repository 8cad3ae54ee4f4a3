// Rounding to a precision and to an integer, and the bits of binary32 and binary64.
import { add, digitsOf, negate, negateIf, plus, sub } from "../../ir/arithmetic.ts";
import { asUint, bitOr, field, lowBits, shiftEitherWay, shl, shr } from "../../ir/bitwise.ts";
import { digits, unsignedRange } from "../../ir/interval.ts";
import { and, atLeastZero, clamp, eq, isZero, ite, le, lt, max, min, not, or } from "../../ir/logic.ts";
import { narrowed } from "../../ir/rewrite.ts";
import { constant, FALSE, ONE, type Term, variable, ZERO } from "../../ir/term.ts";
import { type Double, fromMagnitude, isFiniteValue, settled, unlessSpecial } from "./double.ts";

export interface Layout {
  readonly exponentBits: number;
  readonly precision: number;
  /** The exponent of the least subnormal number. */
  readonly least: number;
  /** Finite numbers are below 2^limit. */
  readonly limit: number;
}

export const BINARY32: Layout = { exponentBits: 8, precision: 24, least: -149, limit: 128 };
export const BINARY64: Layout = { exponentBits: 11, precision: 53, least: -1074, limit: 1024 };

/** A magnitude cut at a bit position: what is kept, the first bit dropped, and whether any later one is set. */
interface Cut {
  readonly kept: Term;
  readonly half: Term;
  readonly sticky: Term;
}

function cut(magnitude: Term, dropped: Term): Cut {
  const count = clamp(dropped, 0, digits(magnitude.hi) + 1);
  const doubled = shl(magnitude, 1);
  const withHalf = shr(doubled, count);
  return { kept: shr(withHalf, 1), half: asUint(withHalf, 1), sticky: not(isZero(lowBits(doubled, count))) };
}

function withoutExcess(x: Double, { precision, least }: Layout): Double {
  const most = 1n << BigInt(precision);
  const excess = x.magnitude.hi <= most ? ZERO : plus(digitsOf(x.magnitude), -precision);
  const dropped = atLeastZero(max(excess, sub(constant(least), x.exponent)));
  if (dropped === ZERO) return x;
  const { kept, half, sticky } = cut(x.magnitude, dropped);
  const short = excess === ZERO ? kept : asUint(kept, precision);
  const magnitude = add(short, and(half, or(sticky, asUint(kept, 1))));
  const exponent = max(add(x.exponent, dropped), constant(least));
  return fromMagnitude(
    x.negative,
    magnitude.hi > most ? min(magnitude, constant(most)) : magnitude,
    exponent,
  );
}

/** The nearest number of the layout, ties to even, to the finite value that the fields of `exact` give. */
export function rounded(exact: Double, layout: Layout): Double {
  const x = withoutExcess(exact, layout);
  const top = add(digitsOf(x.magnitude), x.exponent);
  const infinite = and(lt(constant(layout.limit), top), not(isZero(x.magnitude)));
  return settled({ ...x, nan: FALSE, infinite, exponent: min(x.exponent, constant(layout.limit - 1)) });
}

export function fround(x: Double): Double {
  return unlessSpecial(rounded(x, BINARY32), x.nan, x.infinite, x.negative);
}

export type IntegerRounding = "floor" | "ceil" | "trunc" | "round";

function roundsAway(mode: IntegerRounding, negative: Term, half: Term, sticky: Term): Term {
  if (mode === "trunc") return FALSE;
  // Math.round takes a tie toward +Infinity.
  if (mode === "round") return and(half, or(not(negative), sticky));
  return and(mode === "floor" ? negative : not(negative), or(half, sticky));
}

/** Math.floor and its kin. */
export function toIntegral(x: Double, mode: IntegerRounding): Double {
  if (x.exponent.lo >= 0n) return x;
  const count = atLeastZero(negate(x.exponent));
  const { half, sticky } = cut(x.magnitude, count);
  const magnitude = add(shr(x.magnitude, count), roundsAway(mode, x.negative, half, sticky));
  const result = fromMagnitude(x.negative, magnitude, atLeastZero(x.exponent));
  // Flooring a signed value is one shift, which keeps carries linear for the solver.
  const signed = mode === "floor" ? shr(x.signed, count) : result.signed;
  return settled({ ...result, signed, nan: x.nan, infinite: x.infinite });
}

export function isIntegral(x: Double): Term {
  return and(isFiniteValue(x), isZero(lowBits(x.magnitude, atLeastZero(negate(x.exponent)))));
}

/**
 * The integer part of `x`, and 0 for a NaN or an infinity. Where the integer part reaches 2^bits, the result
 * is some other integer that does, with the same sign and the same low `bits` bits.
 */
export function truncated(x: Double, bits: number): Term {
  const magnitude = shiftEitherWay(x.magnitude, min(x.exponent, constant(bits)));
  return ite(isFiniteValue(x), x.exponent === ZERO ? x.signed : negateIf(x.negative, magnitude), ZERO);
}

export function fromBits(word: Term, { exponentBits, precision, least }: Layout): Double {
  const fraction = asUint(word, precision - 1);
  const biased = field(word, precision - 1, exponentBits);
  const isSpecial = eq(biased, constant(unsignedRange(exponentBits).hi));
  const magnitude = ite(isZero(biased), fraction, add(fraction, shl(ONE, precision - 1)));
  const exponent = plus(max(biased, ONE), least - 1);
  const nan = and(isSpecial, not(isZero(fraction)));
  return {
    ...fromMagnitude(field(word, precision - 1 + exponentBits, 1), magnitude, exponent),
    nan,
    infinite: and(isSpecial, isZero(fraction)),
    signalling: and(nan, not(field(word, precision - 2, 1))),
  };
}

/** Any NaN: the language lets a store choose its sign and payload. It is quiet unless it was read as signalling. */
function someNaN(x: Double, { exponentBits, precision }: Layout): Term {
  const quiet = shl(ONE, precision - 2);
  const chosen = variable("nan", unsignedRange(precision));
  const fraction = asUint(chosen, precision - 1);
  const staysSignalling = and(x.signalling, not(isZero(fraction)));
  const top = bitOr(shl(shr(chosen, precision - 1), exponentBits), constant(unsignedRange(exponentBits).hi));
  return bitOr(shl(top, precision - 1), ite(staysSignalling, fraction, bitOr(fraction, quiet)));
}

/** The bits of `x`. Requires that the layout holds it exactly. */
export function toBits(x: Double, layout: Layout): Term {
  const { exponentBits, precision, least } = layout;
  const spare = sub(constant(precision), digitsOf(x.magnitude));
  const room = plus(x.exponent, -least);
  const shift = min(spare, room);
  const significand = asUint(shiftEitherWay(x.magnitude, shift), precision);
  const isNormal = le(shl(ONE, precision - 1), significand);
  const biased = narrowed(ite(isNormal, plus(sub(room, shift), 1), ZERO), unsignedRange(exponentBits));
  const infinity = shl(constant(unsignedRange(exponentBits).hi), precision - 1);
  const finite = bitOr(shl(biased, precision - 1), asUint(significand, precision - 1));
  const word = bitOr(shl(x.negative, exponentBits + precision - 1), ite(x.infinite, infinity, finite));
  return x.nan === FALSE ? word : ite(x.nan, someNaN(x, layout), word);
}
