// How each family picks a code, stated on neighbours in the ladder of its values and not on exponents.
import { type BinaryFormat, isBinary } from "../../spec/binary/format.ts";
import { type CodebookFormat, isCodebook } from "../../spec/codes/codebook.ts";
import { isFixed } from "../../spec/codes/fixed.ts";
import type { Context } from "../../spec/core/context.ts";
import { INEXACT, INVALID, OVERFLOW, UNDERFLOW } from "../../spec/core/flags.ts";
import type { Format } from "../../spec/core/format.ts";
import type { NotANumber } from "../../spec/core/value.ts";
import { E8M0 } from "../../spec/mx/e8m0.ts";
import { isP3109, type P3109Format } from "../../spec/p3109/format.ts";
import { isPosit } from "../../spec/posit/format.ts";
import { goesOutward, type Ladder, ladderOf, locate, type Place } from "./ladder.ts";
import { FLAGS_AT } from "./look-up.ts";
import type { Term } from "./terms.ts";

export interface Rounder {
  readonly ladder: Ladder;
  readonly round: (x: Term) => number;
}

/** Builds a rounder from the value of each code. */
export type RounderBuilder = (terms: readonly Term[], context: Context) => Rounder;

/** The builder for a format of at most 8 bits, if its family has one. */
export function rounderFor(format: Format): RounderBuilder | undefined {
  if (isBinary(format)) return (terms, context) => binaryRounder(format, terms, context);
  if (isP3109(format)) return (terms, context) => p3109Rounder(format, terms, context);
  if (isCodebook(format)) return (terms, context) => codebookRounder(format, terms, context);
  if (isFixed(format)) return format.layout.wraps ? undefined : fixedRounder;
  if (isPosit(format)) return positRounder;
  return format === E8M0 ? scaleRounder : undefined;
}

/** The ladder of codes 0 to `largest`, and one more rung where the next value would be if the range went on. */
function magnitudes(terms: readonly Term[], largest: number, precision: number): Ladder {
  const { unit, rungs } = ladderOf(terms.slice(0, largest + 1));
  const top = rungs[rungs.length - 1].height;
  const step = 1n << BigInt(top.toString(2).length - precision);
  return { unit, rungs: [...rungs, { code: largest + 1, height: top + step }] };
}

/** The code of a rounded magnitude. */
function neighbour({ below, above, low, x, high }: Place, negative: boolean, context: Context): number {
  if (below === above) return below.code;
  return (goesOutward(context, negative, x - low, high - x, below.code % 2 === 1) ? above : below).code;
}

function pointsInward({ rounding }: Context, negative: boolean): boolean {
  return rounding === "rtz" || rounding === (negative ? "rup" : "rdn");
}

function binaryRounder({ layout }: BinaryFormat, terms: readonly Term[], context: Context): Rounder {
  const { policy, fractionBits } = layout;
  const [signBit, largest, leastNormal] = [
    Number(layout.signBit),
    Number(layout.maxFinite),
    1 << fractionBits,
  ];
  const ladder = magnitudes(terms, largest, layout.precision);
  const signed = (negative: boolean, code: number, flags: number): number =>
    (negative && (code > 0 || policy !== "fnuz") ? signBit | code : code) | (flags << FLAGS_AT);
  // In an FNUZ layout the code after the largest is the sign bit, which is its NaN.
  const beyond = policy === "finite" ? largest : largest + 1;

  const encodeNaN = ({ negative, payload, payloadBits }: NotANumber): number => {
    if (policy === "finite") return signed(false, 0, INVALID);
    const fraction =
      ((payload | (1n << BigInt(payloadBits))) << BigInt(fractionBits - 1)) >> BigInt(payloadBits);
    return signed(negative, policy === "ieee" ? beyond + Number(fraction) : beyond, 0);
  };
  const encodeInfinity = (negative: boolean): number => {
    const clamps = context.saturate === "finite" || (context.saturate === "propagate" && policy !== "ieee");
    return clamps
      ? signed(negative, largest, INEXACT)
      : signed(negative, beyond, policy === "ieee" ? 0 : INVALID);
  };
  // With no exponent limit, the last gap below the normal range would have one more value, odd, in its middle.
  const isTiny = ({ below, low, x, high }: Place, negative: boolean): boolean => {
    if (below.code !== leastNormal - 1 || context.tininess === "before") return below.code < leastNormal;
    const pastMiddle = 2n * x - low - high;
    return pastMiddle <= 0n || !goesOutward(context, negative, pastMiddle, 2n * (high - x), true);
  };
  const round = ({ negative, num, den, nan }: Term): number => {
    if (den === 0n) return nan ? encodeNaN(nan) : encodeInfinity(negative);
    if (num === 0n) return signed(negative, 0, 0);
    const place = locate(ladder, num, den);
    const code = neighbour(place, negative, context);
    if (code > largest) {
      const clamps =
        context.saturate !== "none" || context.rounding === "rto" || pointsInward(context, negative);
      return signed(negative, clamps ? largest : beyond, OVERFLOW | INEXACT);
    }
    const lost = isTiny(place, negative) ? UNDERFLOW | INEXACT : INEXACT;
    if (context.flushOutputs && lost !== INEXACT) return signed(negative, 0, lost);
    return signed(negative, code, place.x === place.low ? 0 : lost);
  };
  return { ladder, round };
}

