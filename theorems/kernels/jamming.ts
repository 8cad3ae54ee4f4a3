import { bits, int } from "../../checker/domain.ts";
import type { Random } from "../../checker/random.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { jam, roundEven } from "../../refinements/wide/definitions.ts";
import { nearBoundary, WIDTHS } from "./jamming-cases.ts";
import { atSizes } from "./sizes.ts";

const name = "jamming";
const statement = "If j + 2 <= s, rounding after jamming j bits equals rounding the exact value at bit s.";

function roundingAfterJamming(width: number): Theorem {
  return theorem({
    name,
    statement,
    forall: { x: bits(width), j: int(0, width - 2), s: int(2, width) },
    given: ({ j, s }) => j + 2 <= s,
    holds: ({ x, j, s }) => roundEven(jam(x, j), s - j) === roundEven(x, s),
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
