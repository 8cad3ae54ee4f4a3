// The lemmas from which a solver proves the int32 kernels' addition and subtraction.
import { byLemma, contract, isMember } from "../../checker/contract.ts";
import { big, bits, bool, int } from "../../checker/domain.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { jam, MAGNITUDE } from "../../impl/word/bits.ts";
import { SHORT_GUARD_BITS } from "../../impl/word/short/add.ts";
import type { ShortUnit } from "../../impl/word/short/unit.ts";
import { shortUnitOf } from "../../impl/word/units.ts";
import { decode } from "../../spec/binary/decode.ts";
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import type { Context } from "../../spec/core/context.ts";
import { type Finite, finite, type Value } from "../../spec/core/value.ts";
import { add, dyadic, type Exact } from "../../spec/numerics/exact.ts";
import { ones } from "../../spec/numerics/integer.ts";
import type { Operands } from "../operands.ts";
import { leadingIsNormalized, leadingOf, roundsByLeadingBits, sumRange } from "./leading.ts";
import { EFFORT, type Hints, INT32 } from "./words.ts";

type Pair = { readonly a: bigint; readonly b: bigint };

function sumIsDetermined(layout: Descriptor): Theorem {
  const { least, most, bits: length } = sumRange(layout);
  const [significand, exponent] = [big(0n, ones(layout.precision)), int(least, most)];
  const term = (negative: boolean, num: bigint, at: number): Finite => finite(dyadic(negative, num, at));
  return contract({
    name: "exact sum",
    statement:
      "The exact sum of two numbers is no longer than the exponent range, and cancels only for opposite signs.",
    engine: "smt",
    of: add,
    forall: { xSign: bool(), x: significand, xAt: exponent, ySign: bool(), y: significand, yAt: exponent },
    call: ({ xSign, x, xAt, ySign, y, yAt }) => [term(xSign, x, xAt), term(ySign, y, yAt)],
    match: (x: Exact, y: Exact) => ({
      ...{ xSign: x.negative, x: x.num, xAt: x.exponent },
      ...{ ySign: y.negative, y: y.num, yAt: y.exponent },
    }),
    ensures: ({ xSign, x, ySign }, sum) =>
      sum.num >> BigInt(length) === 0n &&
      isMember(exponent, sum.exponent) &&
      (sum.num !== 0n || xSign !== ySign || x === 0n),
  });
}

function alignmentIsDetermined({ alignedSum, significandOf, topField }: ShortUnit): Theorem {
  return contract({
    name: "aligned zero",
    statement: "Adding zero leaves the aligned significand as it is.",
    engine: "smt",
    of: alignedSum,
    forall: { larger: INT32, smaller: INT32, exponent: int(1, topField) },
    ensures: ({ larger, smaller, exponent }, sum) =>
      (smaller & MAGNITUDE) !== 0 || sum === significandOf(larger, exponent) << SHORT_GUARD_BITS,
  });
}

/** The kernel's aligned sum has the sign, the size and the leading bits of the exact sum. No mode comes into it. */
function alignmentKeepsLeadingBits(layout: Descriptor, { alignedSum, exponentOf }: ShortUnit): Theorem<Pair> {
  const { width, precision, leastQuantum, policy, signBit } = layout;
  // Subtracting zero flips it to the code that FNUZ gives its NaN, which here stands for -0.
  const minusZero = finite(dyadic(true, 0n, leastQuantum));
  const read = (word: bigint): Value =>
    policy === "fnuz" && word === signBit ? minusZero : decode(layout, word);
  const overlap = precision + SHORT_GUARD_BITS;
  const aligned = (word: bigint): number => Number(word) << (32 - width);
  const lead = (word: bigint, other: bigint): number => {
    const { exponent } = read(word) as Finite;
    return exponent - Math.min(exponent, (read(other) as Finite).exponent);
  };
  return theorem<Pair>({
    name: "alignment keeps the leading bits",
    statement: "The aligned sum has the sign, the binade and the leading bits of the exact sum.",
    engine: "smt",
    forall: { a: bits(width), b: bits(width) },
    given: ({ a, b }) => read(a).kind === "finite" && read(b).kind === "finite",
    holds: ({ a, b }) => {
      const exact = add(read(a) as Finite, read(b) as Finite);
      const [x, y] = [aligned(a), aligned(b)];
      const [larger, smaller] = (x & MAGNITUDE) < (y & MAGNITUDE) ? [y, x] : [x, y];
      const exponent = exponentOf(larger);
      const sum = alignedSum(larger, smaller, exponent);
      if (exact.num === 0n || sum <= 0) return exact.num === 0n && sum === 0;
      const { log, digits } = leadingOf(exact.num, precision);
      const zeros = Math.clz32(sum);
      return (
        exact.negative === larger < 0 &&
        log + exact.exponent === 31 - zeros + exponent - 1 + leastQuantum - SHORT_GUARD_BITS &&
        digits === jam(sum << (zeros - 1), 29 - precision)
      );
    },
    // Either operand may be the larger: by so little that they cancel, by more, or so much that the other is sticky.
    splits: [
      { on: ({ a, b }) => lead(a, b), cases: [0, 1, [2, overlap]] },
      { on: ({ a, b }) => lead(b, a), cases: [0, 1, [2, overlap]] },
      { on: ({ a, b }) => (aligned(a) & MAGNITUDE) < (aligned(b) & MAGNITUDE), cases: [true] },
      { on: ({ a, b }) => read(a).negative === read(b).negative, cases: [true] },
    ],
    effort: EFFORT,
  });
}

export function sumHints(layout: Descriptor, context: Context, subtracts: boolean): Hints {
  const unit = shortUnitOf(layout, context);
  const lemma = alignmentKeepsLeadingBits(layout, unit);
  const flip = subtracts ? layout.signBit : 0n;
  return {
    uses: [
      lemma,
      ...roundsByLeadingBits(layout, context),
      sumIsDetermined(layout),
      alignmentIsDetermined(unit),
      leadingIsNormalized(layout),
    ],
    instantiate: ({ a, b }: Operands) => byLemma(lemma, { a, b: b ^ flip }),
  };
}
