import { expect, test } from "vitest";
import { seededRandom } from "#dist/checker/random.js";
import { loadWord, storeWord } from "#dist/impl/batch.js";

test.each([1, 2, 3, 4, 5, 6, 7, 33, 128])(
  "a word of %i limbs is stored low limb first, and read back",
  (limbs) => {
    const word = seededRandom(limbs).bits(32 * limbs);
    const array = new Uint32Array(3 * limbs).fill(7);
    storeWord(array, 1, limbs, word);
    const own = Array.from({ length: limbs }, (_, i) => Number((word >> BigInt(32 * i)) & 0xffff_ffffn));
    expect([...array]).toEqual([...Array(limbs).fill(7), ...own, ...Array(limbs).fill(7)]);
    expect(loadWord(array, 1, limbs)).toBe(word);
  },
);
