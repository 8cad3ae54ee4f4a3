// The product is exact, with two zero bits below it. So whichever term moves right to meet the other loses bits
// only when it is too small to cancel more than two, and a sticky bit stands in for them.
import { jam, negateWhere, SIGN } from "../bits.ts";
import { ZERO } from "../codes.ts";
import type { ShortCore } from "./unit.ts";

/** A fused sum has 2 * precision + 4 bits, which fit an int32 up to this precision. */
export const MAX_INT32_FUSED_PRECISION = 13;

/** 2^-k, for k up to 63, by which point nothing but a sticky bit is left of any term. */
export const HALVINGS = Float64Array.from({ length: 64 }, (_, k) => 1 / Number(1n << BigInt(k)));

/**
 * Rounds the product of x and y, with the given sign, plus z, or less z where `opposite` is -1. All three have
 * `precision` bits. `exponent` is that of a product of 2 * precision bits, and z's is `gap` below it.
 */
type FusedSum = (
  sign: number,
  exponent: number,
  x: number,
  y: number,
  z: number,
  gap: number,
  opposite: number,
) => number;

export function int32FusedSum({ precision, roundWhole, cancelled }: ShortCore): FusedSum {
  const placesBelow = 2 * precision + 2;
  return (sign, exponent, x, y, z, gap, opposite) => {
    const lag = (0 - gap) & (gap >> 31);
    const sum = jam((x * y) << 3, lag) + negateWhere(jam(z << (precision + 3), gap + lag), opposite);
    if (sum === 0) return cancelled();
    return roundWhole(sign ^ (sum & SIGN), exponent + lag - placesBelow, negateWhere(sum, sum >> 31));
  };
}

/** Every double here is an integer below 2^53, or one scaled by a power of two, so no step rounds. */
export function doubleFusedSum({ precision, roundLimbs, cancelled }: ShortCore): FusedSum {
  const placesBelow = 2 * precision + 2;
  const limb = 1 << (precision + 2);
  return (sign, exponent, x, y, z, gap, opposite) => {
    const lag = (0 - gap) & (gap >> 31);
    const lead = gap + lag;
    const product = (x << 2) * y * HALVINGS[Math.min(lag, 63)];
    const addend = negateWhere(z, opposite) * limb * HALVINGS[Math.min(lead, 63)];
    // The floor and the ceiling of a term add up to twice its whole part and a sticky bit, whatever its sign.
    const sum = Math.floor(product) + Math.ceil(product) + (Math.floor(addend) + Math.ceil(addend));
    if (sum === 0) return cancelled();
    const negative = Math.floor(sum / limb) & SIGN;
    const magnitude = Math.abs(sum);
    const high = (magnitude / limb) | 0;
    return roundLimbs(sign ^ negative, exponent + lag - placesBelow, high, magnitude & (limb - 1));
  };
}

export function shortFuser(
  core: ShortCore,
  mul: (a: number, b: number) => number,
): (a: number, b: number, c: number) => number {
  const { bias, isOrdinary, kindOf, fullExponentOf, fullSignificandOf, specialFused } = core;
  const fusedSum = core.precision <= MAX_INT32_FUSED_PRECISION ? int32FusedSum(core) : doubleFusedSum(core);

  function fuseSpecial(a: number, b: number, c: number): number {
    const isProduct = isOrdinary(a) && isOrdinary(b) && kindOf(c, 0) === ZERO;
    return isProduct ? mul(a, b) : specialFused(a, 0, b, 0, c, 0);
  }

  return function fma(a: number, b: number, c: number): number {
    if (!isOrdinary(a) || !isOrdinary(b) || !isOrdinary(c)) return fuseSpecial(a, b, c);
    const exponent = (fullExponentOf(a) + fullExponentOf(b) - bias + 1) | 0;
    const gap = (exponent - fullExponentOf(c)) | 0;
    const x = fullSignificandOf(a);
    const y = fullSignificandOf(b);
    return fusedSum((a ^ b) & SIGN, exponent, x, y, fullSignificandOf(c), gap, (a ^ b ^ c) >> 31);
  };
}
