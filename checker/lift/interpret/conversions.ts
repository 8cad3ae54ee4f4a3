// The language's conversions between primitive values. Each takes one value, not a Choice, unless it says so.
import { and, isZero, not, or, truth } from "../../ir/logic.ts";
import { FALSE, type Term, ZERO } from "../../ir/term.ts";
import { type Double, fromNumber, fromSigned, isZeroValue, settled } from "../double/double.ts";
import { isIntegral, truncated } from "../double/rounding.ts";
import type { Lifter } from "../lifter.ts";
import {
  Choice,
  isKnownPrimitive,
  numberValue,
  Symbolic,
  SymbolicBigint,
  SymbolicBoolean,
  SymbolicNumber,
  typeOf,
  type Value,
} from "../values.ts";

/** Whether any value, a Choice included, is truthy. */
export function isTruthy(lifter: Lifter, value: Value): Term {
  if (value instanceof Choice) {
    return or(...value.options.map((option) => and(option.guard, isTruthy(lifter, option.value))));
  }
  if (value instanceof SymbolicBoolean) return value.term;
  if (value instanceof SymbolicBigint) return not(isZero(value.term));
  if (value instanceof SymbolicNumber) {
    const { nan, infinite, signed } = value.double;
    return not(nan === FALSE && infinite === FALSE ? isZero(signed) : or(nan, isZeroValue(value.double)));
  }
  return value instanceof Symbolic ? lifter.refuse("a test of a computed string") : truth(Boolean(value));
}

/** Whether any value, a Choice included, is null or undefined. */
export function isNullish(value: Value): Term {
  if (!(value instanceof Choice)) return truth(value === undefined || value === null);
  return or(...value.options.map((option) => and(option.guard, isNullish(option.value))));
}

/** ToNumber, with the special cases that the path rules out left off. */
export function toDouble(lifter: Lifter, value: Value): Double {
  if (value instanceof SymbolicBoolean) return fromSigned(value.term);
  if (typeOf(value) === "bigint" || typeof value === "symbol") return lifter.fail(TypeError);
  if (isKnownPrimitive(value)) return fromNumber(Number(value));
  if (!(value instanceof SymbolicNumber))
    return lifter.refuse("an object or a computed string used as a number");
  const { double } = value;
  const { path } = lifter;
  if (double.nan === FALSE && double.infinite === FALSE) return double;
  return { ...double, nan: path.settle(double.nan), infinite: path.settle(double.infinite) };
}

/** The same number in terms as narrow as the path allows, for operations whose cost grows with width. */
export function focused({ path }: Lifter, x: Double): Double {
  const negative = path.settle(x.negative);
  const isOrdinary = x.nan === FALSE && x.infinite === FALSE;
  const signed = path.narrow(x.signed);
  const isUnsigned = isOrdinary && signed.lo >= 0n && x.exponent === ZERO && x.magnitude.hi >= signed.hi;
  const magnitude = isUnsigned ? signed : path.narrow(x.magnitude);
  const exponent = path.confine(x.exponent);
  return settled({ ...x, negative, magnitude, signed: negative === FALSE ? magnitude : signed, exponent });
}

/** An integer that is congruent to ToInt32 of the value modulo 2^32. */
export function toWord(lifter: Lifter, value: Value): Term {
  const double = toDouble(lifter, value);
  if (value instanceof SymbolicNumber && value.quotient !== undefined)
    return truncated(value.quotient("trunc"), 32);
  return truncated(double.exponent === ZERO ? double : focused(lifter, double), 32);
}

/** The value of a number that must be an integer; on other paths `otherwise` runs. Exact below 2^bits. */
export function toInteger(lifter: Lifter, value: Value, bits: number, otherwise: () => never): Term {
  lifter.only(isIntegral(toDouble(lifter, value)), otherwise);
  const double = toDouble(lifter, value);
  return truncated(double.exponent === ZERO ? double : focused(lifter, double), bits);
}

export function integerValue(term: Term): Value {
  return numberValue(fromSigned(term));
}
