import { int } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { exp } from "../../spec/elementary/enclosures.ts";
import { around, lower, mul, upper } from "../../spec/elementary/interval.ts";
import { LEAST_PRECISION } from "../../spec/elementary/real.ts";
import { ln2 } from "../../spec/elementary/series.ts";
import { compare, power, rational } from "../../spec/numerics/exact.ts";

const name = "enclosure-comparison/equality";
const statement = "Refinement alone decides every comparison, even of exp(n log 2) with 2^n.";

const REFINEMENTS = 6;

function withoutExactCases(): Theorem {
  return theorem({
    name,
    statement,
    expect: "refuted",
    domain: `${REFINEMENTS} doublings of the precision`,
    forall: { n: int(1, 3) },
    holds: ({ n }) =>
      Array.from({ length: REFINEMENTS }, (_, k) => LEAST_PRECISION << k).some((precision) => {
        const bounds = exp(mul(around(rational(BigInt(n)), precision), ln2(precision)));
        return compare(lower(bounds), power(2, n)) >= 0 || compare(upper(bounds), power(2, n)) <= 0;
      }),
  });
}

export const equalityByRefinement = suite({
  name,
  statement,
  paper: "Appendix B",
  expect: "refuted",
  obligations: () => [{ engine: "exhaustive", build: withoutExactCases }],
});
