// What every wide backend promises at its two ends: unpacking equals the spec's reading of a word, and
// packing equals its quantizer.
import { bits, bool, int } from "../../checker/domain.ts";
import type { Random } from "../../checker/random.ts";
import type { Selection } from "../../checker/suite.ts";
import type { Term } from "../../impl/bigint/terms.ts";
import { NOT_FINITE, ZERO_EXPONENT } from "../../impl/wide/exponents.ts";
import { type Target, targetOf } from "../../impl/wide/target.ts";
import { read } from "../../spec/binary/decode.ts";
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import { quantize } from "../../spec/binary/quantize.ts";
import { contextOf } from "../../spec/core/context.ts";
import { OVERFLOW, UNDERFLOW } from "../../spec/core/flags.ts";
import type { Outcome } from "../../spec/core/format.ts";
import { finite } from "../../spec/core/value.ts";
import { dyadic } from "../../spec/numerics/exact.ts";
import { ones, pow2 } from "../../spec/numerics/integer.ts";
import { ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { contextFor } from "../selection.ts";
import { above } from "./definitions.ts";
import { hardNatural } from "./naturals.ts";
import type { Clause } from "./step.ts";

/** Significands have `bound` bits, of which those beyond the precision are zero. */
export function unpackClause(
  layout: Descriptor,
  unpack: (word: bigint, flushes: boolean) => Term,
): Clause<{ word: bigint; flushes: boolean }> {
  const [keeping, flushing] = [false, true].map((flushInputs) => contextOf({ flushInputs }));
  return {
    statement: "Unpacking gives the sign and the magnitude that the word denotes, with a full significand.",
    forall: { word: bits(layout.width), flushes: bool() },
    holds: ({ word, flushes }) => {
      const { sign, significand, exponent, bound } = unpack(word, flushes);
      const value = flushes ? read(layout, word, flushing) : read(layout, word, keeping);
      if (value.kind !== "finite") return exponent === NOT_FINITE;
      if (sign !== (value.negative ? 1 : 0)) return false;
      if (value.num === 0n) return significand === 0n && exponent === ZERO_EXPONENT;
      const shift = value.exponent - exponent;
      if (shift < bound - layout.precision || shift >= bound) return false;
      const isScaled = significand === value.num << BigInt(Math.max(0, Math.min(shift, bound)));
      return isScaled && above(significand, bound - 1) === 1n;
    },
    aim: (random) => {
      const head = hardNatural(random, layout.exponentBits + 1) << BigInt(layout.fractionBits);
      const fraction = hardNatural(
        random,
        random.pick([layout.fractionBits, random.int(0, layout.fractionBits)]),
      );
      return { word: head | fraction, flushes: random.int(0, 3) === 0 };
    },
    reaches: { subnormal: ({ word }) => word > 0n && word < pow2(layout.fractionBits) },
  };
}

/** The number (-1)^sign * value * 2^exponent, where the value has `length` bits and the first weighs 2^log. */
type Unrounded = {
  readonly mode: number;
  readonly sign: number;
  readonly length: number;
  readonly low: bigint;
  readonly log: number;
};

/** Rounds (-1)^sign * value * 2^exponent. */
export type Pack = (sign: number, value: bigint, exponent: number) => Outcome;

function topLog({ exponentBits, bias }: Descriptor): number {
  return 2 ** exponentBits - 2 - bias;
}

/** Near a tie, at either end of the range or just above the subnormals. */
function hardUnrounded(random: Random, layout: Descriptor, size: number): Omit<Unrounded, "mode"> {
  const { precision, minExponent } = layout;
  const leading = random.pick([ones(precision + 1), hardNatural(random, precision + 1)]);
  const tied = (leading << BigInt(size - precision - 1)) | random.pick([0n, 1n]);
  const length = random.pick([size, size, precision + 1, random.int(1, size)]);
  const low = above(random.pick([tied, tied, hardNatural(random, size)]), size - length) & ones(length - 1);
  const top = topLog(layout);
  const log = random.pick([minExponent - 1, minExponent - random.int(0, precision + 2), top, top + 1, 0]);
  return { sign: random.int(0, 1), length, low, log };
}

/** Values have up to `size` bits. Exponents reach from where all of them vanish to where all overflow. */
export function packClause(
  layout: Descriptor,
  size: number,
  selection: Selection,
  packer: (target: Target) => Pack,
): Clause<Unrounded> {
  const { minExponent, leastQuantum } = layout;
  const contexts = ROUNDINGS.map((rounding) => contextFor(selection, rounding));
  const packs = contexts.map((context) => packer(targetOf(layout, context)));
  const magnitude = ({ length, low }: Unrounded): bigint => pow2(length - 1) | (low & ones(length - 1));
  const expected = (x: Unrounded): Outcome =>
    quantize(layout, finite(dyadic(x.sign === 1, magnitude(x), x.log + 1 - x.length)), contexts[x.mode]);
  return {
    statement: "Rounding and packing gives the word and the flags of the specification's quantizer.",
    forall: {
      mode: int(0, contexts.length - 1),
      sign: int(0, 1),
      length: int(1, size),
      low: bits(size - 1),
      log: int(leastQuantum - 3, topLog(layout) + 2),
    },
    holds: (x) => {
      const got = packs[x.mode](x.sign, magnitude(x), x.log + 1 - x.length);
      const { word, flags } = expected(x);
      return got.word === word && got.flags === flags;
    },
    splits: [
      { on: ({ mode }) => mode, cases: contexts.map((_, mode) => mode) },
      { on: ({ log }) => log, cases: [minExponent - 1] },
    ],
    aim: (random) => ({ mode: random.int(0, contexts.length - 1), ...hardUnrounded(random, layout, size) }),
    reaches: {
      subnormal: (x) => (expected(x).flags & UNDERFLOW) !== 0,
      overflow: (x) => (expected(x).flags & OVERFLOW) !== 0,
    },
  };
}
