// Contracts for aligning, adding and subtracting significands, with the bounds of the paper's Appendix A.2.
import { byLemma } from "../../checker/contract.ts";
import { big, bits, type Domains, int, oneOf } from "../../checker/domain.ts";
import type { Random } from "../../checker/random.ts";
import { LIMB_BITS, bitLength as limbLength } from "../../impl/integer/limbs.ts";
import { shiftRight, shiftRightJam, stickyBelow } from "../../impl/integer/shift.ts";
import { addShifted, doubleFrom, halveFrom } from "../../impl/limb/near-sum.ts";
import { addAligned, GUARDED_GAP, subtractAligned } from "../../impl/limb/sum.ts";
import { ones, pow2 } from "../../spec/numerics/integer.ts";
import { above, below, jam } from "./definitions.ts";
import { borrowClause, onLimbs } from "./limb-arithmetic.ts";
import { hardNatural, limbsOf, naturalOf, stale } from "./naturals.ts";
import { type Clause, lemma, type Step } from "./step.ts";

/** Beyond any gap between two exponents, those given to zeros included. */
const MAX_GAP = 2 ** 30;

/** The paper's significands, which the kernels hold as 8a and 8b, and the gap between their exponents. */
type Terms = { readonly a: bigint; readonly b: bigint; readonly gap: number };

function terms(size: number): Domains<Terms> {
  return { a: big(pow2(size - 4), ones(size - 3)), b: bits(size - 3), gap: int(0, MAX_GAP) };
}

function hardTerms(random: Random, size: number): Terms {
  const a = hardNatural(random, size - 3) | pow2(size - 4);
  const b = random.pick([a, a ^ random.runs(random.int(1, size - 4)), hardNatural(random, size - 3)]);
  return { a, b, gap: random.int(0, random.pick([1, 4, size + 2, MAX_GAP])) };
}

const leadingBit = onLimbs<{ x: bigint }>("leading bit", (count, size) => ({
  statement: "The length found is the least k with x < 2^k.",
  forall: { x: bits(size) },
  holds: ({ x }) => {
    const length = limbLength(limbsOf(x, count));
    return length === 0 ? x === 0n : above(x, length - 1) === 1n;
  },
  aim: (random) => ({ x: hardNatural(random, random.int(1, size)) }),
}));

/** A shift as long as the number already discards all of it, so longer ones need no longer integers. */
function alignment(count: number, size: number): Clause<{ x: bigint; j: number }> {
  return {
    statement:
      "Shifting gives the low limbs of floor(x / 2^j), and the sticky bit says whether x mod 2^j is not 0.",
    forall: { x: bits(size), j: int(-size, MAX_GAP) },
    holds: ({ x, j }) => {
      const shifted = stale(count);
      shiftRight(shifted, limbsOf(x, count), j);
      const isSticky = stickyBelow(limbsOf(x, count), j) === 1;
      const reach = Math.min(j, size);
      const isKept = naturalOf(shifted) === BigInt.asUintN(size, above(x, reach));
      return isKept && isSticky === (below(x, Math.max(reach, 0)) !== 0n);
    },
    splits: [{ on: ({ j }) => j, cases: byLimb(count) }],
    aim: (random) => ({
      x: hardNatural(random, size),
      j: random.int(-size, random.pick([size + 2, MAX_GAP])),
    }),
  };
}

function byLimb(count: number): [number, number][] {
  return Array.from({ length: 2 * count }, (_, i) => [
    LIMB_BITS * (i - count),
    LIMB_BITS * (i - count + 1) - 1,
  ]);
}

/** The paper's Q and whether r > 0, for 8b = Q * 2^gap + r, from the kernel's shift, which `alignment` is about. */
function split({ b, gap }: Terms, count: number): [bigint, boolean] {
  const shifted = stale(count);
  shiftRight(shifted, limbsOf(8n * b, count), gap);
  return [naturalOf(shifted), stickyBelow(limbsOf(8n * b, count), gap) === 1];
}

const jamStep = onLimbs<{ x: bigint; j: number }>("jam", (count, size) => ({
  ...alignment(count, size),
  statement: "The limbs denote J_j(x), however long the shift.",
  forall: { x: bits(size), j: int(0, MAX_GAP) },
  holds: ({ x, j }) => {
    const jammed = stale(count);
    shiftRightJam(jammed, limbsOf(x, count), j);
    return naturalOf(jammed) === jam(x, Math.min(j, size));
  },
}));

const alignedSum = onLimbs<Terms>("align and add", (count, size) => ({
  statement: "With 8b = Q * 2^gap + r, the limbs denote 8a + Q if r is 0, and otherwise 8a + (Q OR 1).",
  forall: terms(size),
  holds: ({ a, b, gap }) => {
    const sum = stale(count + 1);
    addAligned(sum, stale(count), limbsOf(8n * a, count), limbsOf(8n * b, count), gap);
    const [q, isInexact] = split({ a, b, gap }, count);
    return naturalOf(sum) === 8n * a + (isInexact ? q | 1n : q);
  },
  aim: (random) => hardTerms(random, size),
  reaches: { carry: ({ a, b, gap }) => gap === 0 && a + b >= pow2(size - 3) },
}));

