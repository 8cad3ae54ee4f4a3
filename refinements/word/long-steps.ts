// Contracts for the steps of the kernels on pairs of int32s.
import { bits, int, oneOf } from "../../checker/domain.ts";
import type { Random } from "../../checker/random.ts";
import { funnel, funnelJammed, highShiftedRight, lowJammed, MAGNITUDE, SIGN } from "../../impl/word/bits.ts";
import { negateLimbs } from "../../impl/word/long/fma.ts";
import type { Scratch } from "../../impl/word/shape.ts";
import { longUnitOf } from "../../impl/word/units.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import { type Context, DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { dyadic } from "../../spec/numerics/exact.ts";
import { jam as jammed } from "../wide/definitions.ts";
import type { Clause } from "../wide/step.ts";
import { exponentNearEdges, exponentReach, halvesOf, INT32, isRounding, pairValue, SIGNS } from "./words.ts";

function limb(random: Random): number {
  return Number(random.bool() ? random.runs(32) : random.bits(32)) | 0;
}

export function longUnpacking(format: BinaryFormat): Clause<{ word: bigint }> {
  const { precision, bias, width } = format.layout;
  const { isOrdinary, normalize, pair } = longUnitOf(format.layout, DEFAULT_CONTEXT);
  return {
    statement: "An ordinary word is its normalized significand times a power of two.",
    forall: { word: bits(width) },
    holds: ({ word }) => {
      const value = format.decode(word);
      const { high, low } = halvesOf(format, word);
      if (value.kind !== "finite" || value.num === 0n) return !isOrdinary(high, low);
      const shift = value.exponent - (normalize(high, low) - bias - 63);
      const isNear = shift >= 64 - precision && shift < 64;
      return (
        isOrdinary(high, low) &&
        isNear &&
        pair[1] < 0 &&
        pairValue(pair[1], pair[0]) === value.num << BigInt(shift)
      );
    },
    aim: (random) => ({ word: random.runs(width) }),
  };
}

export function longJamming(): Clause<{ high: number; low: number; distance: number }> {
  return {
    statement: "A pair shifted right with jamming is the paper's J, however long the distance.",
    forall: { high: INT32, low: INT32, distance: int(0, MAGNITUDE) },
    // A pair has 64 bits, so J is the same for every longer distance.
    holds: ({ high, low, distance }) =>
      pairValue(highShiftedRight(high, distance), lowJammed(high, low, distance)) ===
      jammed(pairValue(high, low), Math.min(distance, 70)),
    aim: (random) => ({
      high: limb(random),
      low: random.bool() ? limb(random) : 0,
      distance: random.pick([31, 32, 63, random.int(0, 100), random.int(0, 100)]),
    }),
  };
}

type Quad = Readonly<Record<"x3" | "x2" | "x1" | "x0", number>>;

const UINT32 = int(0, 0xffff_ffff);
const QUAD = { x3: INT32, x2: INT32, x1: INT32, x0: INT32 };

function someQuad(random: Random): Quad {
  return { x3: limb(random), x2: limb(random), x1: limb(random), x0: limb(random) };
}

function quadValue(x3: number, x2: number, x1: number, x0: number): bigint {
  return (pairValue(x3, x2) << 64n) | pairValue(x1, x0);
}

export function longProduct({ layout }: BinaryFormat): Clause<Quad> {
  const { multiplyPairs, product } = longUnitOf(layout, DEFAULT_CONTEXT);
  return {
    statement: "Four limbs hold the exact product of two pairs.",
    forall: { x3: UINT32, x2: UINT32, x1: UINT32, x0: UINT32 },
    holds: ({ x3, x2, x1, x0 }) => {
      multiplyPairs(x3 | 0, x2 | 0, x1 | 0, x0 | 0);
      return (
        quadValue(product[3], product[2], product[1], product[0]) === pairValue(x3, x2) * pairValue(x1, x0)
      );
    },
    aim: (random) => ({
      x3: limb(random) >>> 0,
      x2: limb(random) >>> 0,
      x1: limb(random) >>> 0,
      x0: limb(random) >>> 0,
    }),
  };
}

