import { InputError } from "../core/errors.ts";
import { MAX_EXPONENT_BITS, MAX_WIDTH } from "../core/limits.ts";
import { finite, infinity, quietNaN, type Value } from "../core/value.ts";
import { dyadic } from "../numerics/exact.ts";
import { type Grid, gradualGrid } from "../numerics/grid.ts";
import { ones, pow2 } from "../numerics/integer.ts";

/** A P3109 format: one zero, one NaN, and infinities if it is extended. The later fields follow from the first four. */
export interface P3109Layout {
  readonly width: number;
  /** Significant bits, the hidden one included. */
  readonly precision: number;
  readonly signed: boolean;
  readonly extended: boolean;
  readonly exponentBits: number;
  /** The exponent of the least normal number. */
  readonly minExponent: number;
  /** The exponent of the least positive number. */
  readonly leastQuantum: number;
  /** Zero in an unsigned format. */
  readonly signBit: bigint;
  readonly nan: bigint;
  /** The code of the largest finite number. In an extended format the next one is infinity. */
  readonly maxFinite: bigint;
}

/** Throws an InputError unless the report defines such a format. */
export function describeP3109(
  width: number,
  precision: number,
  signed: boolean,
  extended: boolean,
): P3109Layout {
  const magnitudeBits = signed ? width - 1 : width;
  const exponentBits = magnitudeBits - precision + 1;
  const refuse = (cause: string): InputError =>
    new InputError(
      `No ${signed ? "signed" : "unsigned"} P3109 format has width ${width} and precision ${precision}: ${cause}.`,
    );
  if (width < 3 || width > MAX_WIDTH) throw refuse(`the width runs from 3 to ${MAX_WIDTH}`);
  if (precision < 1 || exponentBits < 1) throw refuse(`the precision runs from 1 to ${magnitudeBits}`);
  if (exponentBits > MAX_EXPONENT_BITS) throw refuse(`the limit is ${MAX_EXPONENT_BITS} exponent bits`);

  const minExponent = 1 - (1 << (exponentBits - 1));
  const signBit = signed ? pow2(width - 1) : 0n;
  const nan = signed ? signBit : ones(width);
  const maxFinite = nan - (extended ? 2n : 1n);
  const leastQuantum = minExponent - precision + 1;
  return {
    width,
    precision,
    signed,
    extended,
    exponentBits,
    minExponent,
    leastQuantum,
    signBit,
    nan,
    maxFinite,
  };
}

/** The layout's values, continued without limit and mirrored below zero. */
export function p3109Grid({ precision, leastQuantum }: P3109Layout): Grid {
  return gradualGrid(2, precision, leastQuantum);
}

export function decodeP3109(layout: P3109Layout, word: bigint): Value {
  if (word === layout.nan) return quietNaN();
  const negative = (word & layout.signBit) !== 0n;
  const magnitude = word & ~layout.signBit;
  if (magnitude > layout.maxFinite) return infinity(negative);
  const trailingBits = layout.precision - 1;
  const field = Number(magnitude >> BigInt(trailingBits));
  if (field === 0) return finite(dyadic(negative, magnitude, layout.leastQuantum));
  const significand = pow2(trailingBits) + (magnitude & ones(trailingBits));
  return finite(dyadic(negative, significand, layout.leastQuantum + field - 1));
}
