import type { Context } from "../core/context.ts";
import { INEXACT, INVALID, OVERFLOW, UNDERFLOW } from "../core/flags.ts";
import type { Outcome } from "../core/format.ts";
import type { NotANumber, Value } from "../core/value.ts";
import { type Exact, floorLog2, scale } from "../numerics/exact.ts";
import { pow2 } from "../numerics/integer.ts";
import { roundMagnitude } from "../numerics/rounding.ts";
import type { Descriptor } from "./descriptor.ts";

/** The word that the context selects for an exact value, with the exceptions that rounding raises. */
export function quantize(layout: Descriptor, value: Value, context: Context): Outcome {
  if (value.kind === "nan") return quantizeNaN(layout, value);
  if (value.kind === "infinite") return quantizeInfinity(layout, value.negative, context);
  if (value.num === 0n) return { word: signed(layout, value.negative, 0n), flags: 0 };
  return quantizeNonzero(layout, value, context);
}

export function quantizeNonzero(layout: Descriptor, x: Exact, context: Context): Outcome {
  const { fractionBits, minExponent } = layout;
  const log = floorLog2(x);
  const binade = Math.max(log, minExponent);
  const { whole, inexact } = roundMagnitude(scale(x, fractionBits - binade), context);
  // The hidden bit of `whole` adds one to the exponent field, and a carry out of it one more.
  const magnitude = (BigInt(binade - minExponent) << BigInt(fractionBits)) + whole;
  if (magnitude > layout.maxFinite) {
    return { word: overflowed(layout, x.negative, context), flags: OVERFLOW | INEXACT };
  }
  const tiny = isTiny(layout, x, log, context);
  if (tiny && context.flushOutputs)
    return { word: signed(layout, x.negative, 0n), flags: UNDERFLOW | INEXACT };
  return {
    word: signed(layout, x.negative, magnitude),
    flags: inexact ? INEXACT | (tiny ? UNDERFLOW : 0) : 0,
  };
}

/** Whether x is below the normal range: as it is, or once rounded to full precision with no exponent limit. */
function isTiny(layout: Descriptor, x: Exact, log: number, context: Context): boolean {
  const justBelow = layout.minExponent - 1;
  if (log !== justBelow || context.tininess === "before") return log <= justBelow;
  return roundMagnitude(scale(x, layout.fractionBits - justBelow), context).whole < pow2(layout.precision);
}

function overflowed(layout: Descriptor, negative: boolean, { rounding, saturate }: Context): bigint {
  const inward = rounding === "rtz" || rounding === "rto" || rounding === (negative ? "rup" : "rdn");
  const clamps = inward || saturate !== "none";
  return clamps ? signed(layout, negative, layout.maxFinite) : beyondRange(layout, negative);
}

/** A layout with no infinity cannot represent one, which is invalid; clamping one on request is inexact. */
function quantizeInfinity(layout: Descriptor, negative: boolean, { saturate }: Context): Outcome {
  const hasInfinity = layout.policy === "ieee";
  if (saturate === "finite" || (saturate === "propagate" && !hasInfinity)) {
    return { word: signed(layout, negative, layout.maxFinite), flags: INEXACT };
  }
  return { word: beyondRange(layout, negative), flags: hasInfinity ? 0 : INVALID };
}

/** Infinity, or failing that NaN, or failing that the largest number. */
function beyondRange(layout: Descriptor, negative: boolean): bigint {
  if (layout.policy === "fnuz") return layout.signBit;
  return signed(layout, negative, layout.policy === "finite" ? layout.maxFinite : layout.maxFinite + 1n);
}

/** A quiet NaN with as much of the payload as fits. A layout with no NaN gives +0, and that is invalid. */
function quantizeNaN(layout: Descriptor, nan: NotANumber): Outcome {
  if (layout.policy === "finite") return { word: 0n, flags: INVALID };
  if (layout.policy !== "ieee") return { word: beyondRange(layout, nan.negative), flags: 0 };
  const payloadBits = layout.fractionBits - 1;
  const payload = (nan.payload << BigInt(payloadBits)) >> BigInt(nan.payloadBits);
  return { word: beyondRange(layout, nan.negative) | pow2(payloadBits) | payload, flags: 0 };
}

function signed(layout: Descriptor, negative: boolean, magnitude: bigint): bigint {
  const hasSign = negative && (magnitude !== 0n || layout.policy !== "fnuz");
  return hasSign ? layout.signBit | magnitude : magnitude;
}
