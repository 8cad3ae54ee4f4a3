// The kernels that jam and round equal the definitions, which is what lets Theorem 4 speak about them.
import { bits, int } from "../../checker/domain.ts";
import type { Random } from "../../checker/random.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import * as bigints from "../../impl/integer/big.ts";
import { NEAREST_EVEN } from "../../impl/integer/increments.ts";
import { LIMB_BITS } from "../../impl/integer/limbs.ts";
import { shiftRightJam, shiftRightRound } from "../../impl/integer/shift.ts";
import { jam, roundEven } from "../../refinements/wide/definitions.ts";
import { limbsOf, naturalOf, stale } from "../../refinements/wide/naturals.ts";
import { nearBoundary, WIDTHS } from "./jamming-cases.ts";
import { atSizes } from "./sizes.ts";

const name = "jamming/kernels";
const statement = "The bigint and limb kernels compute J_j(x), and x / 2^(j+1) rounded to nearest even.";

function bigintsAgree(x: bigint, j: number): boolean {
  const rounded = bigints.roundGuarded(bigints.shiftRightJam(x, j - 1), NEAREST_EVEN);
  return bigints.shiftRightJam(x, j) === jam(x, j) && rounded === roundEven(x, j + 1);
}

function limbsAgree(x: bigint, j: number, count: number): boolean {
  const jammed = stale(count);
  const rounded = stale(count);
  shiftRightJam(jammed, limbsOf(x, count), j);
  shiftRightRound(rounded, limbsOf(x, count), j + 1, NEAREST_EVEN);
  return naturalOf(jammed) === jam(x, j) && naturalOf(rounded) === roundEven(x, j + 1);
}

function kernelsAt(agree: typeof limbsAgree, width: number): Theorem {
  const count = Math.ceil(width / LIMB_BITS);
  return theorem({
    name,
    statement,
    forall: { x: bits(width), j: int(0, width + LIMB_BITS) },
    holds: ({ x, j }) => agree(x, j, count),
    aim: (random: Random) => {
      const j = random.int(0, width);
      return { x: nearBoundary(random, width, j + random.int(0, 1)), j };
    },
    samples: 400,
  });
}

export const jammingKernels = suite({
  name,
  statement,
  paper: "Theorem 4",
  obligations: (selection) =>
    Object.entries({ bigint: bigintsAgree, limbs: limbsAgree }).flatMap(([part, agree]) =>
      atSizes(
        selection,
        WIDTHS,
        (width) => `${part}, ${width} bits`,
        (width) => kernelsAt(agree, width),
      ),
    ),
});
