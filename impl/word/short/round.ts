// Every operation reduces its exact result to a sign, an exponent and `digits`: its leading `precision` bits,
// a guard bit and a sticky bit. Rounding, overflow and underflow are settled here, from those alone.
import { INEXACT, UNDERFLOW } from "../../../spec/core/flags.ts";
import { jam } from "../bits.ts";
import type { Writer } from "../codes.ts";
import { FLAGS, type Scratch, type Shape } from "../shape.ts";

export interface ShortRounder {
  /**
   * Rounds digits * 2^(exponent - bias - precision - 1), for digits of exactly precision + 2 bits. The
   * exponent is thus the field that the result would have if the field had no limits.
   */
  roundPack(sign: number, exponent: number, digits: number): number;
  /** Rounds whole * 2^(exponent - bias), for 0 < whole < 2^31. */
  roundWhole(sign: number, exponent: number, whole: number): number;
  /** Rounds (high * 2^(precision + 2) + low) * 2^(exponent - bias), for a nonzero sum of two such limbs. */
  roundLimbs(sign: number, exponent: number, high: number, low: number): number;
}

export function shortRounder(parts: Shape & Writer, out: Scratch): ShortRounder {
  const { width, precision, topField, maxHigh, increments, zero, overflow } = parts;
  const padding = 32 - width;
  const fractionBits = precision - 1;
  const maxMagnitude = maxHigh >> padding;
  const digitCount = precision + 2;
  const isTinyBeforeRounding = parts.context.tininess === "before";

  /** digits / 4, rounded to an integer. */
  function rounded(sign: number, digits: number): number {
    return (digits >> 2) + ((increments >> ((sign >>> 28) | (digits & 7))) & 1);
  }

  function roundPack(sign: number, exponent: number, digits: number): number {
    if (exponent < 1) return roundSubnormal(sign, exponent, digits);
    if (exponent > topField) return overflow(sign);
    // The hidden bit adds one to the exponent field, and a carry out of it one more.
    const magnitude = ((exponent - 1) << fractionBits) + rounded(sign, digits);
    if (magnitude > maxMagnitude) return overflow(sign);
    out[FLAGS] = (digits | (digits >> 1)) & INEXACT;
    return sign | (magnitude << padding);
  }

  function roundSubnormal(sign: number, exponent: number, digits: number): number {
    const isTiny = isTinyBeforeRounding || exponent < 0 || rounded(sign, digits) >> precision === 0;
    const shifted = jam(digits, 1 - exponent);
    const magnitude = rounded(sign, shifted);
    if (magnitude === 0) return zero(sign, UNDERFLOW | INEXACT);
    out[FLAGS] = (shifted & 3) === 0 ? 0 : INEXACT | (isTiny ? UNDERFLOW : 0);
    return sign | (magnitude << padding);
  }

  function roundWhole(sign: number, exponent: number, whole: number): number {
    const zeros = Math.clz32(whole);
    return roundPack(sign, exponent + 31 - zeros, jam(whole << (zeros - 1), 31 - digitCount));
  }

  function roundLimbs(sign: number, exponent: number, high: number, low: number): number {
    const surplus = 32 - Math.clz32(high) + digitCount - 31;
    const excess = surplus & ~(surplus >> 31);
    return roundWhole(sign, exponent + excess, (high << (digitCount - excess)) | jam(low, excess));
  }

  return { roundPack, roundWhole, roundLimbs };
}
