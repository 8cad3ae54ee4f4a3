// The steps that `two-word` and `limb` have in common.
import { limbCount } from "../../impl/batch.ts";
import { LIMB_BITS } from "../../impl/integer/limbs.ts";
import { packer } from "../../impl/limb/pack.ts";
import { significandLimbs, signOf, unpack } from "../../impl/limb/unpack.ts";
import { ALIGNMENT_STEPS } from "./limb-alignment.ts";
import { ARITHMETIC_STEPS } from "./limb-arithmetic.ts";
import { limbsOf, naturalOf, stale } from "./naturals.ts";
import { packClause, unpackClause } from "./packing.ts";
import type { Step } from "./step.ts";

const unpacking: Step = {
  part: "unpack",
  state: ({ layout }) => {
    const count = significandLimbs(layout);
    return unpackClause(layout, (code, flushes) => {
      const word = limbsOf(code, limbCount(layout));
      const limbs = stale(count);
      const exponent = unpack(layout, flushes, limbs, word);
      return {
        sign: signOf(layout, word),
        significand: naturalOf(limbs),
        exponent,
        bound: LIMB_BITS * count,
      };
    });
  },
};

const packing: Step = {
  part: "round and pack",
  state: ({ layout }, selection) => {
    const count = significandLimbs(layout) + 1;
    return packClause(layout, LIMB_BITS * count, selection, (target) => {
      const pack = packer(target);
      return (sign, value, exponent) => {
        const word = stale(limbCount(layout));
        const flags = pack(word, sign, limbsOf(value, count), exponent);
        return { word: naturalOf(word), flags };
      };
    });
  },
};

export const LIMB_STEPS: readonly Step[] = [unpacking, ...ALIGNMENT_STEPS, ...ARITHMETIC_STEPS, packing];
