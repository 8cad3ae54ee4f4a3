// Most sums fall in the binade of the larger operand, or next to it. The smaller is then added to that operand's
// word as it stands, and nothing is unpacked or packed.
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import { INEXACT } from "../../spec/core/flags.ts";
import { limbCount } from "../batch.ts";
import { ODD, STICKY } from "../integer/increments.ts";
import { add, increment, LIMB_BITS, type Limbs, zeroLimbs } from "../integer/limbs.ts";
import { funnel, stickyBelow } from "../integer/shift.ts";
import type { Target } from "../wide/target.ts";

/** In place of flags: an operand is not normal or is in the top two binades, or the sum may lose two leading bits. */
export const NOT_NEAR = -1;

/** Writes the rounded sum to `word` and returns its flags, or NOT_NEAR. */
export type NearSum = (word: Limbs, a: Limbs, b: Limbs) => number;

/**
 * Adds the floor of t / 2^gap to `word`, or that of -t / 2^gap if `opposite` is -1, and returns the tail:
 * what the floor leaves, in eighths, jammed. `term` is twice as long as `word` and two limbs more, and holds t * 2^32.
 */
export function addShifted(word: Limbs, term: Limbs, gap: number, opposite: number): number {
  const at = gap + LIMB_BITS - 2;
  const tail = ((funnel(term[at >> 5], term[(at >> 5) + 1], at & 31) & 3) << 1) + stickyBelow(term, at);
  // To subtract is to add the complement and one. The one goes to the tail first.
  let carry = (opposite & (tail - 1)) >>> 31;
  for (let i = 0, from = (gap >> 5) + 1; i < word.length; i++, from++) {
    const u = word[i] | 0;
    const v = funnel(term[from], term[from + 1], gap & 31) ^ opposite;
    const sum = (u + v + carry) | 0;
    word[i] = sum;
    carry = ((u & v) | ((u | v) & ~sum)) >>> 31;
  }
  return ((tail ^ opposite) - opposite) & 7;
}

/** Halves the distance of word:tail above the word whose only limb is a top one of `edge`. Returns the new tail. */
export function halveFrom(word: Limbs, tail: number, edge: number): number {
  const top = word.length - 1;
  word[top] -= edge;
  const lost = word[0] & 1;
  for (let i = 0; i < top; i++) word[i] = funnel(word[i], word[i + 1], 1);
  word[top] = (word[top] >>> 1) + edge;
  return (lost << 2) | (tail >> 1) | (tail & STICKY);
}

/** As `halveFrom`, but doubles the distance below that word. */
export function doubleFrom(word: Limbs, tail: number, edge: number): number {
  add(word, word, word);
  word[0] |= tail >> 2;
  word[word.length - 1] -= edge;
  return (tail << 1) & 7;
}

/** Whether the sign and the whole exponent field are in the top limb. In other layouts no sum is near. */
export function hasNearSum(layout: Descriptor): boolean {
  return layout.fractionBits >= LIMB_BITS * (limbCount(layout) - 1);
}

/** Adds a and b, after inverting the sign of b if `negation` is 1. */
export function nearSummer({ layout, increments }: Target, negation: number): NearSum {
  if (!hasNearSum(layout)) return () => NOT_NEAR;
  const { exponentBits, fractionBits, precision } = layout;
  const top = limbCount(layout) - 1;
  const headShift = fractionBits - LIMB_BITS * top;
  const fieldMask = (1 << exponentBits) - 1;
  const fractionMask = (1 << headShift) - 1;
  const term = zeroLimbs(2 * top + 4);

  return (word, a, b) => {
    // A head is a sign and an exponent field.
    const headA = a[top] >>> headShift;
    const headB = (b[top] >>> headShift) ^ (negation << exponentBits);
    // Masks order the operands, since a branch here would be mispredicted half the time.
    const isSwapped = ((headA & fieldMask) - (headB & fieldMask)) >> 31;
    const head = headA ^ ((headA ^ headB) & isSwapped);
    const field = head & fieldMask;
    const lowerField = (head ^ headA ^ headB) & fieldMask;
    // Equal fields and opposite signs may cancel to any depth.
    if (lowerField === 0 || (headA ^ headB) === fieldMask + 1 || field >= fieldMask - 1) return NOT_NEAR;
    for (let i = 0; i <= top; i++) {
      const exchange = (a[i] ^ b[i]) & isSwapped;
      word[i] = a[i] ^ exchange;
      term[i + 1] = b[i] ^ exchange;
    }
    word[top] = (word[top] & fractionMask) | (head << headShift);
    term[top + 1] = (term[top + 1] & fractionMask) | (1 << headShift);

    // From this gap on, the lower operand is only a sticky bit.
    const gap = Math.min(field - lowerField, precision + 2);
    let tail = addShifted(word, term, gap, 0 - ((headA ^ headB) >> exponentBits));
    const reached = word[top] >>> headShift;
    if (reached > head) tail = halveFrom(word, tail, (head + 1) << headShift);
    else if (reached < head) {
      tail = doubleFrom(word, tail, head << headShift);
      if (word[top] >>> headShift !== reached) return NOT_NEAR;
    }
    const rest = (tail >> 1) | (tail & STICKY);
    increment(word, (increments[head >> exponentBits] >> ((word[0] & 1) * ODD + rest)) & 1);
    return rest === 0 ? 0 : INEXACT;
  };
}