function p3109Rounder({ layout }: P3109Format, terms: readonly Term[], context: Context): Rounder {
  const [signBit, largest, nanCode] = [Number(layout.signBit), Number(layout.maxFinite), Number(layout.nan)];
  const ladder = magnitudes(terms, largest, layout.precision);
  const round = ({ negative, num, den, nan }: Term): number => {
    if (nan) return nanCode;
    const code = den === 0n ? largest + 1 : neighbour(locate(ladder, num, den), negative, context);
    if (code === 0) return 0;
    const hasSign = layout.signed || !negative;
    const sign = negative ? signBit : 0;
    if (hasSign && code <= largest) return sign | code;
    const hasInfinity = hasSign && layout.extended;
    const clamps =
      den === 0n
        ? context.saturate === "finite" || (context.saturate === "propagate" && !hasInfinity)
        : context.saturate !== "none" || pointsInward(context, negative);
    if (clamps) return hasSign ? sign | largest : 0;
    return hasInfinity ? sign | (largest + 1) : nanCode;
  };
  return { ladder, round };
}

/** Where exponent bits are cut off, neighbours differ by a factor of 4 or more and the boundary is their geometric mean. */
function positRounder(terms: readonly Term[]): Rounder {
  const notAReal = terms.length / 2;
  const ladder = ladderOf(terms.slice(0, notAReal));
  const round = ({ negative, num, den }: Term): number => {
    if (den === 0n) return notAReal;
    if (num === 0n) return 0;
    const { below, above, low, x, high } = locate(ladder, num, den);
    const excess = high > 2n * low ? x * x - low * high : 2n * x - low - high;
    const { code } = excess > 0n || (excess === 0n && below.code % 2 === 1) ? above : below;
    return negative ? terms.length - code : code;
  };
  return { ladder, round };
}

function scaleRounder(terms: readonly Term[], context: Context): Rounder {
  const largest = terms.length - 2;
  const ladder = magnitudes(terms, largest, 1);
  const saturates = context.saturate !== "none";
  const round = ({ negative, num, den, nan }: Term): number => {
    if (nan || (num === 0n ? !saturates : negative)) return largest + 1;
    const code = den === 0n ? largest + 1 : neighbour(locate(ladder, num, den), false, context);
    return saturates || (den !== 0n && pointsInward(context, false)) ? Math.min(code, largest) : code;
  };
  return { ladder, round };
}

/** The code of a rounded number on a ladder that runs through both signs. */
function signedNeighbour(place: Place, context: Context): number {
  const { below, above, low, x, high } = place;
  if (x >= 0n || x === low) return neighbour(place, false, context);
  return neighbour({ below: above, above: below, low: -high, x: -x, high: -low }, true, context);
}

/** The place of a term, where an infinity lies past an end and a NaN counts as zero. */
function signedPlace(ladder: Ladder, { negative, num, den, nan }: Term): Place {
  if (den !== 0n || nan) return locate(ladder, negative ? -num : num, nan ? 1n : den);
  const end = ladder.rungs[negative ? 0 : ladder.rungs.length - 1];
  return { below: end, above: end, low: 0n, x: 0n, high: 0n };
}

function fixedRounder(terms: readonly Term[], context: Context): Rounder {
  const ladder = ladderOf(terms);
  return { ladder, round: (x) => signedNeighbour(signedPlace(ladder, x), context) };
}

function codebookRounder({ codebook }: CodebookFormat, terms: readonly Term[], context: Context): Rounder {
  const ladder = ladderOf(terms);
  const tieGoesUp = (below: number, above: number, negative: boolean): boolean =>
    ({
      "lower-code": above < below,
      "even-code": (above ^ below) & 1 ? above % 2 === 0 : above < below,
      down: false,
      up: true,
      "toward-zero": negative,
      "away-from-zero": !negative,
    })[codebook.ties];
  const ownCode = ({ negative, nan }: Term): number => {
    if (nan) return terms.findIndex((entry) => entry.nan);
    if (context.saturate === "finite") return -1;
    return terms.findIndex((entry) => entry.den === 0n && !entry.nan && entry.negative === negative);
  };
  const round = (term: Term): number => {
    if (term.den === 0n && ownCode(term) >= 0) return ownCode(term);
    const place = signedPlace(ladder, term);
    const { low, x, high } = place;
    const [below, above, negative] = [place.below.code, place.above.code, x < 0n];
    if (below === above || x === low || context.rounding !== "rne") return signedNeighbour(place, context);
    if (codebook.round) return codebook.round({ below, above, num: x - low, den: high - low, negative });
    const goesUp = x - low === high - x ? tieGoesUp(below, above, negative) : x - low > high - x;
    return goesUp ? above : below;
  };
  return { ladder, round };
}
