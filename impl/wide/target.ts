// What the wide backends share: which operations they take, and what a context means for their rounders.
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import { isBinary } from "../../spec/binary/format.ts";
import { quantize } from "../../spec/binary/quantize.ts";
import type { Context } from "../../spec/core/context.ts";
import { ARITHMETIC, type ArithmeticName, type Operation } from "../../spec/core/format.ts";
import { finite } from "../../spec/core/value.ts";
import { dyadic } from "../../spec/numerics/exact.ts";
import { ROUNDINGS, type StandardRounding } from "../../spec/numerics/rounding.ts";
import { type Increments, incrementsOf } from "../integer/increments.ts";

export type OperationKind = ArithmeticName | "convert";

/** One of the six operations on a binary layout, or a conversion between two. */
export interface Signature {
  readonly kind: OperationKind;
  readonly source: Descriptor;
  readonly result: Descriptor;
}

export function signatureOf({ name, format, result }: Operation): Signature | undefined {
  const kind = name.startsWith("to-") ? "convert" : ARITHMETIC.find((known) => known === name);
  if (kind === undefined || !isBinary(format) || !isBinary(result)) return undefined;
  return { kind, source: format.layout, result: result.layout };
}

export function roundsDeterministically({ rounding }: Context): boolean {
  return ROUNDINGS.some((known) => known === rounding);
}

/** A layout and a context, as a rounder reads them. Pairs are indexed by the sign bit. */
export interface Target {
  readonly layout: Descriptor;
  readonly increments: readonly [Increments, Increments];
  readonly overflowed: readonly [bigint, bigint];
  readonly isTinyBefore: boolean;
  readonly flushes: boolean;
  /** The sign bit of an exact zero sum of opposite signs. */
  readonly cancelledSign: number;
}

/** Requires `roundsDeterministically`. */
export function targetOf(layout: Descriptor, context: Context): Target {
  const rounding = context.rounding as StandardRounding;
  const overflowed = (negative: boolean): bigint =>
    quantize(layout, finite(dyadic(negative, 1n, 1 << layout.exponentBits)), context).word;
  return {
    layout,
    increments: [incrementsOf(rounding, false), incrementsOf(rounding, true)],
    overflowed: [overflowed(false), overflowed(true)],
    isTinyBefore: context.tininess === "before",
    flushes: context.flushOutputs,
    cancelledSign: rounding === "rdn" ? 1 : 0,
  };
}
