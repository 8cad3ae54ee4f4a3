// The word sizes and the candidates on which the quotient check is decided.
import { bits, type Domains, int } from "../../checker/domain.ts";
import type { Random } from "../../checker/random.ts";

import { hardNatural } from "../../refinements/wide/naturals.ts";
import { pow2 } from "../../spec/numerics/integer.ts";
import type { Sizes } from "./sizes.ts";

/** Operands are `count` limbs of `limbBits` bits. */
export interface WordSize {
  readonly count: number;
  readonly limbBits: number;
}

/** The proposal that n * 2^s divided by d gives q and leaves r. */
export interface Candidate {
  readonly n: bigint;
  readonly s: number;
  readonly d: bigint;
  readonly q: bigint;
  readonly r: bigint;
}

const TWO_WORDS: WordSize = { count: 4, limbBits: 32 };

/** Layouts with 125 or 126 fraction bits take a fifth limb. */
const FIVE_LIMBS: WordSize = { count: 5, limbBits: 32 };

export const WORD_SIZES: Sizes<WordSize> = {
  exhaustive: { quick: [{ count: 2, limbBits: 2 }], full: [{ count: 1, limbBits: 4 }] },
  smt: { quick: [TWO_WORDS], full: [FIVE_LIMBS] },
  random: { quick: [TWO_WORDS], full: [FIVE_LIMBS] },
};

export function describeSize({ count, limbBits }: WordSize): string {
  return `${count} x ${limbBits} bits`;
}

/** At 128 bits, s runs from 65 to 127: it is p or p + 1 for 64 < p <= 126. */
export function candidates({ count, limbBits }: WordSize): Domains<Candidate> {
  const width = count * limbBits;
  return { n: bits(width), s: int(width / 2 + 1, width - 1), d: bits(width), q: bits(width), r: bits(width) };
}

/** The right quotient and remainder of two normalized significands. */
export function rightCandidate(random: Random, { count, limbBits }: WordSize): Candidate {
  const width = count * limbBits;
  const p = random.int(width / 2 + 1, Math.max(width / 2 + 1, width - 2));
  const n = hardNatural(random, p) | pow2(p);
  const d = hardNatural(random, p) | pow2(p);
  const s = n < d ? p + 1 : p;
  return { n, s, d, q: (n << BigInt(s)) / d, r: (n << BigInt(s)) % d };
}

/** A right candidate, or one that keeps the equation but not the bound, or is wrong in one bit. */
export function nearMiss(random: Random, size: WordSize): Candidate {
  const right = rightCandidate(random, size);
  const { n, d, q, r } = right;
  const flipped = pow2(random.int(0, size.count * size.limbBits - 1));
  const exactly = { d: n, q: pow2(right.s) - 1n, r: n };
  const changes = [
    {},
    {},
    { q: q - 1n, r: r + d },
    exactly,
    { q: q ^ flipped },
    { r: r ^ flipped },
    { n: n ^ flipped },
  ];
  return { ...right, ...random.pick(changes) };
}
