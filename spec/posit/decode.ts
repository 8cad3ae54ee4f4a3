// The encoding of the Posit Standard (2022): a sign, a regime, two exponent bits and a fraction.
import type { Field } from "../core/format.ts";
import { finite, quietNaN, type Value } from "../core/value.ts";
import { dyadic, type Exact, negate, ZERO } from "../numerics/exact.ts";
import { bitLength, ones, pow2 } from "../numerics/integer.ts";

export const EXPONENT_BITS = 2;

/** "Not a real": the word 10...0, in a posit or a quire. */
export function narWord(width: number): bigint {
  return pow2(width - 1);
}

/** The word of the opposite value. Zero and NaR are their own opposites. */
export function negateWord(width: number, word: bigint): bigint {
  return BigInt.asUintN(width, -word);
}

/** The largest posit is 2^this, and the least positive one its reciprocal. */
export function maxScale(width: number): number {
  return (width - 2) << EXPONENT_BITS;
}

/** The length of the fraction beside the shortest regime, which takes two bits. */
export function maxFractionBits(width: number): number {
  return Math.max(width - 3 - EXPONENT_BITS, 0);
}

/** The run of equal bits after the sign of a nonnegative code, and how many bits follow its terminator. */
function regimeOf(width: number, code: bigint): { regime: number; tailBits: number } {
  const isOnes = code >= pow2(width - 2);
  const afterRun = bitLength(isOnes ? ones(width - 1) - code : code);
  const run = width - 1 - afterRun;
  return { regime: isOnes ? run - 1 : -run, tailBits: Math.max(afterRun - 1, 0) };
}

/** The paper's D_n: the value of a code below 2^(width - 1). */
export function codeValue(width: number, code: bigint): Exact {
  if (code === 0n) return ZERO;
  const { regime, tailBits } = regimeOf(width, code);
  // Exponent and fraction bits that do not fit in the word are zeros.
  const fractionBits = maxFractionBits(width);
  const tail = (code & ones(tailBits)) << BigInt(EXPONENT_BITS + fractionBits - tailBits);
  const exponent = Number(tail >> BigInt(fractionBits));
  const significand = pow2(fractionBits) | (tail & ones(fractionBits));
  return dyadic(false, significand, (regime << EXPONENT_BITS) + exponent - fractionBits);
}

export function decode(width: number, word: bigint): Value {
  const nar = narWord(width);
  if (word === nar) return quietNaN();
  return finite(word < nar ? codeValue(width, word) : negate(codeValue(width, negateWord(width, word))));
}

/** The fields of a word. A negative word has the widths of its opposite, from which its value is read. */
export function fields(width: number, word: bigint): Field[] {
  const code = (word < narWord(width) ? word : negateWord(width, word)) & ones(width - 1);
  const { tailBits } = regimeOf(width, code);
  return [
    { name: "sign", width: 1 },
    { name: "regime", width: width - 1 - tailBits },
    { name: "exponent", width: Math.min(tailBits, EXPONENT_BITS) },
    { name: "fraction", width: tailBits - EXPONENT_BITS },
  ].filter((field) => field.width > 0);
}
