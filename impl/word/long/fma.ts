// The product is exact in 128 bits, with a carry bit above it and three zero bits or more below. So whichever
// term moves right to meet the other loses bits only when it is too small to cancel more than two.
import { anyBit, carryOf, SIGN } from "../bits.ts";
import { ZERO } from "../codes.ts";
import { multiplyPairs } from "./mul.ts";
import type { LongCore, PairOperation, TripleOperation } from "./unit.ts";

/** Moves four limbs right by any distance from 0, and sets the low bit if a bit was lost. */
export function jamQuad(x: Uint32Array, distance: number): void {
  if (distance >= 128) {
    x[0] = anyBit(x[0] | x[1] | x[2] | x[3]);
    x[1] = x[2] = x[3] = 0;
    return;
  }
  let lost = 0;
  for (let limbs = distance >> 5; limbs > 0; limbs--) {
    lost |= x[0];
    x[0] = x[1];
    x[1] = x[2];
    x[2] = x[3];
    x[3] = 0;
  }
  const offset = distance & 31;
  const back = 31 - offset;
  x[0] = (x[0] >>> offset) | ((x[1] << 1) << back) | anyBit(lost | ((x[0] << 1) << back));
  x[1] = (x[1] >>> offset) | ((x[2] << 1) << back);
  x[2] = (x[2] >>> offset) | ((x[3] << 1) << back);
  x[3] >>>= offset;
}

/** Writes x + y, or x - y where `opposite` is -1, to four limbs of `out`, modulo 2^128. */
export function addQuads(out: Uint32Array, x: Uint32Array, y: Uint32Array, opposite: number): void {
  let carry = opposite & 1;
  for (let i = 0; i < 4; i++) {
    const left = x[i] | 0;
    const right = y[i] ^ opposite;
    const sum = (left + right + carry) | 0;
    out[i] = sum;
    carry = carryOf(left, right, sum);
  }
}

/** a * b + c for ordinary operands. */
export function ordinaryFuser(core: LongCore): TripleOperation {
  const { bias, normalize, roundQuad, cancelled } = core;
  const [x, y] = [new Int32Array(2), new Int32Array(2)];
  const [product, addend, sum] = [new Uint32Array(4), new Uint32Array(4), new Uint32Array(4)];

  /** Rounds the sum of the aligned terms, whose exponent is that of bit 127. */
  function settle(sign: number, exponent: number, opposite: number): number {
    addQuads(sum, product, addend, opposite);
    const flip = sum[3] & opposite & SIGN;
    if (flip !== 0) addQuads(sum, addend, product, opposite);
    if ((sum[3] | sum[2] | sum[1] | sum[0]) === 0) return cancelled();
    return roundQuad(sign ^ flip, exponent, sum[3] | 0, sum[2] | 0, sum[1] | 0, sum[0] | 0);
  }

  return (aHigh, aLow, bHigh, bLow, cHigh, cLow) => {
    const productExponent = normalize(x, aHigh, aLow) + normalize(y, bHigh, bLow) - bias + 2;
    multiplyPairs(product, x[1], x[0], y[1] >>> 1, (y[0] >>> 1) | (y[1] << 31));
    const addendExponent = normalize(x, cHigh, cLow) + 1;
    addend[3] = x[1] >>> 1;
    addend[2] = (x[0] >>> 1) | (x[1] << 31);
    addend[1] = addend[0] = 0;
    const gap = productExponent - addendExponent;
    if (gap >= 0) jamQuad(addend, gap);
    else jamQuad(product, -gap);
    const exponent = Math.max(productExponent, addendExponent);
    return settle((aHigh ^ bHigh) & SIGN, exponent, (aHigh ^ bHigh ^ cHigh) >> 31);
  };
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
