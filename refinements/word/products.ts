// The lemmas from which a solver proves the int32 kernels' multiplication: the rounder is right on any two limbs.
import { contract } from "../../checker/contract.ts";
import { big, bool, int } from "../../checker/domain.ts";
import type { Theorem } from "../../checker/theorem.ts";
import { SIGN } from "../../impl/word/bits.ts";
import { shortUnitOf } from "../../impl/word/units.ts";
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import { quantizeNonzero } from "../../spec/binary/quantize.ts";
import type { Context } from "../../spec/core/context.ts";
import { finite } from "../../spec/core/value.ts";
import { dyadic, type Exact, floorLog2 } from "../../spec/numerics/exact.ts";
import { ones } from "../../spec/numerics/integer.ts";
import { EFFORT, exponentNearEdges, exponentReach, isRounding, SIGNS } from "./words.ts";

type Limbs = Readonly<Record<"sign" | "exponent" | "high" | "low", number>>;

const SAMPLES = 500;

export function roundsLimbs(format: BinaryFormat, context: Context): Theorem<Limbs> {
  const { precision, bias, minExponent } = format.layout;
  const { roundLimbs, out } = shortUnitOf(format.layout, context);
  const limbBits = precision + 2;
  const [limb, reach] = [int(0, 2 ** limbBits - 1), exponentReach(format)];
  const exactOf = ({ sign, exponent, high, low }: Limbs): Exact =>
    dyadic(sign === SIGN, (BigInt(high) << BigInt(limbBits)) + BigInt(low), exponent - bias);
  return contract<Limbs, number>({
    name: "round and pack",
    statement: "Round and pack gives the word and flags of the spec's quantizer.",
    engine: "smt",
    of: roundLimbs,
    forall: { sign: SIGNS, exponent: int(-reach, reach), high: limb, low: limb },
    given: ({ high, low }) => high !== 0 || low !== 0,
    ensures: (limbs, word) => isRounding(format, context, exactOf(limbs), word, out),
    // Each subnormal binade has its own shift.
    splits: [
      {
        on: (limbs) => floorLog2(exactOf(limbs)),
        cases: Array.from({ length: limbBits }, (_, i) => minExponent - 1 - i),
      },
    ],
    effort: EFFORT,
    samples: SAMPLES,
    aim: (random) => ({
      sign: random.pick([0, SIGN]),
      exponent: exponentNearEdges(format, random) - 2 * limbBits + 1,
      high: Number(random.runs(limbBits)),
      low: Number(random.runs(limbBits)),
    }),
  });
}

/** Lets the solver treat the spec's quantizer as some function, about which only lemmas say more. */
function quantizerGivesFlags(format: BinaryFormat, context: Context): Theorem {
  const { layout } = format;
  const reach = exponentReach(format);
  return contract({
    name: "quantizer's flags",
    statement: "The spec's quantizer gives flags that are a set of bits.",
    engine: "smt",
    of: quantizeNonzero,
    forall: {
      negative: bool(),
      num: big(1n, ones(2 * (layout.precision + 2))),
      exponent: int(-reach - layout.bias, reach),
    },
    call: ({ negative, num, exponent }) => [layout, finite(dyadic(negative, num, exponent)), context],
    match: (_: Descriptor, { negative, num, exponent }: Exact) => ({ negative, num, exponent }),
    ensures: (_, { flags }) => flags >= 0,
  });
}

/** A product that fits an int32 is short enough for a solver to follow it through the rounder. */
export function needsRoundingLemma({ layout }: BinaryFormat): boolean {
  return 2 * layout.precision > 31;
}

export function productLemmas(format: BinaryFormat, context: Context): Theorem[] {
  return needsRoundingLemma(format)
    ? [roundsLimbs(format, context), quantizerGivesFlags(format, context)]
    : [];
}
