// Most sums fall in the binade of the larger operand, or next to it. The smaller is then added to that operand's
// word as it stands, which needs half the bigint operations of unpacking both and packing the result.
import { INEXACT } from "../../spec/core/flags.ts";
import type { Outcome } from "../../spec/core/format.ts";
import { endingAt, lowBits, toBig } from "../integer/big.ts";
import { GUARD, ODD, STICKY } from "../integer/increments.ts";
import type { Target } from "../wide/target.ts";

/** Gives undefined if an operand is not normal or is in the top two binades, or the sum may lose two leading bits. */
export type NearSum = (a: bigint, b: bigint) => Outcome | undefined;

/** Adds a and b, after inverting the sign of b if `negation` is 1. */
export function nearSummer({ layout, increments }: Target, negation: number): NearSum {
  const { exponentBits, precision, signBit } = layout;
  const fractionBits = BigInt(layout.fractionBits);
  const hidden = 1n << fractionBits;
  const minusHidden = -hidden;
  const fractionMask = hidden - 1n;
  const fieldMask = (1 << exponentBits) - 1;

  /** A head is a sign and an exponent field. The low two bits of `ending` are the guard and sticky bits. */
  function rounded(floor: bigint, head: number, ending: number): Outcome {
    const rest = ending & (GUARD | STICKY);
    const increment = (increments[head >> exponentBits] >> ((lowBits(floor) & 1) * ODD + rest)) & 1;
    return { word: increment === 0 ? floor : floor + 1n, flags: rest === 0 ? 0 : INEXACT };
  }

  /** In the binade above, a word counts units twice as large. */
  function carried(floor: bigint, head: number, ending: number): Outcome {
    const twice = floor + (toBig(head + 1) << fractionBits);
    const sticky = (ending & (GUARD | STICKY)) === 0 ? 0 : STICKY;
    return rounded(twice >> 1n, head, (lowBits(twice) & 1) * GUARD + sticky);
  }

  /** In the binade below, they are half as large. */
  function borrowed(upper: bigint, head: number, term: bigint, gap: number): Outcome | undefined {
    const floor = upper + (upper & fractionMask) + (term >> toBig(gap - 1));
    if (lowBits(floor >> fractionBits) !== head - 1) return undefined;
    return rounded(floor, head, endingAt(term, gap - 1));
  }

  /** Requires the upper field to be at least the lower. */
  function addOrdered(upper: bigint, head: number, lower: bigint, lowerHead: number): Outcome | undefined {
    if ((lowerHead & fieldMask) === 0 || (head & fieldMask) >= fieldMask - 1) return undefined;
    // From this gap on, the lower operand is only a sticky bit.
    const gap = Math.min((head & fieldMask) - (lowerHead & fieldMask), precision + 2);
    const fraction = lower & fractionMask;
    const term = (head ^ lowerHead) > fieldMask ? minusHidden - fraction : hidden | fraction;
    // A shift rounds down, so a negative term leaves a rest to be added, as a positive one does.
    const floor = upper + (term >> toBig(gap));
    const reached = lowBits(floor >> fractionBits);
    if (reached < head) return borrowed(upper, head, term, gap);
    const ending = endingAt(term, gap);
    return reached === head ? rounded(floor, head, ending) : carried(floor, head, ending);
  }

  return (a, b) => {
    const headA = lowBits(a >> fractionBits);
    const headB = lowBits(b >> fractionBits) ^ (negation << exponentBits);
    // Equal fields and opposite signs may cancel to any depth.
    if ((headA ^ headB) === fieldMask + 1) return undefined;
    if ((headA & fieldMask) >= (headB & fieldMask)) return addOrdered(a, headA, b, headB);
    return addOrdered(negation === 0 ? b : b ^ signBit, headB, a, headA);
  };
}
