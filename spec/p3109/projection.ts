// P3109's projection: round with no upper exponent limit, then saturate, then encode.
import type { Context } from "../core/context.ts";
import type { Value } from "../core/value.ts";
import { type Exact, floorLog2, parts, scale } from "../numerics/exact.ts";
import { type RoundingRule, roundsAway } from "../numerics/rounding.ts";
import type { P3109Layout } from "./descriptor.ts";

export function project(layout: P3109Layout, value: Value, context: Context): bigint {
  if (value.kind === "nan") return layout.nan;
  const { negative } = value;
  if (value.kind === "infinite") return saturateInfinity(layout, negative, context);
  const magnitude = value.num === 0n ? 0n : roundToPrecision(layout, value, context);
  if (magnitude === 0n) return 0n;
  const inRange = magnitude <= layout.maxFinite && (layout.signed || !negative);
  return inRange ? encode(layout, negative, magnitude) : saturateFinite(layout, negative, context);
}

/** The rounded magnitude of x != 0, as its code in a layout whose exponent field has no end. */
function roundToPrecision({ precision, minExponent }: P3109Layout, x: Exact, rule: RoundingRule): bigint {
  const binade = Math.max(floorLog2(x), minExponent);
  const split = parts(scale(x, precision - 1 - binade));
  const lower = (BigInt(binade - minExponent) << BigInt(precision - 1)) + split.whole;
  // Parity is the code's, which at precision 1 is not the significand's.
  return roundsAway(rule, x.negative, split, (lower & 1n) === 1n) ? lower + 1n : lower;
}

function saturateFinite(layout: P3109Layout, negative: boolean, { rounding, saturate }: Context): bigint {
  const inward = rounding === "rtz" || rounding === (negative ? "rup" : "rdn");
  if (inward || saturate !== "none") return extreme(layout, negative);
  return infinite(layout, negative) ?? layout.nan;
}

function saturateInfinity(layout: P3109Layout, negative: boolean, { saturate }: Context): bigint {
  if (saturate === "finite") return extreme(layout, negative);
  return infinite(layout, negative) ?? (saturate === "propagate" ? extreme(layout, negative) : layout.nan);
}

/** The largest finite value, or the least. */
function extreme(layout: P3109Layout, negative: boolean): bigint {
  return negative && !layout.signed ? 0n : encode(layout, negative, layout.maxFinite);
}

/** The infinity of that sign, if the format has it. */
function infinite(layout: P3109Layout, negative: boolean): bigint | undefined {
  const exists = layout.extended && (layout.signed || !negative);
  return exists ? encode(layout, negative, layout.maxFinite + 1n) : undefined;
}

function encode({ signBit }: P3109Layout, negative: boolean, magnitude: bigint): bigint {
  return negative ? signBit | magnitude : magnitude;
}
