// The word kernels hold a word left-aligned in a pair of int32s, so that the sign and the exponent field are
// in the same place at every width. A word of up to 32 bits has a low half of 0.
import type { Descriptor, Policy } from "../../spec/binary/descriptor.ts";
import type { Context } from "../../spec/core/context.ts";
import type { StandardRounding } from "../../spec/numerics/rounding.ts";
import { incrementsOf } from "../integer/increments.ts";

export const MAX_WORD_WIDTH = 64;

/** A layout and a context as the constants that the kernels fold in. Pairs are left-aligned. */
export interface Shape {
  readonly width: number;
  readonly exponentBits: number;
  readonly precision: number;
  readonly bias: number;
  readonly policy: Policy;
  /** The place of the exponent field's lowest bit in the high half. */
  readonly fieldShift: number;
  /** The exponent field of the largest finite number. */
  readonly topField: number;
  /** The largest finite number. */
  readonly maxHigh: number;
  readonly maxLow: number;
  /** The word's lowest bit. */
  readonly ulpHigh: number;
  readonly ulpLow: number;
  /** All the word's bits. */
  readonly maskHigh: number;
  readonly maskLow: number;
  /** The mode's increments for positive numbers in the low byte, and for negative ones in the next. */
  readonly increments: number;
  readonly context: Context;
}

export function shapeOf(layout: Descriptor, context: Context): Shape {
  const { width, exponentBits, precision, bias, policy } = layout;
  const halves = (word: bigint): [high: number, low: number] => {
    const aligned = word << BigInt(MAX_WORD_WIDTH - width);
    return [Number(BigInt.asIntN(32, aligned >> 32n)), Number(BigInt.asIntN(32, aligned))];
  };
  const [maxHigh, maxLow] = halves(layout.maxFinite);
  const [ulpHigh, ulpLow] = halves(1n);
  const [maskHigh, maskLow] = halves(-1n);
  const fieldShift = 31 - exponentBits;
  const rounding = context.rounding as StandardRounding;
  return {
    ...{ width, exponentBits, precision, bias, policy, fieldShift, context },
    ...{ maxHigh, maxLow, ulpHigh, ulpLow, maskHigh, maskLow },
    topField: maxHigh >> fieldShift,
    increments: incrementsOf(rounding, false) | (incrementsOf(rounding, true) << 8),
  };
}

/** A kernel returns the high half of its result, and leaves the rest at these places of a scratch array. */
export const FLAGS = 0;
export const LOW = 1;
export type Scratch = Int32Array;

/** V8 drops the checks on a constant array only if it has a buffer of its own, which a small one does not. */
export function scratch(length: number): Scratch {
  return new Int32Array(new ArrayBuffer(4 * length));
}
