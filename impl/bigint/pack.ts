// The one place where the bigint kernels round, and settle overflow and underflow.
import { INEXACT, OVERFLOW, UNDERFLOW } from "../../spec/core/flags.ts";
import type { Outcome } from "../../spec/core/format.ts";
import { endingAt, lengthWithin, toBig } from "../integer/big.ts";
import { GUARD, STICKY } from "../integer/increments.ts";
import type { Target } from "../wide/target.ts";
import type { Term } from "./terms.ts";

/** Rounds a term that is exact, or is jammed and has at least two bits more than the precision. */
export function packer(target: Target): (term: Term) => Outcome {
  const { exponentBits, fractionBits, precision, minExponent, signBit, maxFinite, policy } = target.layout;
  const fieldShift = BigInt(fractionBits);
  const carried = 1n << BigInt(precision);
  const zeros = [0n, policy === "fnuz" ? 0n : signBit];
  const largest = [maxFinite, signBit | maxFinite];

  /** offset + significand / 2^shift, rounded. `ending` is that of the significand at the shift. */
  function rounded(term: Term, shift: number, ending: number, offset: bigint): bigint {
    const kept = offset + (term.significand >> toBig(shift));
    return ((target.increments[term.sign] >> ending) & 1) === 0 ? kept : kept + 1n;
  }

  /** For a term below the least normal number, whose leading bit has the weight 2^log. */
  function packSmall(term: Term, log: number): Outcome {
    const { sign, significand } = term;
    const shift = minExponent - fractionBits - term.exponent;
    const mayEscape = log === minExponent - 1 && !target.isTinyBefore;
    const isTiny = !mayEscape || rounded(term, shift - 1, endingAt(significand, shift - 1), 0n) < carried;
    if (isTiny && target.flushes) return { word: zeros[sign], flags: UNDERFLOW | INEXACT };
    const ending = endingAt(significand, shift);
    const magnitude = rounded(term, shift, ending, 0n);
    const inexact = isTiny ? UNDERFLOW | INEXACT : INEXACT;
    return {
      word: magnitude === 0n ? zeros[sign] : magnitude | (BigInt(sign) * signBit),
      flags: (ending & (GUARD | STICKY)) === 0 ? 0 : inexact,
    };
  }

  return (term) => {
    const { sign, significand } = term;
    if (significand === 0n) return { word: zeros[sign], flags: 0 };
    const length = lengthWithin(significand, term.bound);
    const log = term.exponent + length - 1;
    if (log < minExponent) return packSmall(term, log);
    const ending = endingAt(significand, length - precision);
    // The hidden bit adds one to the exponent field, and a carry out of the significand one more.
    const head = toBig((sign << exponentBits) + log - minExponent) << fieldShift;
    const word = rounded(term, length - precision, ending, head);
    if (word > largest[sign]) return { word: target.overflowed[sign], flags: OVERFLOW | INEXACT };
    return { word, flags: (ending & (GUARD | STICKY)) === 0 ? 0 : INEXACT };
  };
}
