import { bits, int } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { jam, roundEven } from "../../refinements/wide/definitions.ts";
import { WIDTHS } from "./jamming-cases.ts";
import { atSizes } from "./sizes.ts";

const name = "jamming/one-guard-bit";
const statement =
  "Rounding after jamming would also be right with j + 1 = s, where the jam lands on the guard bit.";

function withoutSeparation(width: number): Theorem {
  return theorem({
    name,
    statement,
    expect: "refuted",
    forall: { x: bits(width), j: int(0, width - 1) },
    holds: ({ x, j }) => roundEven(jam(x, j), 1) === roundEven(x, j + 1),
  });
}

export const jammingOneGuardBit = suite({
  name,
  statement,
  paper: "Theorem 4",
  expect: "refuted",
  obligations: (selection) => atSizes(selection, WIDTHS, (width) => `${width} bits`, withoutSeparation),
});
