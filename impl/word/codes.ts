// Reading and writing the codes whose meaning depends on the layout's policy: zeros, infinities and NaNs.
import { INEXACT, INVALID, OVERFLOW } from "../../spec/core/flags.ts";
import { MAGNITUDE, SIGN } from "./bits.ts";
import { FLAGS, LOW, type Scratch, type Shape } from "./shape.ts";

// Kinds of word, as bits, so that the kinds of two operands can be tested together.
/** Finite and not zero. */
export const ORDINARY = 1;
export const ZERO = 2;
export const INFINITE = 4;
export const QUIET = 8;
export const SIGNALLING = 16;
export const NAN = QUIET | SIGNALLING;

export interface Classifier {
  /** Whether an unsigned magnitude is above the largest finite one. */
  exceedsMax(high: number, low: number): boolean;
  kindOf(high: number, low: number): number;
}

export function classifier({ policy, fieldShift, maxHigh, maxLow }: Shape): Classifier {
  const quietBit = 1 << (fieldShift - 1);
  function exceedsMax(high: number, low: number): boolean {
    return high >>> 0 > maxHigh || (high === maxHigh && low >>> 0 > maxLow >>> 0);
  }
  function kindOf(high: number, low: number): number {
    const magnitude = high & MAGNITUDE;
    if ((magnitude | low) === 0) return policy === "fnuz" && high === SIGN ? QUIET : ZERO;
    if (!exceedsMax(magnitude, low)) return ORDINARY;
    if (policy !== "ieee" || (magnitude & quietBit) !== 0) return QUIET;
    return ((magnitude & (quietBit - 1)) | low) === 0 ? INFINITE : SIGNALLING;
  }
  return { exceedsMax, kindOf };
}

/** Each writes a complete result. `flags` are those that the operation itself raised. */
export interface Writer {
  write(high: number, low: number, flags: number): number;
  zero(sign: number, flags: number): number;
  /** The zero that a sum of equal magnitudes and opposite signs gives. */
  cancelled(): number;
  infinity(sign: number, flags: number): number;
  overflow(sign: number): number;
  /** A quiet NaN that keeps what it can of the sign and fraction of the given word. */
  nan(high: number, low: number, flags: number): number;
  invalid(): number;
}

export function writer(shape: Shape, out: Scratch): Writer {
  const { policy, fieldShift, maxHigh, maxLow, maskHigh, maskLow } = shape;
  const { rounding, saturate, convention } = shape.context;
  const infinityHigh = (MAGNITUDE >> fieldShift) << fieldShift;
  const keepsPayloads = convention === "x86" || convention === "arm";

  function write(high: number, low: number, flags: number): number {
    out[LOW] = low;
    out[FLAGS] = flags;
    return high;
  }
  function zero(sign: number, flags: number): number {
    return write(policy === "fnuz" ? 0 : sign, 0, flags);
  }
  /** Infinity, or failing that NaN, or failing that the largest number. */
  function beyondRange(sign: number, flags: number): number {
    if (policy === "ieee") return write(sign | infinityHigh, 0, flags);
    if (policy === "fnuz") return write(SIGN, 0, flags);
    return write(sign | (maskHigh & MAGNITUDE), maskLow, flags);
  }
  function infinity(sign: number, flags: number): number {
    const clamps = saturate === "finite" || (saturate === "propagate" && policy !== "ieee");
    if (clamps) return write(sign | maxHigh, maxLow, flags | INEXACT);
    return beyondRange(sign, policy === "ieee" ? flags : flags | INVALID);
  }
  function overflow(sign: number): number {
    const inward = rounding === "rtz" || rounding === "rto" || rounding === (sign === 0 ? "rdn" : "rup");
    if (inward || saturate !== "none") return write(sign | maxHigh, maxLow, OVERFLOW | INEXACT);
    return beyondRange(sign, OVERFLOW | INEXACT);
  }
  function nan(high: number, low: number, flags: number): number {
    if (policy === "finite") return write(0, 0, flags | INVALID);
    const keptHigh = keepsPayloads ? high & maskHigh : 0;
    if (policy !== "ieee") return beyondRange(keptHigh & SIGN, flags);
    const quietBit = 1 << (fieldShift - 1);
    return write(keptHigh | infinityHigh | quietBit, keepsPayloads ? low & maskLow : 0, flags);
  }
  const cancelled = (): number => zero(rounding === "rdn" ? SIGN : 0, 0);
  const invalid = (): number => nan(convention === "x86" ? SIGN : 0, 0, INVALID);
  return { write, zero, cancelled, infinity, overflow, nan, invalid };
}
