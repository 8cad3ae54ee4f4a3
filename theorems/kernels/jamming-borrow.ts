import { big, bits, int } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { above, below, jam } from "../../refinements/wide/definitions.ts";
import { ones } from "../../spec/numerics/integer.ts";
import { atSizes, type Sizes } from "./sizes.ts";

const name = "jamming/borrow";
const statement = "If b = Q * 2^j + r with 0 < r < 2^j and Q < a, then J_j(a * 2^j - b) = (a - Q - 1) OR 1.";

const WIDTHS: Sizes<number> = {
  exhaustive: { quick: [6], full: [9] },
  smt: { quick: [], full: [32] },
  random: { quick: [4096], full: [] },
};

function borrowBeforeJam(width: number): Theorem {
  return theorem({
    name,
    statement,
    forall: { a: big(1n, ones(width)), b: bits(width), j: int(1, width) },
    given: ({ a, b, j }) => below(b, j) !== 0n && above(b, j) < a,
    holds: ({ a, b, j }) => jam((a << BigInt(j)) - b, j) === ((a - above(b, j) - 1n) | 1n),
    splits: [{ on: ({ j }) => j, cases: Array.from({ length: width }, (_, i) => i + 1) }],
    samples: 300,
  });
}

export const jammingBorrow = suite({
  name,
  statement,
  paper: "Section 3.3",
  obligations: (selection) => atSizes(selection, WIDTHS, (width) => `${width} bits`, borrowBeforeJam),
});
