import { byLemma } from "../../checker/contract.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import {
  type Candidate,
  candidates,
  describeSize,
  nearMiss,
  WORD_SIZES,
  type WordSize,
} from "./quotient-cases.ts";
import { quotientSteps } from "./quotient-steps.ts";
import { atSizes } from "./sizes.ts";

const name = "quotient-soundness";
const statement =
  "If the check accepts (q, r) for n * 2^s and d, they are its Euclidean quotient and remainder.";

function soundness(size: WordSize): Theorem {
  const { accepts, checkIsExact, euclid } = quotientSteps(size);
  return theorem<Candidate>({
    name,
    statement,
    forall: candidates(size),
    given: ({ n, s, d, q, r }) => accepts(n << BigInt(s), d, q, r),
    holds: ({ n, s, d, q, r }) => {
      const numerator = n << BigInt(s);
      return byLemma(euclid, { numerator, d, q, r }) && q === numerator / d && r === numerator % d;
    },
    uses: [checkIsExact, euclid],
    aim: (random) => nearMiss(random, size),
    samples: 2000,
  });
}

export const quotientSoundness = suite({
  name,
  statement,
  paper: "Theorem 5",
  obligations: (selection) => atSizes(selection, WORD_SIZES, describeSize, soundness),
});
