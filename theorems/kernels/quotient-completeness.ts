import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import {
  type Candidate,
  candidates,
  describeSize,
  rightCandidate,
  WORD_SIZES,
  type WordSize,
} from "./quotient-cases.ts";
import { quotientSteps } from "./quotient-steps.ts";
import { atSizes } from "./sizes.ts";

const name = "quotient-soundness/completeness";
const statement = "If q * d + r = n * 2^s and r < d, the check accepts (q, r).";

function completeness(size: WordSize): Theorem {
  const { accepts, checkIsExact } = quotientSteps(size);
  return theorem<Candidate>({
    name,
    statement,
    forall: candidates(size),
    given: ({ n, s, d, q, r }) => q * d + r === n << BigInt(s) && r < d,
    holds: ({ n, s, d, q, r }) => accepts(n << BigInt(s), d, q, r),
    uses: [checkIsExact],
    aim: (random) => rightCandidate(random, size),
    samples: 2000,
  });
}

export const quotientCompleteness = suite({
  name,
  statement,
  paper: "Appendix A.3",
  obligations: (selection) => atSizes(selection, WORD_SIZES, describeSize, completeness),
});