export function longQuotient({ layout }: BinaryFormat): Clause<Quad> {
  const { divideDigit, pair } = longUnitOf(layout, DEFAULT_CONTEXT);
  return {
    statement: "A step of long division gives the exact digit and remainder, whatever the estimate was.",
    forall: { ...QUAD, x1: int(1, MAGNITUDE) },
    given: ({ x3, x2, x1, x0 }) => pairValue(x3, x2) < pairValue(x1, x0),
    holds: ({ x3, x2, x1, x0 }) => {
      [pair[1], pair[0]] = [x3, x2];
      const digit = BigInt(divideDigit(x1, x0) >>> 0);
      const [numerator, divisor] = [pairValue(x3, x2) << 32n, pairValue(x1, x0)];
      return digit === numerator / divisor && pairValue(pair[1], pair[0]) === numerator % divisor;
    },
    // Numerators next to a multiple of the divisor, where an estimate is most easily wrong.
    aim: (random) => {
      const [x1, x0] = [limb(random) >>> 1, limb(random)];
      const rest = ((pairValue(x1, x0) * pairValue(0, limb(random))) >> 32n) + BigInt(random.int(0, 1));
      return { x3: Number(rest >> 32n) | 0, x2: Number(rest & 0xffff_ffffn) | 0, x1, x0 };
    },
  };
}

function store(limbs: Scratch, x: bigint): void {
  for (let i = 0; i < 4; i++) limbs[i] = Number(BigInt.asIntN(32, x >> BigInt(32 * i)));
}

function held(limbs: Scratch): bigint {
  return quadValue(limbs[3], limbs[2], limbs[1], limbs[0]);
}

export function longAlignment({ layout }: BinaryFormat): Clause<{ x: bigint; gap: number }> {
  const { lesser, jamLesser } = longUnitOf(layout, DEFAULT_CONTEXT);
  return {
    statement: "Four limbs shifted right with jamming are the paper's J, however long the gap.",
    forall: { x: bits(128), gap: int(0, MAGNITUDE) },
    holds: ({ x, gap }) => {
      store(lesser, x);
      jamLesser(gap);
      // Four limbs have 128 bits, so J is the same for every longer gap.
      return held(lesser) === jammed(x, Math.min(gap, 128));
    },
    aim: (random) => ({ x: random.runs(128), gap: random.int(0, 140) }),
  };
}

export function longCarries({ layout }: BinaryFormat): Clause<{ x: bigint; y: bigint; opposite: number }> {
  const { product, lesser, addLesser } = longUnitOf(layout, DEFAULT_CONTEXT);
  return {
    statement: "The carry loops give the sum or difference of four limbs, and a negation, modulo 2^128.",
    forall: { x: bits(128), y: bits(128), opposite: oneOf([0, -1]) },
    holds: ({ x, y, opposite }) => {
      store(product, x);
      store(lesser, y);
      addLesser(opposite);
      negateLimbs(lesser);
      const sum = opposite === 0 ? x + y : x - y;
      return held(product) === BigInt.asUintN(128, sum) && held(lesser) === BigInt.asUintN(128, -y);
    },
    splits: [{ on: ({ opposite }) => opposite, cases: [0] }],
    aim: (random) => ({ x: random.runs(128), y: random.runs(128), opposite: random.pick([0, -1]) }),
  };
}

type Placed = {
  readonly sign: number;
  readonly exponent: number;
  readonly high: number;
  readonly low: number;
};

export function longRounding(format: BinaryFormat, context: Context): Clause<Placed> {
  const { precision, bias } = format.layout;
  const { roundPack, out } = longUnitOf(format.layout, context);
  const reach = exponentReach(format);
  return {
    statement: "Round and pack gives the word and flags of the spec's quantizer.",
    forall: { sign: SIGNS, exponent: int(-reach, reach), high: int(SIGN, -1), low: INT32 },
    holds: ({ sign, exponent, high, low }) => {
      const x = dyadic(sign === SIGN, pairValue(high, low), exponent - bias - 63);
      return isRounding(format, context, x, roundPack(sign, exponent, high, low), out);
    },
    // Results that vanish, subnormal ones, and normal ones.
    splits: [{ on: ({ exponent }) => exponent, cases: [[-precision - 1, -1], 0] }],
    aim: (random) => ({
      sign: random.pick([0, SIGN]),
      exponent: exponentNearEdges(format, random),
      high: limb(random) | SIGN,
      low: limb(random),
    }),
  };
}

export function longNormalizing(): Clause<Quad & { distance: number }> {
  return {
    statement: "Two funnel shifts give the leading pair of four limbs moved left, jammed.",
    forall: { ...QUAD, distance: int(0, 31) },
    holds: ({ x3, x2, x1, x0, distance }) =>
      pairValue(funnel(x3, x2, distance), funnelJammed(x2, x1, x0, distance)) ===
      jammed(BigInt.asUintN(128, quadValue(x3, x2, x1, x0) << BigInt(distance)), 64),
    aim: (random) => ({ ...someQuad(random), distance: random.int(0, 31) }),
  };
}
