// The one place where the bigint kernels round, and settle overflow and underflow.
import { INEXACT, OVERFLOW, UNDERFLOW } from "../../spec/core/flags.ts";
import type { Outcome } from "../../spec/core/format.ts";
import { lengthWithin, roundGuarded, shiftRightJam } from "../integer/big.ts";
import type { Target } from "../wide/target.ts";
import type { Term } from "./terms.ts";

/** Rounds a term that is exact, or is jammed and has at least two bits more than the precision. */
export function packer(target: Target): (term: Term) => Outcome {
  const { fractionBits, precision, minExponent, signBit, maxFinite, policy } = target.layout;
  const fieldShift = BigInt(fractionBits);
  const carried = 1n << BigInt(precision);
  const negativeZero = policy === "fnuz" ? 0n : signBit;

  function signed(sign: number, magnitude: bigint): bigint {
    if (sign === 0) return magnitude;
    return magnitude === 0n ? negativeZero : magnitude | signBit;
  }

  /** The significand in units of the last place of `binade`, with a guard and a sticky bit below. */
  function guarded({ significand, exponent }: Term, binade: number): bigint {
    return shiftRightJam(significand, binade - fractionBits - exponent - 2);
  }

  function isTiny(term: Term, log: number): boolean {
    if (log !== minExponent - 1 || target.isTinyBefore) return log < minExponent;
    return roundGuarded(guarded(term, log), target.increments[term.sign]) < carried;
  }

  return (term) => {
    const { sign, significand } = term;
    if (significand === 0n) return { word: signed(sign, 0n), flags: 0 };
    const log = term.exponent + lengthWithin(significand, term.bound) - 1;
    const tiny = isTiny(term, log);
    if (tiny && target.flushes) return { word: signed(sign, 0n), flags: UNDERFLOW | INEXACT };
    const binade = Math.max(log, minExponent);
    const unrounded = guarded(term, binade);
    // The hidden bit adds one to the exponent field, and a carry out of the significand one more.
    const field = BigInt(binade - minExponent) << fieldShift;
    const magnitude = field + roundGuarded(unrounded, target.increments[sign]);
    if (magnitude > maxFinite) return { word: target.overflowed[sign], flags: OVERFLOW | INEXACT };
    const inexact = tiny ? UNDERFLOW | INEXACT : INEXACT;
    return { word: signed(sign, magnitude), flags: (unrounded & 3n) === 0n ? 0 : inexact };
  };
}
