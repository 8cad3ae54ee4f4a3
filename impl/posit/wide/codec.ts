// Posits of any width, unpacked and packed with a fixed number of bigint operations.
import { maxFractionBits, maxScale, narWord } from "../../../spec/posit/decode.ts";
import type { Term } from "../../bigint/terms.ts";
import { lengthWithin, lowBits, roundGuarded, shiftRightJam, toBig } from "../../integer/big.ts";
import { NEAREST_EVEN } from "../../integer/increments.ts";
import { ZERO_EXPONENT } from "../../wide/exponents.ts";

/** The constants of one width. */
export interface Shape {
  readonly width: number;
  /** The length of every unpacked significand. */
  readonly precision: number;
  readonly maxScale: number;
  readonly nar: bigint;
  readonly modulus: bigint;
  readonly fractionBits: bigint;
  readonly hiddenBit: bigint;
  readonly fractionMask: bigint;
}

export function shapeOf(width: number): Shape {
  const fractionBits = BigInt(maxFractionBits(width));
  return {
    width,
    precision: maxFractionBits(width) + 1,
    maxScale: maxScale(width),
    nar: narWord(width),
    modulus: 2n * narWord(width),
    fractionBits,
    hiddenBit: 1n << fractionBits,
    fractionMask: (1n << fractionBits) - 1n,
  };
}

/** The value of a word other than NaR. Unless it is zero, its significand has exactly `precision` bits. */
export function unpack(shape: Shape, word: bigint): Term {
  const { width, precision, nar } = shape;
  if (word === 0n) return { sign: 0, significand: 0n, exponent: ZERO_EXPONENT, bound: precision };
  const negative = word > nar;
  const code = negative ? shape.modulus - word : word;
  const length = lengthWithin(code, width - 1);
  const isOnes = length === width - 1;
  const afterRun = isOnes ? lengthWithin(nar - 1n - code, width - 1) : length;
  const regime = isOnes ? width - 2 - afterRun : afterRun + 1 - width;
  // This puts the terminator just above two exponent bits and a whole fraction.
  const tail = code << toBig(precision + 2 - afterRun);
  const scale = 4 * regime + (lowBits(tail >> shape.fractionBits) & 3);
  const significand = (tail & shape.fractionMask) | shape.hiddenBit;
  return { sign: negative ? 1 : 0, significand, exponent: scale - precision + 1, bound: precision };
}

/** The word that the standard selects. The low bit may be sticky if the significand has `precision` + 2 bits or more. */
export function pack(shape: Shape, { sign, significand, exponent, bound }: Term): bigint {
  if (significand === 0n) return 0n;
  const length = lengthWithin(significand, bound);
  const code = roundedCode(shape, exponent + length - 1, significand, length - 1);
  return sign === 1 ? shape.modulus - code : code;
}

/** Writes out the whole bit string of a positive number and rounds it to nearest even, which is the standard's rule. */
function roundedCode(shape: Shape, scale: number, significand: bigint, fractionBits: number): bigint {
  if (scale >= shape.maxScale) return shape.nar - 1n;
  if (scale < 0 - shape.maxScale) return 1n;
  const regime = scale >> 2;
  const headBits = regime < 0 ? 1 - regime : regime + 2;
  // The regime and the exponent, less the one that the hidden bit adds.
  const prefix = regime < 0 ? toBig(3 + (scale & 3)) : (16n << toBig(regime)) - toBig(9 - (scale & 3));
  const string = (prefix << toBig(fractionBits)) + significand;
  return roundGuarded(shiftRightJam(string, headBits + fractionBits + 1 - shape.width), NEAREST_EVEN);
}
