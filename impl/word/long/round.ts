// Every operation reduces its exact result to a sign, an exponent and 64 leading bits, of which those after
// the guard bit count only as sticky. Rounding, overflow and underflow are settled here, from those alone.
import { INEXACT, UNDERFLOW } from "../../../spec/core/flags.ts";
import { funnel, funnelJammed, highShiftedRight, lowJammed } from "../bits.ts";
import type { Classifier, Writer } from "../codes.ts";
import { FLAGS, LOW, type Scratch, type Shape } from "../shape.ts";

export interface LongRounder {
  /** A pair with one of these bits set in its low half rounds as the pair before it does, and is inexact. */
  readonly decisiveBits: number;
  /** Rounds pair * 2^(exponent - bias - 63), for a pair with its top bit set. */
  roundPack(sign: number, exponent: number, high: number, low: number): number;
  /** The same for any nonzero pair. */
  roundPair(sign: number, exponent: number, high: number, low: number): number;
  /** Rounds x * 2^(exponent - bias - 127), for the nonzero 128-bit x3:x2:x1:x0. */
  roundQuad(sign: number, exponent: number, x3: number, x2: number, x1: number, x0: number): number;
}

export function longRounder(parts: Shape & Classifier & Writer, out: Scratch): LongRounder {
  const { exponentBits, precision, fieldShift, topField, increments, exceedsMax, zero, overflow } = parts;
  const { ulpHigh, ulpLow, maskHigh, maskLow } = parts;
  const isTinyBeforeRounding = parts.context.tininess === "before";
  const afterSticky = 62 - precision;
  const stickyMask = (1 << afterSticky) - 1;
  /** The last kept bit, the guard bit and the sticky bit. Where all lie in the low half, they are found sooner. */
  const endingOf =
    afterSticky < 30
      ? (_high: number, low: number): number => ((low | ((low & stickyMask) + stickyMask)) >> afterSticky) & 7
      : (high: number, low: number): number => lowJammed(high, low, afterSticky) & 7;

  /** The rounded magnitude. The hidden bit adds one to `field`, and a carry out of it one more. */
  function pack(sign: number, field: number, high: number, low: number): number {
    const ending = endingOf(high, low);
    const increment = 0 - ((increments >> ((sign >>> 28) | ending)) & 1);
    const keptLow = ((low >>> exponentBits) | (high << (32 - exponentBits))) & maskLow;
    const sumLow = (keptLow + (increment & ulpLow)) | 0;
    const carry = (keptLow & ~sumLow) >>> 31;
    out[LOW] = sumLow;
    out[FLAGS] = (ending | (ending >> 1)) & INEXACT;
    return ((field << fieldShift) + ((high >>> exponentBits) & maskHigh) + (increment & ulpHigh) + carry) | 0;
  }

  function roundPack(sign: number, exponent: number, high: number, low: number): number {
    if (exponent < 1 || exponent >= topField) return roundAtEdge(sign, exponent, high, low);
    return sign | pack(sign, exponent - 1, high, low);
  }

  function roundAtEdge(sign: number, exponent: number, high: number, low: number): number {
    if (exponent < 1) return roundSubnormal(sign, exponent, high, low);
    if (exponent > topField) return overflow(sign);
    const magnitude = pack(sign, topField - 1, high, low);
    return exceedsMax(magnitude, out[LOW]) ? overflow(sign) : sign | magnitude;
  }

  function roundSubnormal(sign: number, exponent: number, high: number, low: number): number {
    const isTiny = isTinyBeforeRounding || exponent < 0 || pack(sign, 0, high, low) >> fieldShift === 1;
    const magnitude = pack(sign, 0, highShiftedRight(high, 1 - exponent), lowJammed(high, low, 1 - exponent));
    if ((magnitude | out[LOW]) === 0) return zero(sign, UNDERFLOW | INEXACT);
    if (isTiny && out[FLAGS] !== 0) out[FLAGS] = UNDERFLOW | INEXACT;
    return sign | magnitude;
  }

  function roundPair(sign: number, exponent: number, high: number, low: number): number {
    if (high === 0) return roundQuad(sign, exponent, 0, low, 0, 0);
    const zeros = Math.clz32(high);
    return roundPack(sign, exponent - zeros, funnel(high, low, zeros), low << zeros);
  }

  function roundQuad(sign: number, exponent: number, x3: number, x2: number, x1: number, x0: number): number {
    if (x3 === 0) return roundShortQuad(sign, exponent, x2, x1, x0);
    return roundFullQuad(sign, exponent, x3, x2, x1, x0);
  }

  function roundShortQuad(sign: number, exponent: number, x2: number, x1: number, x0: number): number {
    if (x2 !== 0) return roundFullQuad(sign, exponent - 32, x2, x1, x0, 0);
    if (x1 !== 0) return roundFullQuad(sign, exponent - 64, x1, x0, 0, 0);
    return roundFullQuad(sign, exponent - 96, x0, 0, 0, 0);
  }

  const roundFullQuad: LongRounder["roundQuad"] = (sign, exponent, x3, x2, x1, x0) => {
    const zeros = Math.clz32(x3);
    return roundPack(sign, exponent - zeros, funnel(x3, x2, zeros), funnelJammed(x2, x1, x0, zeros));
  };

  const decisiveBits = afterSticky < 31 ? stickyMask << 1 : ~1;
  return { decisiveBits, roundPack, roundPair, roundQuad };
}
