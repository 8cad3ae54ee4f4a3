// The one place where decimal results are rounded, and where overflow, underflow and clamping are settled.
import type { Context } from "../core/context.ts";
import { INEXACT, OVERFLOW, UNDERFLOW } from "../core/flags.ts";
import { roundMagnitude } from "../numerics/rounding.ts";
import {
  coefficientAt,
  type Datum,
  type DatumOutcome,
  type DecimalNumber,
  decimal,
  digitCount,
  leadingExponent,
  pow10,
  type Range,
} from "./datum.ts";

/** x rounded to a multiple of 10^quantum, and written with that quantum. */
export function rescale(
  x: DecimalNumber,
  quantum: number,
  context: Context,
): { datum: DecimalNumber; flags: number } {
  const { negative, coefficient } = x;
  if (quantum <= x.quantum) return { datum: decimal(negative, coefficientAt(x, quantum), quantum), flags: 0 };
  // Every fraction below a tenth rounds alike.
  const den = pow10(Math.min(quantum - x.quantum, digitCount(coefficient) + 1));
  const { whole, inexact } = roundMagnitude({ negative, num: coefficient, den, exponent: 0 }, context);
  return { datum: decimal(negative, whole, quantum), flags: inexact ? INEXACT : 0 };
}

export function largest(negative: boolean, { precision, maxExponent }: Range): DecimalNumber {
  return decimal(negative, pow10(precision) - 1n, maxExponent - precision + 1);
}

function overflowed(negative: boolean, range: Range, { rounding, saturate }: Context): DatumOutcome {
  const inward = ["rtz", "rto", "r05", negative ? "rup" : "rdn"].includes(rounding);
  const datum: Datum =
    inward || saturate !== "none" ? largest(negative, range) : { kind: "infinite", negative };
  return { datum, flags: OVERFLOW | INEXACT };
}

/**
 * The datum of the range that the context selects for x. An exact result keeps a quantum as near to x's as
 * it can; an inexact one has the least quantum. Tininess is always detected before rounding.
 */
export function fitDatum(x: Datum, range: Range, context: Context): DatumOutcome {
  if (x.kind === "nan") return { datum: { ...x, payload: x.payload % pow10(range.payloadDigits) }, flags: 0 };
  if (x.kind === "infinite") {
    return context.saturate === "finite"
      ? { datum: largest(x.negative, range), flags: INEXACT }
      : { datum: x, flags: 0 };
  }
  const clamped = Math.max(range.leastQuantum, Math.min(x.quantum, range.mostQuantum));
  if (x.coefficient === 0n) return { datum: decimal(x.negative, 0n, clamped), flags: 0 };
  const exponent = leadingExponent(x);
  if (exponent > range.maxExponent) return overflowed(x.negative, range, context);

  const { datum, flags } = rescale(x, Math.max(clamped, exponent - range.precision + 1), context);
  if (leadingExponent(datum) > range.maxExponent) return overflowed(x.negative, range, context);
  const carried = digitCount(datum.coefficient) > range.precision;
  return {
    datum: carried ? decimal(x.negative, datum.coefficient / 10n, datum.quantum + 1) : datum,
    flags: flags !== 0 && exponent < range.minExponent ? flags | UNDERFLOW : flags,
  };
}

/** x with trailing zeros removed until its quantum reaches `preferred`. */
export function trimmed(x: DecimalNumber, preferred: number): DecimalNumber {
  if (x.coefficient === 0n) return decimal(x.negative, 0n, preferred);
  let { coefficient, quantum } = x;
  for (; quantum < preferred && coefficient % 10n === 0n; quantum++) coefficient /= 10n;
  return decimal(x.negative, coefficient, quantum);
}

/**
 * A number that `fitDatum` treats like a result whose leading digits, more than the precision, are those of `cut`.
 * An inexact result gains a last digit 1, which keeps it off every rounding threshold.
 */
export function standIn(cut: DecimalNumber, isExact: boolean, preferred: number): DecimalNumber {
  return isExact
    ? trimmed(cut, preferred)
    : decimal(cut.negative, 10n * cut.coefficient + 1n, cut.quantum - 1);
}

/** A stand-in for x / y at `precision` digits. Requires y != 0. */
export function quotient(
  x: DecimalNumber,
  y: DecimalNumber,
  precision: number,
  preferred: number,
): DecimalNumber {
  const shift = precision + 1 + digitCount(y.coefficient) - digitCount(x.coefficient);
  const num = x.coefficient * pow10(Math.max(shift, 0));
  const den = y.coefficient * pow10(Math.max(-shift, 0));
  const cut = decimal(x.negative !== y.negative, num / den, x.quantum - y.quantum - shift);
  return standIn(cut, num % den === 0n, preferred);
}
