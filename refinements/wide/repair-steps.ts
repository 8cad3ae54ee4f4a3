// Contracts for the checks and the restoring loops of `two-word`, with the invariants of Appendix A.3.
import { byLemma } from "../../checker/contract.ts";
import { big, bits, int } from "../../checker/domain.ts";
import { LIMB_BITS } from "../../impl/integer/limbs.ts";
import { rootCheck } from "../../impl/two-word/checked.ts";
import { divisionStep, rootStep } from "../../impl/two-word/restoring.ts";
import { ones, pow2 } from "../../spec/numerics/integer.ts";
import { above } from "./definitions.ts";
import { onLimbs, productClause } from "./limb-arithmetic.ts";
import { hardNatural, limbsOf, naturalOf, stale } from "./naturals.ts";
import { lemma, type Step } from "./step.ts";

type Division = { readonly d: bigint; readonly q: bigint; readonly r: bigint; readonly bit: number };

const restoringStep = onLimbs<Division>("restoring step", (count, size) => ({
  statement: "With b = 1 if 2r + bit >= d and else 0, a step gives 2q + b and 2r + bit - b * d.",
  forall: { d: big(1n, ones(size)), q: bits(size - 1), r: bits(size), bit: int(0, 1) },
  given: ({ d, r }) => r < d,
  holds: ({ d, q, r, bit }) => {
    const quotient = limbsOf(q, count);
    const remainder = limbsOf(r, count);
    divisionStep(quotient, remainder, limbsOf(d, count), bit);
    const doubled = 2n * r + BigInt(bit);
    const fits = doubled >= d;
    const rest = naturalOf(remainder);
    return naturalOf(quotient) === 2n * q + (fits ? 1n : 0n) && rest === (fits ? doubled - d : doubled);
  },
  aim: (random) => {
    const d = hardNatural(random, size) | 1n;
    const r = random.pick([d - 1n, d / 2n, hardNatural(random, size) % d]);
    return { d, q: hardNatural(random, size - 1), r, bit: random.int(0, 1) };
  },
}));

const restoringInvariant = onLimbs<Division>("restoring invariant", (_count, size) => ({
  statement: "Such a step takes q * d + r = n to 2n + bit, and keeps r < d.",
  forall: { d: bits(size), q: bits(size), r: bits(size), bit: int(0, 1) },
  given: ({ d, r }) => r < d,
  holds: ({ d, q, r, bit }) => {
    const doubled = 2n * r + BigInt(bit);
    const keeps = (nextQ: bigint, nextR: bigint): boolean =>
      nextQ * d + nextR === 2n * (q * d) + doubled && nextR < d;
    return doubled >= d ? keeps(2n * q + 1n, doubled - d) : keeps(2n * q, doubled);
  },
}));

/** (q + 1) * 2^left <= M says that q has at most size - left bits. */
const restoringCapacity = onLimbs<{ q: bigint; b: bigint; left: number }>(
  "restoring capacity",
  (_count, size) => ({
    statement: "Such a step keeps (q + 1) * 2^(steps left) <= M, so the quotient never outgrows its limbs.",
    forall: { q: bits(size), b: bits(1), left: int(1, size) },
    given: ({ q, left }) => above(q, size - left) === 0n,
    holds: ({ q, b, left }) => above(q, size - 1) === 0n && above(2n * q + b, size - left + 1) === 0n,
    aim: (random) => {
      const left = random.int(1, size);
      return { q: hardNatural(random, size - left), b: random.bits(1), left };
    },
  }),
);

const rootInvariant = onLimbs<{ s: bigint; r: bigint; pair: number }>(
  "restoring root invariant",
  (_count, size) => ({
    statement: "Such a step takes s^2 + r = n to 4n + pair, and keeps r <= 2s.",
    forall: { s: bits(size - 1), r: bits(size), pair: int(0, 3) },
    given: ({ s, r }) => r <= 2n * s,
    holds: ({ s, r, pair }) => {
      const brought = 4n * r + BigInt(pair);
      const keeps = (root: bigint, rest: bigint): boolean =>
        root * root + rest === 4n * s * s + brought && rest <= 2n * root;
      return brought > 4n * s ? keeps(2n * s + 1n, brought - (4n * s + 1n)) : keeps(2n * s, brought);
    },
  }),
);

const rootStepContract = onLimbs<{ s: bigint; r: bigint; pair: number }>(
  "restoring root step",
  (count, size) => ({
    statement: "From r <= 2s, a step gives 2s + b and 4r + pair - b * (4s + 1), with b = 1 if that is >= 0.",
    forall: { s: bits(size - 1), r: bits(size), pair: int(0, 3) },
    given: ({ s, r }) => r <= 2n * s,
    holds: ({ s, r, pair }) => {
      const root = limbsOf(s, count);
      const remainder = limbsOf(r, count + 1);
      rootStep(root, remainder, stale(count + 1), pair);
      const brought = 4n * r + BigInt(pair);
      const trial = 4n * s + 1n;
      const fits = brought >= trial;
      const next = 2n * s + (fits ? 1n : 0n);
      const rest = naturalOf(remainder);
      return naturalOf(root) === next && rest === (fits ? brought - trial : brought);
    },
    aim: (random) => {
      const s = hardNatural(random, size - 1);
      return {
        s,
        r: random.pick([s, 2n * s, hardNatural(random, size) % (2n * s + 1n)]),
        pair: random.int(0, 3),
      };
    },
  }),
);

const rootCheckContract = onLimbs<{ n: bigint; s: bigint; r: bigint }>("root check", (count, size) => {
  const accepts = rootCheck(count);
  const product = lemma(productClause(count, LIMB_BITS));
  return {
    statement: "The check accepts exactly when s^2 + r = n and r <= 2s.",
    forall: { n: bits(2 * size), s: bits(size), r: bits(size + 32) },
    uses: [product],
    holds: ({ n, s, r }) =>
      byLemma(product, { x: s, y: s, z: r }) &&
      accepts(limbsOf(n, 2 * count), limbsOf(s, count), limbsOf(r, count + 1)) ===
        (r <= 2n * s && s * s + r === n),
    aim: (random) => {
      const s = hardNatural(random, size);
      const r = random.pick([0n, 2n * s, 2n * s + 1n, hardNatural(random, size)]);
      return { n: (s * s + r) ^ (random.bool() ? 0n : pow2(random.int(0, 2 * size - 1))), s, r };
    },
  };
});

export const REPAIR_STEPS: readonly Step[] = [
  restoringStep,
  restoringInvariant,
  restoringCapacity,
  rootStepContract,
  rootInvariant,
  rootCheckContract,
];
