import { byLemma } from "../../checker/contract.ts";
import { bits, int } from "../../checker/domain.ts";
import type { Random } from "../../checker/random.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { jam, roundEven } from "../../refinements/wide/definitions.ts";
import { nearBoundary, WIDTHS } from "./jamming-cases.ts";
import { jammingLemma } from "./jamming-lemmas.ts";
import { atSizes } from "./sizes.ts";

const name = "jamming";
const statement = "If j + 2 <= s, rounding after jamming j bits equals rounding the exact value at bit s.";

function roundingAfterJamming(width: number): Theorem {
  const [quotient, bit, suffix] = (["quotient", "bit", "suffix"] as const).map((part) =>
    jammingLemma(part, width),
  );
  return theorem({
    name,
    statement,
    forall: { x: bits(width), j: int(0, width - 2), s: int(2, width) },
    given: ({ j, s }) => j + 2 <= s,
    holds: ({ x, j, s }) =>
      // The lemmas, at the retained quotient and at the guard bit.
      byLemma(quotient, { x, j, k: s - j }) &&
      byLemma(bit, { x, j, k: s - j - 1 }) &&
      byLemma(suffix, { x, j, k: s - j - 1 }) &&
      roundEven(jam(x, j), s - j) === roundEven(x, s),
    uses: [quotient, bit, suffix],
    aim: (random: Random) => {
      const j = random.int(0, width - 2);
      const s = Math.min(width, j + random.pick([2, 3, random.int(2, width)]));
      return { x: nearBoundary(random, width, s), j, s };
    },
    samples: 2000,
  });
}

export const jamming = suite({
  name,
  statement,
  paper: "Theorem 4",
  obligations: (selection) => atSizes(selection, WIDTHS, (width) => `${width} bits`, roundingAfterJamming),
});
