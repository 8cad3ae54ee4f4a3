// Contracts that bring the spec's decoder and rounder within the solver's reach, by equating them with the word
// kernels' own unpacker and packer. They are about the spec's source, so a proof that uses them is against the spec.
import { contract, type Invariant, invariant } from "../../checker/contract.ts";
import { big, bits, bool, int } from "../../checker/domain.ts";
import type { Theorem } from "../../checker/theorem.ts";
import { shiftRightJam } from "../../impl/integer/big.ts";
import { factorOf } from "../../impl/posit/word/arithmetic.ts";
import { aligned, NAR, round, scaleOf, unaligned } from "../../impl/posit/word/codec.ts";
import { finite, quietNaN, type Value } from "../../spec/core/value.ts";
import type { Comparator } from "../../spec/numerics/comparator.ts";
import { compare, dyadic, type Exact, floorLog2, ZERO } from "../../spec/numerics/exact.ts";
import { bitLength, ones, pow2 } from "../../spec/numerics/integer.ts";
import { codeValue, decode, maxFractionBits, maxScale, narWord } from "../../spec/posit/decode.ts";
import { floorCode, roundValue } from "../../spec/posit/rounding.ts";

const ENUMERATED_WIDTH = 20;

/** The packer reads this many leading bits of a number, the last of them sticky. */
const LEADING_BITS = 31;

/** `probesNear` gives this many. */
const PROBES = 4;

/** The dyadics num * 2^exponent with num below 2^bits and |exponent| at most `reach`. */
export interface Dyadics {
  readonly bits: number;
  readonly reach: number;
}

/** Every exact sum or product of two posits. */
export function sumsAndProducts(width: number): Dyadics {
  const precision = maxFractionBits(width) + 1;
  return { bits: 2 * maxScale(width) + precision + 1, reach: 2 * (maxScale(width) + precision) };
}

/** The value of an aligned posit other than NaR, with the fields that the spec gives it. */
function realValue(width: number, x: number): Exact {
  const fractionBits = maxFractionBits(width);
  return x === 0 ? ZERO : dyadic(x < 0, BigInt(factorOf(x, fractionBits + 1)), scaleOf(x) - fractionBits);
}

function unpacked(width: number, word: bigint): Value {
  const x = aligned(width, Number(word));
  return x === NAR ? quietNaN() : finite(realValue(width, x));
}

export function unpackLemma(width: number): Theorem {
  return contract({
    name: `posit${width} unpack`,
    statement: "The unpacker finds the sign, scale and significand that the spec decodes.",
    engine: width <= ENUMERATED_WIDTH ? "exhaustive" : "smt",
    of: decode,
    forall: { width: int(width, width), word: bits(width) },
    equals: ({ word }) => unpacked(width, word),
  });
}

function codeValueLemma(width: number): Theorem {
  return contract({
    name: `posit${width} code values`,
    statement: "The unpacker finds the value of each code.",
    engine: width <= ENUMERATED_WIDTH ? "exhaustive" : "smt",
    of: codeValue,
    forall: { width: int(width, width), code: bits(width - 1) },
    equals: ({ code }) => realValue(width, aligned(width, Number(code))),
  });
}

/** A nonzero natural number as the packer sees it: its length, and its leading bits, jammed. */
interface Head {
  readonly length: number;
  readonly leading: bigint;
}

function headOf(num: bigint): Head {
  const length = bitLength(num);
  return { length, leading: shiftRightJam(num, length - LEADING_BITS) };
}

/** Hides how a long number's head is found from a proof that needs only its shape. */
function headLemma(length: number): Theorem {
  return contract<{ num: bigint }, Head>({
    name: `head of ${length} bits`,
    statement: "The head of a nonzero number has its leading bit set.",
    engine: "smt",
    of: headOf,
    forall: { num: bits(length) },
    ensures: ({ num }, head) =>
      head.length >= 0 &&
      head.length <= length &&
      (num === 0n || head.leading >> BigInt(LEADING_BITS - 1) === 1n),
  });
}

/** The order of two positive dyadics, where the second has few enough bits that the first one's head decides. */
function orderOfMagnitudes(x: bigint, xExponent: number, t: bigint, tExponent: number): number {
  const { length, leading } = headOf(x);
  const gap = xExponent + length - (tExponent + bitLength(t));
  const other = t << BigInt(LEADING_BITS - bitLength(t));
  if (gap !== 0) return gap < 0 ? -1 : 1;
  return leading === other ? 0 : leading < other ? -1 : 1;
}

export function integers(least: number, most: number): number[] {
  return Array.from({ length: most - least + 1 }, (_, i) => least + i);
}

