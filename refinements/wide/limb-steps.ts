// The steps that `two-word` and `limb` have in common.

import { bits, int } from "../../checker/domain.ts";
import { limbCount } from "../../impl/batch.ts";
import { bitLength, increment, isEqual, LIMB_BITS } from "../../impl/integer/limbs.ts";
import { flipBits, shiftRight, shiftRightRound } from "../../impl/integer/shift.ts";
import { hasNearSum, NOT_NEAR, nearSummer } from "../../impl/limb/near-sum.ts";
import { packer } from "../../impl/limb/pack.ts";
import { significandLimbs, signOf, unpacker } from "../../impl/limb/unpack.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import { ending } from "./definitions.ts";
import { ALIGNMENT_STEPS } from "./limb-alignment.ts";
import { ARITHMETIC_STEPS, onLimbs } from "./limb-arithmetic.ts";
import { hardNatural, limbsOf, naturalOf, stale } from "./naturals.ts";
import { nearSumStep } from "./near-sum.ts";
import { packingSteps, type Rounder } from "./packing.ts";
import type { Step } from "./step.ts";
import { unpackClause } from "./unpacking.ts";

const unpacking: Step = {
  part: "unpack",
  state: ({ layout }) => {
    const count = significandLimbs(layout);
    const [keeping, flushing] = [unpacker(layout, false), unpacker(layout, true)];
    return unpackClause(layout, (code, flushes) => {
      const word = limbsOf(code, limbCount(layout));
      const limbs = stale(count);
      const exponent = flushes ? flushing(limbs, word) : keeping(limbs, word);
      return {
        sign: signOf(layout, word),
        significand: naturalOf(limbs),
        exponent,
        bound: LIMB_BITS * count,
      };
    });
  },
};

/** A quotient is as long as its word, and a product twice as long. */
function rounding(part: string, lengths: number): Step {
  return onLimbs<{ x: bigint; shift: number; table: number }>(part, (count) => {
    const size = LIMB_BITS * count * lengths;
    return {
      statement:
        "The shifted limbs are incremented as the table says for their parity, guard and sticky bits.",
      forall: { x: bits(size), shift: int(-size, size + 2), table: int(0, 255) },
      holds: ({ x, shift, table }) => {
        const [kept, rounded] = [stale(count), stale(count)];
        shiftRight(kept, limbsOf(x, count * lengths), shift);
        const isInexact = shiftRightRound(rounded, limbsOf(x, count * lengths), shift, table);
        const end = ending(x, shift);
        increment(kept, (table >> end) & 1);
        return isEqual(rounded, kept) && isInexact === end % 4 > 0;
      },
      aim: (random) => ({
        x: hardNatural(random, size),
        shift: random.pick([
          random.int(-size, size + 2),
          size - LIMB_BITS * count + random.int(0, LIMB_BITS),
        ]),
        table: random.int(0, 255),
      }),
    };
  });
}

const incrementing = onLimbs<{ x: bigint; amount: number }>("increment", (count, size) => ({
  statement: "The limbs denote x + amount, modulo 2^size.",
  forall: { x: bits(size), amount: int(0, 1) },
  holds: ({ x, amount }) => {
    const limbs = limbsOf(x, count);
    increment(limbs, amount);
    return naturalOf(limbs) === BigInt.asUintN(size, x + BigInt(amount));
  },
}));

const flipping = onLimbs<{ x: bigint; position: number; mask: number }>("flip", (count, size) => ({
  statement: "The limbs denote x XOR mask * 2^position, modulo 2^size.",
  forall: { x: bits(size), position: int(0, size - 1), mask: int(0, 2 ** 32 - 1) },
  holds: ({ x, position, mask }) => {
    const limbs = limbsOf(x, count);
    flipBits(limbs, position, mask);
    return naturalOf(limbs) === BigInt.asUintN(size, x ^ (BigInt(mask) << BigInt(position)));
  },
}));

const nearSum = nearSumStep((target, negation, a, b) => {
  const count = limbCount(target.layout);
  const word = stale(count);
  const flags = nearSummer(target, negation)(word, limbsOf(a, count), limbsOf(b, count));
  return flags === NOT_NEAR ? undefined : { word: naturalOf(word), flags };
}, hasNearSum);

function limbRounder({ layout }: BinaryFormat): Rounder {
  const count = significandLimbs(layout) + 1;
  return {
    size: LIMB_BITS * count,
    length: (value) => bitLength(limbsOf(value, count)),
    round: (value, shift, table) => {
      const word = stale(limbCount(layout));
      const isInexact = shiftRightRound(word, limbsOf(value, count), shift, table);
      return [naturalOf(word), isInexact];
    },
    pack: (target, sign, value, exponent) => {
      const word = stale(limbCount(layout));
      const flags = packer(target)(word, sign, limbsOf(value, count), exponent);
      return { word: naturalOf(word), flags };
    },
  };
}

export const LIMB_STEPS: readonly Step[] = [
  unpacking,
  ...ALIGNMENT_STEPS,
  // The solver proves its arithmetic, as `add in place` and `change of binade`, but is too slow on the whole.
  { ...nearSum, engine: "random" },
  ...ARITHMETIC_STEPS,
  incrementing,
  flipping,
  rounding("round", 1),
  rounding("round a product", 2),
  ...packingSteps(limbRounder),
];
