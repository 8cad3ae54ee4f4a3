// The product is exact in 128 bits, with a carry bit above it and three zero bits or more below. So whichever
// term moves right to meet the other loses bits only when it is too small to cancel more than two.
import { anyBit, carryOf, negateWhere, SIGN } from "../bits.ts";
import { ZERO } from "../codes.ts";
import { type Scratch, scratch } from "../shape.ts";
import type { LongCore, PairOperation, TripleOperation } from "./unit.ts";

/** a * b + c for ordinary operands. */
export function ordinaryFuser(core: LongCore): TripleOperation {
  const { bias, pair, normalize, product, multiplyPairs, roundQuad, cancelled } = core;
  const lesser = scratch(4);

  /** Rounds the negation of x, which complements each limb and adds one as far as the limbs below are zero. */
  const roundNegated: LongCore["roundQuad"] = (sign, exponent, x3, x2, x1, x0) => {
    const y1 = (~x1 + (x0 === 0 ? 1 : 0)) | 0;
    const y2 = (~x2 + ((x1 | x0) === 0 ? 1 : 0)) | 0;
    const y3 = (~x3 + ((x2 | x1 | x0) === 0 ? 1 : 0)) | 0;
    return roundQuad(sign ^ SIGN, exponent, y3, y2, y1, (0 - x0) | 0);
  };

  /** Moves `lesser` right by the gap, jamming, then adds it to `product`, or subtracts it where `opposite` is -1. */
  function alignAndAdd(sign: number, exponent: number, gap: number, opposite: number): number {
    const lost = gap < 32 ? 0 : dropLimbs(lesser, gap >> 5);
    // JavaScript takes shift counts mod 32, which leaves just the part of the gap within a limb.
    const back = ~gap;
    const sticky = anyBit(lost | ((lesser[0] << 1) << back));
    const y0 = (((lesser[1] << 1) << back) | (lesser[0] >>> gap) | sticky) ^ opposite;
    const y1 = (((lesser[2] << 1) << back) | (lesser[1] >>> gap)) ^ opposite;
    const y2 = (((lesser[3] << 1) << back) | (lesser[2] >>> gap)) ^ opposite;
    const sum0 = (product[0] + y0 - opposite) | 0;
    const sum1 = (product[1] + y1 + carryOf(product[0], y0, sum0)) | 0;
    const sum2 = (product[2] + y2 + carryOf(product[1], y1, sum1)) | 0;
    const sum3 = (product[3] + ((lesser[3] >>> gap) ^ opposite) + carryOf(product[2], y2, sum2)) | 0;
    if ((sum3 & opposite) < 0) return roundNegated(sign, exponent, sum3, sum2, sum1, sum0);
    return (sum3 | sum2 | sum1 | sum0) === 0
      ? cancelled()
      : roundQuad(sign, exponent, sum3, sum2, sum1, sum0);
  }

  // Each exponent is that of bit 127.
  return function fuse(aHigh, aLow, bHigh, bLow, cHigh, cLow): number {
    const first = normalize(aHigh, aLow);
    const xHigh = pair[1];
    const xLow = pair[0];
    const productExponent = first + normalize(bHigh, bLow) - bias + 2;
    multiplyPairs(xHigh, xLow, pair[1] >>> 1, (pair[0] >>> 1) | (pair[1] << 31));
    const gap = productExponent - normalize(cHigh, cLow) - 1;
    // Where the addend has the greater exponent, the two terms change places.
    const exchange = gap >> 31;
    const z3 = pair[1] >>> 1;
    const z2 = (pair[0] >>> 1) | (pair[1] << 31);
    lesser[3] = z3 ^ ((z3 ^ product[3]) & exchange);
    lesser[2] = z2 ^ ((z2 ^ product[2]) & exchange);
    lesser[1] = product[1] & exchange;
    lesser[0] = product[0] & exchange;
    product[3] ^= z3 ^ lesser[3];
    product[2] ^= z2 ^ lesser[2];
    product[1] ^= lesser[1];
    product[0] ^= lesser[0];
    const opposite = (aHigh ^ bHigh ^ cHigh) >> 31;
    const sign = (aHigh ^ bHigh ^ (opposite & exchange)) & SIGN;
    return alignAndAdd(sign, productExponent - (gap & exchange), negateWhere(gap, exchange), opposite);
  };
}

/** Moves four limbs down by `count` places, and returns a word that is 0 unless a bit was lost. */
export function dropLimbs(x: Scratch, count: number): number {
  let lost = 0;
  for (let i = 0; i < 4 && i < count; i++) {
    lost |= x[0];
    x[0] = x[1];
    x[1] = x[2];
    x[2] = x[3];
    x[3] = 0;
  }
  return lost;
}

export function longFuser(core: LongCore, mul: PairOperation, fuse: TripleOperation): TripleOperation {
  const { isOrdinary, kindOf, specialFused } = core;
  return (aHigh, aLow, bHigh, bLow, cHigh, cLow) => {
    if (isOrdinary(aHigh, aLow) && isOrdinary(bHigh, bLow)) {
      if (isOrdinary(cHigh, cLow)) return fuse(aHigh, aLow, bHigh, bLow, cHigh, cLow);
      if (kindOf(cHigh, cLow) === ZERO) return mul(aHigh, aLow, bHigh, bLow);
    }
    return specialFused(aHigh, aLow, bHigh, bLow, cHigh, cLow);
  };
}
