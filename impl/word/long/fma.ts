// The product is exact in 128 bits, with a carry bit above it and three zero bits or more below. So whichever
// term moves right to meet the other loses bits only when it is too small to cancel more than two.
import { anyBit, carryOf, negateWhere, SIGN } from "../bits.ts";
import { ZERO } from "../codes.ts";
import type { Scratch } from "../shape.ts";
import type { LongCore, PairOperation, TripleOperation } from "./unit.ts";

export interface QuadSteps {
  /** Moves `lesser` right by any gap from 0, and sets its low bit if a bit was lost. */
  jamLesser(gap: number): void;
  /** Adds `lesser` to `product`, or subtracts it where `opposite` is -1, modulo 2^128. */
  addLesser(opposite: number): void;
}

export function quadSteps(sum: Scratch, lesser: Scratch): QuadSteps {
  function jamLesser(gap: number): void {
    const lost = gap < 32 ? 0 : dropLimbs(lesser, gap >> 5);
    // JavaScript takes shift counts mod 32, which leaves just the part of the gap within a limb.
    const back = ~gap;
    const sticky = anyBit(lost | ((lesser[0] << 1) << back));
    lesser[0] = ((lesser[1] << 1) << back) | (lesser[0] >>> gap) | sticky;
    lesser[1] = ((lesser[2] << 1) << back) | (lesser[1] >>> gap);
    lesser[2] = ((lesser[3] << 1) << back) | (lesser[2] >>> gap);
    lesser[3] >>>= gap;
  }
  function addLesser(opposite: number): void {
    let carry = opposite & 1;
    for (let i = 0; i < 4; i++) {
      const x = sum[i];
      const y = lesser[i] ^ opposite;
      const limb = (x + y + carry) | 0;
      sum[i] = limb;
      carry = carryOf(x, y, limb);
    }
  }
  return { jamLesser, addLesser };
}

/** Negates four limbs, modulo 2^128. */
export function negateLimbs(x: Scratch): void {
  let carry = 1;
  for (let i = 0; i < 4; i++) {
    x[i] = ~x[i] + carry;
    if (x[i] !== 0) carry = 0;
  }
}

/** a * b + c for ordinary operands. */
export function ordinaryFuser(core: LongCore): TripleOperation {
  const { bias, pair, normalize, product, multiplyPairs, roundQuad, cancelled } = core;
  const { lesser, jamLesser, addLesser } = core;

  /** Rounds the sum in `product`. Only a difference can be negative; a sum may carry into the top bit. */
  function settle(sign: number, exponent: number, opposite: number): number {
    const flip = product[3] & opposite & SIGN;
    if (flip !== 0) negateLimbs(product);
    if ((product[3] | product[2] | product[1] | product[0]) === 0) return cancelled();
    return roundQuad(sign ^ flip, exponent, product[3], product[2], product[1], product[0]);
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
    jamLesser(negateWhere(gap, exchange));
    addLesser(opposite);
    return settle(sign, productExponent - (gap & exchange), opposite);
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
