// The steps of Theorem 5: the limb product is exact, so the check tests the Euclidean relation, which has
// one solution.
import { byLemma, contract } from "../../checker/contract.ts";
import { big, bits } from "../../checker/domain.ts";
import type { Random } from "../../checker/random.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { quotientCheck } from "../../impl/integer/quotient-check.ts";
import { productClause } from "../../refinements/wide/limb-arithmetic.ts";
import { limbsOf } from "../../refinements/wide/naturals.ts";
import { ones } from "../../spec/numerics/integer.ts";
import { nearMiss, type WordSize } from "./quotient-cases.ts";

type Division = { readonly numerator: bigint; readonly d: bigint; readonly q: bigint; readonly r: bigint };

interface Steps {
  /** The kernel's own check, on natural numbers. */
  readonly accepts: (numerator: bigint, d: bigint, q: bigint, r: bigint) => boolean;
  readonly checkIsExact: Theorem<Division>;
  readonly euclid: Theorem<Division>;
}

function isEuclidean({ numerator, d, q, r }: Division): boolean {
  return q * d + r === numerator && r < d;
}

export function quotientSteps(size: WordSize): Steps {
  const { count, limbBits } = size;
  const width = count * limbBits;
  const check = quotientCheck(count, limbBits);
  const operand = (x: bigint): Uint32Array => limbsOf(x, count, limbBits);
  const accepts: Steps["accepts"] = (numerator, d, q, r) =>
    check(limbsOf(numerator, 2 * count, limbBits), operand(d), operand(q), operand(r));
  const shared = {
    engine: "smt",
    forall: { numerator: bits(2 * width), d: bits(width), q: bits(width), r: bits(width) },
    aim: (random: Random): Division => {
      const { n, s, d, q, r } = nearMiss(random, size);
      return { numerator: n << BigInt(s), d, q, r };
    },
  } as const;

  const product = theorem({
    name: "quotient-soundness/product",
    engine: "smt",
    ...productClause(count, limbBits),
  });
  const checkIsExact = contract<Division, boolean>({
    ...shared,
    name: "quotient-soundness/check",
    statement: "The check accepts exactly when q * d + r is the numerator and r < d.",
    of: accepts,
    equals: (division) =>
      byLemma(product, { x: division.q, y: division.d, z: division.r }) && isEuclidean(division),
    uses: [product],
  });
  const multiples = theorem({
    name: "quotient-soundness/multiples",
    statement: "No multiple of d but 0 lies strictly between -d and d.",
    engine: "smt",
    forall: { k: big(-ones(2 * width), ones(width)), d: big(1n, ones(width)) },
    holds: ({ k, d }) => k === 0n || k * d >= d || k * d <= -d,
  });
  const euclid = theorem<Division>({
    ...shared,
    name: "quotient-soundness/uniqueness",
    statement: "If q * d + r is the numerator and r < d, then q and r are its quotient and remainder by d.",
    forall: { ...shared.forall, d: big(1n, ones(width)) },
    given: isEuclidean,
    holds: ({ numerator, d, q, r }) =>
      byLemma(multiples, { k: q - numerator / d, d }) && q === numerator / d && r === numerator % d,
    uses: [multiples],
  });
  return { accepts, checkIsExact, euclid };
}
