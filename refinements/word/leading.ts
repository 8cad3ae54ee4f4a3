// An exact sum is as long as the exponent range, which a solver handles badly. The spec's rounding of it depends
// only on its leading bits, so a proof about sums can be split there: once into the part that every mode shares,
// and once for each mode on a few bits.
import { contract } from "../../checker/contract.ts";
import { big, bool, int } from "../../checker/domain.ts";
import type { Theorem } from "../../checker/theorem.ts";
import { SIGN } from "../../impl/word/bits.ts";
import { FLAGS } from "../../impl/word/shape.ts";
import { shortUnitOf } from "../../impl/word/units.ts";
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import { quantizeNonzero } from "../../spec/binary/quantize.ts";
import type { Context } from "../../spec/core/context.ts";
import { finite } from "../../spec/core/value.ts";
import { dyadic, type Exact, floorLog2, type Parts, parts, scale } from "../../spec/numerics/exact.ts";
import { ones, pow2 } from "../../spec/numerics/integer.ts";
import { EFFORT } from "./words.ts";

/** The place of a number's top bit, and its first `precision` bits followed by a guard and a sticky bit. */
export interface Leading {
  readonly log: number;
  readonly digits: number;
}

/** The whole part, followed by a guard bit and a sticky bit. Requires a whole part of at most `precision` bits. */
export function digitsOf({ whole, rest, unit }: Parts, precision: number): number {
  const guard = 2n * rest >= unit ? 2 : 0;
  const sticky = rest !== 0n && 2n * rest !== unit ? 1 : 0;
  return 4 * Number(BigInt.asUintN(precision, whole)) + guard + sticky;
}

/** Requires num > 0. */
export function leadingOf(num: bigint, precision: number): Leading {
  const x = dyadic(false, num, 0);
  const log = floorLog2(x);
  return { log, digits: digitsOf(parts(scale(x, precision - 1 - log)), precision) };
}

/** The exponents of the layout's last places, and the most bits that the exact sum of two of its numbers has. */
export function sumRange({ leastQuantum, maxFinite, fractionBits, precision }: Descriptor): SumRange {
  const span = Number(maxFinite >> BigInt(fractionBits)) - 1;
  return { least: leastQuantum, most: leastQuantum + span, bits: span + precision + 1 };
}

interface SumRange {
  readonly least: number;
  readonly most: number;
  readonly bits: number;
}

/** Lets the solver treat `leadingOf` as some function, about which only lemmas say more. */
export function leadingIsNormalized(layout: Descriptor): Theorem {
  const { precision } = layout;
  return contract({
    name: "leading bits",
    statement: "The leading bits of a number are determined by it.",
    engine: "smt",
    of: leadingOf,
    forall: { num: big(1n, ones(sumRange(layout).bits)), precision: int(precision, precision) },
    ensures: (_, { digits }) => digits >= 0,
  });
}

/** Scaled into the binade of the significands, a long number has a whole part of exactly `precision` bits. */
function scaledIsNormalized(layout: Descriptor): Theorem {
  const { precision } = layout;
  const logOf = (num: bigint): number => floorLog2(dyadic(false, num, 0));
  return contract({
    name: "leading whole part",
    statement: "Scaled by its logarithm, a long sum has a whole part of exactly the precision.",
    engine: "smt",
    of: parts,
    forall: { negative: bool(), num: big(pow2(precision), ones(sumRange(layout).bits)) },
    call: ({ negative, num }) => [dyadic(negative, num, precision - 1 - logOf(num))],
    match: ({ negative, num }: Exact) => ({ negative, num }),
    ensures: (_, { whole }) => whole >> BigInt(precision - 1) === 1n,
  });
}

/** The spec rounds a sum as the kernel's rounder does its leading bits: short ones, then those never subnormal. */
export function roundsByLeadingBits(layout: Descriptor, context: Context): Theorem[] {
  const { precision, bias, width } = layout;
  const { roundPack, out } = shortUnitOf(layout, context);
  const { least, most, bits } = sumRange(layout);
  const lengths = { short: big(1n, ones(precision)), long: big(pow2(precision), ones(bits)) };
  return Object.entries(lengths).map(([length, num]) =>
    contract({
      name: `rounding ${length} sums`,
      statement: "The spec's quantizer gives what round and pack makes of a sum's leading bits.",
      engine: "smt",
      uses: length === "long" ? [scaledIsNormalized(layout)] : [],
      effort: EFFORT,
      of: quantizeNonzero,
      forall: { negative: bool(), num, exponent: int(least, most) },
      call: ({ negative, num, exponent }) => [layout, finite(dyadic(negative, num, exponent)), context],
      match: (_: Descriptor, { negative, num, exponent }: Exact) => ({ negative, num, exponent }),
      equals: ({ negative, num, exponent }) => {
        const { log, digits } = leadingOf(num, precision);
        const word = roundPack(negative ? SIGN : 0, log + exponent + bias, digits) >>> (32 - width);
        return { word: BigInt(word), flags: out[FLAGS] };
      },
    }),
  );
}