function comparisonLemma(width: number, { bits: length, reach }: Dyadics): Theorem {
  type Inputs = {
    xSign: boolean;
    x: bigint;
    xExponent: number;
    tSign: boolean;
    t: bigint;
    tExponent: number;
  };
  const thresholdBits = maxFractionBits(width + 1) + 1;
  return contract<Inputs, number>({
    name: `posit${width} comparison of ${length} bits`,
    statement: "A dyadic's leading bits and a sticky bit decide its order against a value or a threshold.",
    engine: "smt",
    of: compare,
    forall: {
      xSign: bool(),
      x: bits(length),
      xExponent: int(-reach, reach),
      tSign: bool(),
      t: bits(thresholdBits),
      tExponent: int(-reach, reach),
    },
    given: ({ t }) => t === 0n || t >= pow2(thresholdBits - 2),
    call: (i) => [finite(dyadic(i.xSign, i.x, i.xExponent)), dyadic(i.tSign, i.t, i.tExponent)],
    match: (x: Exact, t: Exact) => ({
      xSign: x.negative,
      x: x.num,
      xExponent: x.exponent,
      tSign: t.negative,
      t: t.num,
      tExponent: t.exponent,
    }),
    equals: (i) => {
      const xSign = i.x === 0n ? 0 : i.xSign ? -1 : 1;
      const tSign = i.t === 0n ? 0 : i.tSign ? -1 : 1;
      if (xSign !== tSign || xSign === 0) return Math.sign(xSign - tSign);
      const order = orderOfMagnitudes(i.x, i.xExponent, i.t, i.tExponent);
      return i.xSign ? 0 - order : order;
    },
    // With both lengths fixed and the binades equal, every shift is constant. Unequal binades need no shift.
    splits: [
      { on: (i) => bitLength(i.x), cases: integers(0, length) },
      {
        on: (i) =>
          floorLog2(dyadic(false, i.x, i.xExponent)) - floorLog2(dyadic(false, i.t, i.tExponent)) === 0,
        cases: [true],
      },
    ],
  });
}

/** The paper's bisection invariant. It holds whatever the probes are. */
function bracketing(width: number): Invariant {
  type State = { low: bigint; high: bigint; step: number; compare: Comparator };
  const nar = narWord(width);
  const remaining = ({ low, high, step }: State): bigint => high - low + BigInt(Math.max(PROBES - step, 0));
  return invariant<State>({
    of: floorCode,
    ranges: { low: big(0n, ones(width - 1)), high: big(1n, nar), step: int(0, Number(nar) + PROBES) },
    holds: (now) =>
      now.low < now.high &&
      remaining(now) + BigInt(now.step) <= nar + BigInt(PROBES) &&
      now.compare(codeValue(width, now.low)) >= 0 &&
      (now.high === nar || now.compare(codeValue(width, now.high)) < 0),
    decreases: remaining,
  });
}

function packed(width: number, negative: boolean, num: bigint, exponent: number): bigint {
  if (num === 0n) return 0n;
  const { length, leading } = headOf(num);
  const x = round(width, negative ? -1 : 0, exponent + length, Number(leading));
  return BigInt(unaligned(width, x) >>> 0);
}

export function packLemma(width: number, dyadics: Dyadics): Theorem {
  const { bits: length, reach } = dyadics;
  return contract<{ negative: boolean; num: bigint; exponent: number }, bigint>({
    name: `posit${width} pack of ${length} bits`,
    statement:
      "Packing a dyadic's leading bits and a sticky bit gives the word that the spec's search finds.",
    engine: "smt",
    of: roundValue,
    forall: { negative: bool(), num: bits(length), exponent: int(-reach, reach) },
    call: ({ negative, num, exponent }) => [width, finite(dyadic(negative, num, exponent))],
    match: (_: number, { negative, num, exponent }: Exact) => ({ negative, num, exponent }),
    equals: ({ negative, num, exponent }) => packed(width, negative, num, exponent),
    uses: [
      comparisonLemma(width, dyadics),
      codeValueLemma(width),
      codeValueLemma(width + 1),
      headLemma(length),
    ],
    splits: [{ on: ({ negative }) => negative, cases: [false, true] }],
    invariants: [bracketing(width)],
    effort: 120,
  });
}

export function narLemma(width: number): Theorem {
  return contract({
    name: `posit${width} NaR`,
    statement: "What is not a real rounds to NaR.",
    engine: "exhaustive",
    of: roundValue,
    forall: { width: int(width, width) },
    call: () => [width, quietNaN()],
    match: () => ({ width }),
    equals: () => narWord(width),
  });
}
