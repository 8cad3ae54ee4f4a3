// The standard's values and rounding, defined apart from the spec: a word is read as text, and rounding is
// the set of reals that belongs to each word. Nothing here searches or packs.
import type { Comparator } from "../../spec/numerics/comparator.ts";
import { dyadic, type Exact, negate, ZERO } from "../../spec/numerics/exact.ts";

/** The value of the bits that follow a sign bit of zero. */
function valueOfBits(bits: string): Exact {
  const [, run, rest] = /^(0+|1+).?(.*)$/.exec(bits) as RegExpExecArray;
  if (!bits.includes("1")) return ZERO;
  const regime = run[0] === "1" ? run.length - 1 : -run.length;
  const exponent = Number.parseInt(rest.slice(0, 2).padEnd(2, "0"), 2);
  const fraction = rest.slice(2);
  return dyadic(false, BigInt(`0b1${fraction}`), 4 * regime + exponent - fraction.length);
}

function bitsOf(width: number, code: bigint): string {
  return code.toString(2).padStart(width - 1, "0");
}

export function isNaR(width: number, word: bigint): boolean {
  return word === 1n << BigInt(width - 1);
}

/** The paper's val_n. Requires a word other than NaR. */
export function positValue(width: number, word: bigint): Exact {
  const signed = BigInt.asIntN(width, word);
  return signed < 0n ? negate(valueOfBits(bitsOf(width, -signed))) : valueOfBits(bitsOf(width, signed));
}

/** Whether `word` is the paper's Pi_n(y), for the real y that `compare` describes. */
export function isRounding(width: number, word: bigint, compare: Comparator): boolean {
  const signed = BigInt.asIntN(width, word);
  const sign = compare(ZERO);
  if (BigInt.asUintN(width, word) !== word || isNaR(width, word)) return false;
  if (sign === 0 || signed === 0n) return sign === 0 && signed === 0n;
  const code = BigInt(sign) * signed;
  if (code < 0n) return false;
  /** The sign of |y| less the value of `lower` with a one appended. */
  const side = (lower: bigint): number => {
    const boundary = valueOfBits(`${bitsOf(width, lower)}1`);
    return sign * compare(sign < 0 ? negate(boundary) : boundary);
  };
  // An even code owns both its boundaries. The least code has no lower one, and the greatest no upper one.
  const margin = Number(code % 2n);
  return (code === 1n || side(code - 1n) >= margin) && (isNaR(width, code + 1n) || side(code) <= -margin);
}
