// Quire exactness on whole dot products, which can only be sampled.
import { type Domain, sampled } from "../../checker/domain.ts";
import type { Random } from "../../checker/random.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { limbCount, storeWord } from "../../impl/batch.ts";
import { fusedDot } from "../../impl/posit/dot.ts";
import { reference } from "../../impl/reference.ts";
import type { Subject } from "../../refinements/selection.ts";
import { rationalComparator } from "../../spec/numerics/comparator.ts";
import { rational } from "../../spec/numerics/exact.ts";
import { operationNamed } from "../../spec/operations.ts";
import type { PositFormat } from "../../spec/posit/format.ts";
import { isNaR, isRounding } from "./definition.ts";
import { multipleOf } from "./quire-units.ts";

const name = "quire-exactness";
const statement = "The quire holds the exact sum of the products, and the result is that sum rounded once.";

const LONGEST_SUM = 200;

type Pair = readonly [bigint, bigint];

/** Pairs from the whole range. Often all but the last few cancel, which leaves only what a rounded sum would lose. */
function drawPairs(random: Random, width: number): Pair[] {
  const word = (): bigint =>
    random.pick([random.bits(width), random.runs(width), random.bits(random.int(1, width))]);
  const pairs = Array.from({ length: random.int(1, LONGEST_SUM / 2) }, (): Pair => [word(), word()]);
  const opposites = pairs.slice(random.int(0, 3)).map(([a, b]): Pair => [b, BigInt.asUintN(width, -a)]);
  return [...pairs, ...(random.bool() ? opposites : [])].filter(
    (pair) => !pair.some((each) => isNaR(width, each)),
  );
}

function pairsOf(width: number): Domain<Pair[]> {
  return sampled(`up to ${LONGEST_SUM} pairs`, (random) => drawPairs(random, width));
}

function sumOf(width: number, pairs: readonly Pair[]): bigint {
  return pairs.reduce((total, [a, b]) => total + multipleOf(width, a) * multipleOf(width, b), 0n);
}

function isRoundedSum(width: number, word: bigint, coefficient: bigint): boolean {
  return isRounding(width, word, rationalComparator(rational(coefficient, 1n, 16 - 8 * width)));
}

export function dotProducts({ backend, operation, context }: Subject, samples: number): Theorem {
  const { width } = operation.format;
  const update = backend.kernel(operation, context);
  const qToP = operationNamed(operation.format, "qToP");
  const finish = (backend.supports(qToP, context) ? backend : reference).kernel(qToP, context);
  return theorem({
    name,
    statement,
    forall: { pairs: pairsOf(width) },
    holds: ({ pairs }) => {
      const quire = pairs.reduce((word, [a, b]) => update.apply([word, a, b]).word, 0n);
      const sum = sumOf(width, pairs);
      return BigInt.asIntN(16 * width, quire) === sum && isRoundedSum(width, finish.apply([quire]).word, sum);
    },
    samples,
  });
}

/** The library's dot product, which keeps one quire from the first product to the last. */
export function fusedDots(format: PositFormat, samples: number): Theorem {
  const { width } = format;
  const column = (pairs: readonly Pair[], k: number): Uint32Array => {
    const limbs = new Uint32Array(pairs.length * limbCount(format));
    for (const [i, pair] of pairs.entries()) storeWord(limbs, i, limbCount(format), pair[k]);
    return limbs;
  };
  return theorem({
    name,
    statement,
    forall: { pairs: pairsOf(width) },
    holds: ({ pairs }) =>
      isRoundedSum(width, fusedDot(format, column(pairs, 0), column(pairs, 1)), sumOf(width, pairs)),
    samples,
  });
}
