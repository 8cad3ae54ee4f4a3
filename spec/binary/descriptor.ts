import { InputError } from "../core/errors.ts";
import { MAX_EXPONENT_BITS, MAX_WIDTH } from "../core/limits.ts";
import { type Grid, gradualGrid } from "../numerics/grid.ts";
import { ones, pow2 } from "../numerics/integer.ts";

/**
 * Which codes are not finite numbers.
 * `ieee`: the top exponent holds infinities and NaNs. `fn`: the all-ones magnitude is NaN.
 * `fnuz`: the code of -0 is the one NaN. `finite`: none.
 */
export const POLICIES = ["ieee", "fn", "fnuz", "finite"] as const;
export type Policy = (typeof POLICIES)[number];

/** A binary layout: a sign bit, an exponent field and a fraction field. The later fields follow from the first four. */
export interface Descriptor {
  readonly exponentBits: number;
  readonly fractionBits: number;
  readonly bias: number;
  readonly policy: Policy;
  readonly width: number;
  readonly precision: number;
  /** The exponent of the least normal number. */
  readonly minExponent: number;
  /** The exponent of the least subnormal number. */
  readonly leastQuantum: number;
  readonly signBit: bigint;
  /** The code of the largest finite number. */
  readonly maxFinite: bigint;
}

export function usualBias(exponentBits: number, policy: Policy): number {
  return Number(pow2(exponentBits - 1)) - (policy === "fnuz" ? 0 : 1);
}

/** Throws an InputError unless the layout has at least two exponent bits, a fraction, and a normal number one. */
export function describe(
  exponentBits: number,
  fractionBits: number,
  policy: Policy = "ieee",
  given?: number,
): Descriptor {
  const width = 1 + exponentBits + fractionBits;
  const refuse = (cause: string): InputError =>
    new InputError(
      `No binary format has ${exponentBits} exponent and ${fractionBits} fraction bits: ${cause}.`,
    );
  if (!Number.isInteger(exponentBits) || exponentBits < 2) throw refuse("it needs 2 exponent bits or more");
  if (!Number.isInteger(fractionBits) || fractionBits < 1) throw refuse("it needs 1 fraction bit or more");
  if (exponentBits > MAX_EXPONENT_BITS) throw refuse(`the limit is ${MAX_EXPONENT_BITS} exponent bits`);
  if (width > MAX_WIDTH) throw refuse(`the limit is ${MAX_WIDTH} bits in all`);

  const signBit = pow2(width - 1);
  const reserved = { ieee: pow2(fractionBits), fn: 1n, fnuz: 0n, finite: 0n }[policy];
  const maxFinite = ones(width - 1) - reserved;
  const bias = given ?? usualBias(exponentBits, policy);
  const maxBias = Number(maxFinite >> BigInt(fractionBits));
  if (!Number.isInteger(bias) || bias < 1 || bias > maxBias) {
    throw refuse(`bias ${bias} cannot encode the number 1, which needs a bias from 1 to ${maxBias}`);
  }
  const minExponent = 1 - bias;
  const leastQuantum = minExponent - fractionBits;
  const precision = fractionBits + 1;
  return {
    exponentBits,
    fractionBits,
    bias,
    policy,
    width,
    precision,
    minExponent,
    leastQuantum,
    signBit,
    maxFinite,
  };
}

/** The layout's values, continued upward without limit. */
export function gridOf({ precision, leastQuantum }: Descriptor): Grid {
  return gradualGrid(2, precision, leastQuantum);
}
