// Conversions of aligned posits of `width` <= 32 bits, among themselves and to and from IEEE-style layouts.
import type { Descriptor } from "../../../spec/binary/descriptor.ts";
import { INEXACT } from "../../../spec/core/flags.ts";
import { GUARD, type Increments, STICKY } from "../../integer/increments.ts";
import { jam } from "./arithmetic.ts";
import { LEADING_BIT, NAR, round, scaleOf, significandOf } from "./codec.ts";

/** The posit of `width` bits for an aligned posit of any width. */
export function resize(width: number, x: number): number {
  return x === 0 || x === NAR ? x : round(width, x >> 31, scaleOf(x) + 1, significandOf(x));
}

/**
 * The posit for a binary word that starts at the top of `high` and goes on in `low`. If it does go on, the
 * layout's subnormals must lie below the least posit.
 */
export function fromBinary(width: number, layout: Descriptor, high: number, low: number): number {
  const { exponentBits, bias } = layout;
  const field = (high << 1) >>> (32 - exponentBits);
  if (field === (1 << exponentBits) - 1) return NAR;
  const fraction = (high << (exponentBits + 1)) | (low >>> (31 - exponentBits));
  const sticky = low << (exponentBits + 1) === 0 ? 0 : 1;
  if (field !== 0)
    return round(width, high >> 31, field - bias, NAR | (fraction >>> 1) | (fraction & 1) | sticky);
  return (fraction | sticky) === 0 ? 0 : round(width, high >> 31, 0 - bias, fraction | sticky);
}

/** Stores a nonzero real posit as word `i` of a layout with at most 28 fraction bits, in which it is normal. Returns the flags. */
export function storeNarrow(
  layout: Descriptor,
  increments: Increments,
  x: number,
  out: Uint32Array,
  i: number,
): number {
  const { fractionBits, bias, width } = layout;
  const guarded = jam(significandOf(x), 28 - fractionBits);
  const significand = (guarded >> 2) + ((increments >> (guarded & 7)) & 1);
  // The hidden bit adds one to the exponent field, and a carry out of it one more.
  out[i] = ((x >>> 31) << (width - 1)) | (((scaleOf(x) + bias - 1) << fractionBits) + significand);
  return (guarded & (GUARD | STICKY)) === 0 ? 0 : INEXACT;
}

/** Stores a nonzero real posit as word `i` of a 64-bit layout in which it is normal, and so exact. */
export function storeDouble(
  { fractionBits, bias }: Descriptor,
  x: number,
  out: Uint32Array,
  i: number,
): void {
  const highBits = fractionBits - 32;
  const fraction = significandOf(x) ^ LEADING_BIT;
  out[2 * i] = fraction << (highBits + 2);
  out[2 * i + 1] = (x & NAR) | ((scaleOf(x) + bias) << highBits) | (fraction >> (30 - highBits));
}
