// Every operation reduces its exact result to a sign, an exponent and its leading bits, of which those after
// the guard bit count only as sticky. Rounding, overflow and underflow are settled here, from those alone.
import { INEXACT, UNDERFLOW } from "../../../spec/core/flags.ts";
import type { Rounding } from "../../../spec/numerics/rounding.ts";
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
  /** Rounds (high * 2^(precision + 2) + low) * 2^(exponent - bias), for two such limbs, not both 0. */
  roundLimbs(sign: number, exponent: number, high: number, low: number): number;
}

/** What is added before the bits under `rest` are cut off: always, to an odd number, and to a negative one. */
export function nudgesOf(rounding: Rounding, rest: number): [always: number, odd: number, negative: number] {
  if (rounding === "rne") return [rest >> 1, 1, 0];
  if (rounding === "rna") return [(rest >> 1) + 1, 0, 0];
  if (rounding === "rup") return [rest, 0, -rest];
  if (rounding === "rdn") return [0, 0, rest];
  return rounding === "rto" ? [rest, -rest, 0] : [0, 0, 0];
}

export function shortRounder(parts: Shape & Writer, out: Scratch): ShortRounder {
  const { width, precision, topField, maxHigh, zero, overflow } = parts;
  const padding = 32 - width;
  const fractionBits = precision - 1;
  const maxMagnitude = maxHigh >> padding;
  const limbBits = precision + 2;
  const dropped = 31 - precision;
  const rest = (1 << dropped) - 1;
  const [nudge, oddNudge, negativeNudge] = nudgesOf(parts.context.rounding, rest);
  const isTinyBeforeRounding = parts.context.tininess === "before";

  /** leading / 2^dropped, rounded to an integer. */
  function rounded(sign: number, leading: number): number {
    const odd = (leading << precision) >> 31;
    return (leading + nudge + (odd & oddNudge) + ((sign >> 31) & negativeNudge)) >>> dropped;
  }

  /** Rounds leading * 2^(exponent - bias - 30), for `leading` of exactly 31 bits. */
  function roundLeading(sign: number, exponent: number, leading: number): number {
    if (exponent < 1 || exponent >= topField) return roundAtEdge(sign, exponent, leading);
    // INEXACT is the lowest flag.
    out[FLAGS] = ((leading & rest) + rest) >> dropped;
    // The hidden bit adds one to the exponent field, and a carry out of it one more.
    return sign | ((((exponent - 1) << fractionBits) + rounded(sign, leading)) << padding);
  }

  function roundAtEdge(sign: number, exponent: number, leading: number): number {
    if (exponent < 1) return roundSubnormal(sign, exponent, leading);
    if (exponent > topField) return overflow(sign);
    const magnitude = ((topField - 1) << fractionBits) + rounded(sign, leading);
    if (magnitude > maxMagnitude) return overflow(sign);
    out[FLAGS] = (leading & rest) === 0 ? 0 : INEXACT;
    return sign | (magnitude << padding);
  }

  function roundSubnormal(sign: number, exponent: number, leading: number): number {
    const isTiny = isTinyBeforeRounding || exponent < 0 || rounded(sign, leading) >> precision === 0;
    const shifted = jam(leading, 1 - exponent);
    const magnitude = rounded(sign, shifted);
    if (magnitude === 0) return zero(sign, UNDERFLOW | INEXACT);
    out[FLAGS] = (shifted & rest) === 0 ? 0 : INEXACT | (isTiny ? UNDERFLOW : 0);
    return sign | (magnitude << padding);
  }

  function roundPack(sign: number, exponent: number, digits: number): number {
    return roundLeading(sign, exponent, digits << (dropped - 2));
  }

  function roundWhole(sign: number, exponent: number, whole: number): number {
    const zeros = Math.clz32(whole);
    return roundLeading(sign, (exponent + 31 - zeros) | 0, whole << (zeros - 1));
  }

  function roundLimbs(sign: number, exponent: number, high: number, low: number): number {
    const surplus = limbBits + 1 - Math.clz32(high);
    const excess = surplus & ~(surplus >> 31);
    const kept = low >> excess;
    const sticky = ((kept << excess) - low) >>> 31;
    return roundWhole(sign, exponent + excess, (high << (limbBits - excess)) | kept | sticky);
  }

  return { roundPack, roundWhole, roundLimbs };
}
