// Unpacking, in any wide backend, equals the spec's reading of a word.
import { bits, bool } from "../../checker/domain.ts";
import type { Term } from "../../impl/bigint/terms.ts";
import { NOT_FINITE, ZERO_EXPONENT } from "../../impl/wide/exponents.ts";
import { read } from "../../spec/binary/decode.ts";
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import { contextOf } from "../../spec/core/context.ts";
import { pow2 } from "../../spec/numerics/integer.ts";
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