const cancellationGuard = onLimbs<Terms>("cancellation guard", (_count, size) => ({
  statement: "Under the guard, 8a - Q - 1 is positive and has lost one leading bit at most.",
  forall: terms(size),
  given: ({ gap }) => gap >= GUARDED_GAP,
  holds: ({ a, b, gap }) => 8n * a - above(8n * b, Math.min(gap, size)) - 1n >= pow2(size - 2),
  aim: (random) => hardTerms(random, size),
}));

const alignedDifference = onLimbs<Terms>("align and subtract", (count, size) => {
  const borrowLoop = lemma(borrowClause(count, size));
  const less = (u: bigint, v: bigint, borrow: number): bigint => {
    byLemma(borrowLoop, { u, v, borrow });
    return BigInt.asUintN(size, u - v - BigInt(borrow));
  };
  return {
    statement:
      "With 8b = Q * 2^gap + r, the guarded limbs denote 8a - Q if r is 0, and otherwise (8a - Q - 1) OR 1. " +
      "Without the guard r is 0, and the limbs and sign denote 8a - Q.",
    forall: terms(size),
    holds: ({ a, b, gap }) => {
      const sum = stale(count + 1);
      const sign = subtractAligned(sum, stale(count), limbsOf(8n * a, count), limbsOf(8n * b, count), gap);
      const [q, isInexact] = split({ a, b, gap }, count);
      const borrow = isInexact ? 1 : 0;
      const got = naturalOf(sum);
      if (gap >= GUARDED_GAP) return sign === 0 && got === (less(8n * a, q, borrow) | BigInt(borrow));
      if (isInexact) return false;
      return 8n * a < q ? sign === 1 && got === less(q, 8n * a, 0) : sign === 0 && got === less(8n * a, q, 0);
    },
    uses: [borrowLoop],
    effort: 10,
    splits: [{ on: ({ gap }) => gap, cases: [0, 1] }],
    aim: (random) => hardTerms(random, size),
    reaches: {
      compressed: ({ b, gap }) => below(8n * b, Math.min(gap, size)) !== 0n,
      cancelling: ({ a, b, gap }) => gap < GUARDED_GAP && above(b, gap) > a,
    },
  };
});

const shiftedSum = onLimbs<{ u: bigint; t: bigint; gap: number; opposite: number }>(
  "add in place",
  (count, size) => ({
    statement:
      "The limbs denote u + floor(±t / 2^gap) modulo 2^size, and the tail is the rest in eighths, jammed.",
    forall: { u: bits(size), t: bits(size), gap: int(0, size), opposite: oneOf([0, -1]) },
    holds: ({ u, t, gap, opposite }) => {
      const word = limbsOf(u, count);
      const tail = addShifted(word, limbsOf(t << 32n, 2 * count + 2), gap, opposite);
      const term = opposite === 0 ? t : -t;
      return (
        naturalOf(word) === BigInt.asUintN(size, u + above(term, gap)) &&
        BigInt(tail) === below(jam(8n * term, gap), 3)
      );
    },
    splits: [
      { on: ({ opposite }) => opposite, cases: [0] },
      { on: ({ gap }) => gap, cases: Array.from({ length: size + 1 }, (_, i) => i) },
    ],
    effort: 5,
    aim: (random) => ({
      u: hardNatural(random, size),
      t: hardNatural(random, size),
      gap: random.int(0, size),
      opposite: random.pick([0, -1]),
    }),
  }),
);

const changeOfBinade = onLimbs<{ u: bigint; tail: number; edge: number }>(
  "change of binade",
  (count, size) => ({
    statement:
      "The distance of the limbs and their tail from an edge, modulo 2^size, is doubled exactly, or halved and jammed.",
    forall: { u: bits(size), tail: int(0, 7), edge: int(-(2 ** 31), 2 ** 31 - 1) },
    holds: ({ u, tail, edge }) => {
      const origin = BigInt(edge) << BigInt(size - LIMB_BITS + 3);
      const distance = BigInt.asUintN(size + 3, 8n * u + BigInt(tail) - origin);
      const moves = (step: typeof halveFrom, wanted: bigint): boolean => {
        const word = limbsOf(u, count);
        const newTail = BigInt(step(word, tail, edge));
        return 8n * naturalOf(word) + newTail === BigInt.asUintN(size + 3, origin + wanted);
      };
      return moves(halveFrom, jam(distance, 1)) && moves(doubleFrom, 2n * distance);
    },
  }),
);

export const ALIGNMENT_STEPS: readonly Step[] = [
  leadingBit,
  onLimbs("align", alignment),
  jamStep,
  alignedSum,
  cancellationGuard,
  alignedDifference,
  shiftedSum,
  changeOfBinade,
];
