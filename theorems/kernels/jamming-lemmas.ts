// The three integer lemmas behind Theorem 4: what jamming preserves at each position k > 0.
import { bits, int } from "../../checker/domain.ts";
import type { Random } from "../../checker/random.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { above, below, bit, jam } from "../../refinements/wide/definitions.ts";
import { nearBoundary, WIDTHS } from "./jamming-cases.ts";
import { atSizes } from "./sizes.ts";

const name = "jamming/lemmas";

interface Lemma {
  readonly statement: string;
  readonly holds: (inputs: { x: bigint; j: number; k: number }) => boolean;
}

const LEMMAS = {
  quotient: {
    statement: "For k > 0, floor(J_j(x) / 2^k) = floor(x / 2^(j+k)).",
    holds: ({ x, j, k }) => above(jam(x, j), k) === above(x, j + k),
  },
  bit: {
    statement: "For k > 0, bit k of J_j(x) is bit j + k of x.",
    holds: ({ x, j, k }) => bit(jam(x, j), k) === bit(x, j + k),
  },
  suffix: {
    statement: "For k > 0, J_j(x) mod 2^k is zero exactly when x mod 2^(j+k) is.",
    holds: ({ x, j, k }) => (below(jam(x, j), k) === 0n) === (below(x, j + k) === 0n),
  },
} satisfies Record<string, Lemma>;

export function jammingLemma(part: keyof typeof LEMMAS, width: number): Theorem {
  return theorem({
    name,
    ...LEMMAS[part],
    engine: "smt",
    forall: { x: bits(width), j: int(0, width), k: int(1, width) },
    aim: (random: Random) => {
      const j = random.int(0, width - 1);
      const k = random.pick([1, random.int(1, width - j)]);
      return { x: nearBoundary(random, width, j + k), j, k };
    },
    samples: 500,
  });
}

export const jammingLemmas = suite({
  name,
  statement:
    "Jamming keeps the quotient, each bit, and whether the suffix is zero, at every position above 0.",
  paper: "Theorem 4",
  obligations: (selection) =>
    (["quotient", "bit", "suffix"] as const).flatMap((part) =>
      atSizes(
        selection,
        WIDTHS,
        (width) => `${part}, ${width} bits`,
        (width) => jammingLemma(part, width),
      ),
    ),
});
