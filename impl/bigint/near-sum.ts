// Most sums stay in the binade of the larger operand. The smaller is then added to that operand's word as it
// stands, which needs half the bigint operations of unpacking both and packing the result.
import { INEXACT } from "../../spec/core/flags.ts";
import type { Outcome } from "../../spec/core/format.ts";
import { endingAt, lowBits, toBig } from "../integer/big.ts";
import { GUARD, ODD, STICKY } from "../integer/increments.ts";
import type { Target } from "../wide/target.ts";

/** Gives undefined unless both operands are normal and the exact sum is in the larger's binade, below the top two. */
export type NearSum = (a: bigint, b: bigint) => Outcome | undefined;

/** Adds a and b, after inverting the sign of b if `negation` is 1. */
export function nearSummer({ layout, increments }: Target, negation: number): NearSum {
  const { exponentBits, precision, signBit } = layout;
  const fractionBits = BigInt(layout.fractionBits);
  const hidden = 1n << fractionBits;
  const minusHidden = -hidden;
  const fractionMask = hidden - 1n;
  const fieldMask = (1 << exponentBits) - 1;

  /** A head is a sign and an exponent field. Requires the upper field to be the greater. */
  function addOrdered(upper: bigint, head: number, lower: bigint, lowerHead: number): Outcome | undefined {
    if ((lowerHead & fieldMask) === 0 || (head & fieldMask) >= fieldMask - 1) return undefined;
    // From this gap on, the lower operand is only a sticky bit.
    const gap = Math.min((head & fieldMask) - (lowerHead & fieldMask), precision + 1);
    const fraction = lower & fractionMask;
    const term = (head ^ lowerHead) > fieldMask ? minusHidden - fraction : hidden | fraction;
    // A shift rounds down, so a negative term leaves a rest to be added, as a positive one does.
    const truncated = upper + (term >> toBig(gap));
    if (lowBits(truncated >> fractionBits) !== head) return undefined;
    const rest = endingAt(term, gap) & (GUARD | STICKY);
    const ending = (lowBits(truncated) & 1) * ODD + rest;
    const word = ((increments[head >> exponentBits] >> ending) & 1) === 0 ? truncated : truncated + 1n;
    return { word, flags: rest === 0 ? 0 : INEXACT };
  }

  return (a, b) => {
    const headA = lowBits(a >> fractionBits);
    const headB = lowBits(b >> fractionBits) ^ (negation << exponentBits);
    const gap = (headA & fieldMask) - (headB & fieldMask);
    if (gap === 0) return undefined;
    if (gap > 0) return addOrdered(a, headA, b, headB);
    return addOrdered(negation === 0 ? b : b ^ signBit, headB, a, headA);
  };
}
