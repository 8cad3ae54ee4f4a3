// The lemmas from which a solver proves the int32 kernels' division. No rounding mode comes into them.
import { contract } from "../../checker/contract.ts";
import { big, bool, type Domain, int } from "../../checker/domain.ts";
import type { Theorem } from "../../checker/theorem.ts";
import { jam } from "../../impl/word/bits.ts";
import type { ShortUnit } from "../../impl/word/short/unit.ts";
import { type Exact, floorLog2, type Parts, parts } from "../../spec/numerics/exact.ts";
import { bitLength, ones } from "../../spec/numerics/integer.ts";
import { digitsOf } from "./leading.ts";
import { EFFORT } from "./words.ts";

/** Up to this precision, every pair of significands can be divided in a second or so. */
export const ENUMERATED_PRECISION = 12;

function fullSignificands(precision: number): Record<"n" | "d", Domain<number>> {
  const full = int(1 << (precision - 1), (1 << precision) - 1);
  return { n: full, d: full };
}

export function quotientIsExact({ precision, quotientDigits }: ShortUnit): Theorem {
  return contract({
    name: "quotient digits",
    statement: "The quotient's digits are the integer quotient, and a sticky bit for the remainder.",
    engine: "exhaustive",
    of: quotientDigits,
    forall: fullSignificands(precision),
    equals: ({ n, d }) => {
      const numerator = BigInt(n) << BigInt(n < d ? precision + 1 : precision);
      return 2 * Number(numerator / BigInt(d)) + (numerator % BigInt(d) === 0n ? 0 : 1);
    },
  });
}

/** Lets the solver treat the kernel's quotient as some function, about which only lemmas say more. */
function quotientIsNormalized(unit: ShortUnit): Theorem {
  const { precision, quotientDigits } = unit;
  return contract({
    name: "quotient length",
    statement: "The quotient's digits have exactly two bits more than the precision.",
    engine: "exhaustive",
    of: quotientDigits,
    forall: fullSignificands(precision),
    ensures: (_, digits: number) => digits >> (precision + 1) === 1,
  });
}

/** What the spec's `parts` makes of a quotient of significands, scaled by any exponent in a range. */
function splitting(
  { precision }: ShortUnit,
  exponent: Domain<number>,
  clause: Pick<Theorem, "name" | "statement" | "uses"> & { ensures: (x: Exact, split: Parts) => boolean },
): Theorem {
  const significand = big(1n, ones(precision));
  return contract<Exact, Parts>({
    ...clause,
    engine: "smt",
    effort: EFFORT,
    of: parts,
    forall: { negative: bool(), num: significand, den: significand, exponent },
    call: (x) => [{ ...x }],
    match: ({ negative, num, den, exponent }: Exact) => ({ negative, num, den, exponent }),
    given: (x) => floorLog2(x) < precision,
    // The spec divides by a denominator of one with shifts.
    splits: [{ on: ({ den }) => den, cases: [1n] }],
  });
}

export function quotientLemmas(unit: ShortUnit): Theorem[] {
  const { precision, exponentBits, quotientDigits } = unit;
  const normalized = (significand: bigint): number =>
    Number(significand) << (precision - bitLength(significand));
  const isProper = ({ whole, rest, unit }: Parts): boolean =>
    whole >> BigInt(precision) === 0n && rest >= 0n && rest < unit;
  const least = -precision - 2;
  const near = splitting(unit, int(least, 2 * precision), {
    name: "splitting a quotient",
    statement: "The spec splits a quotient into the kernel's digits, jammed to the place of the split.",
    uses: [quotientIsExact(unit)],
    ensures: (x, split) => {
      const digits = quotientDigits(normalized(x.num), normalized(x.den));
      return isProper(split) && digitsOf(split, precision) === jam(digits, precision - 1 - floorLog2(x));
    },
  });
  const far = splitting(unit, int(least - 2 ** (exponentBits + 1), least - 1), {
    name: "splitting a tiny quotient",
    statement: "A quotient far below one has no whole part, no guard bit, and a sticky bit.",
    ensures: (_, split) => isProper(split) && digitsOf(split, precision) === 1,
  });
  return [near, far, quotientIsNormalized(unit)];
}
