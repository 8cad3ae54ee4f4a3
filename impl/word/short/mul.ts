import { SIGN } from "../bits.ts";
import type { ShortCore } from "./unit.ts";

export function shortMultiplier(core: ShortCore): (a: number, b: number) => number {
  const { precision, isOrdinary, exponentOf, significandOf, roundWhole, roundLimbs, specialProduct } = core;
  const offset = core.bias + 2 * (precision - 1);
  const limb = 1 << (precision + 2);
  const fitsInt32 = 2 * precision <= 31;

  return function mul(a: number, b: number): number {
    if (!isOrdinary(a) || !isOrdinary(b)) return specialProduct(a, 0, b, 0);
    const sign = (a ^ b) & SIGN;
    const first = exponentOf(a);
    const second = exponentOf(b);
    const exponent = first + second - offset;
    // At most 48 bits, which a double holds exactly.
    const product = significandOf(a, first) * significandOf(b, second);
    if (fitsInt32) return roundWhole(sign, exponent, product);
    return roundLimbs(sign, exponent, (product / limb) | 0, product & (limb - 1));
  };
}
