// The quire of a posit of `width` <= 32 bits, as 32-bit limbs updated in place. The quire starts at limb `at`.
// Helpers and constants are exported so that `specialize` can find them by name.
import { factorOf, PRECISION, productHigh, productLow } from "./arithmetic.ts";
import { NAR, scaleOf } from "./codec.ts";

export const LIMB_BASE = 2 ** 32;

/** The quire has 16 * width bits, so its last limb is whole at even widths and half used at odd ones. */
export function topBits(width: number): number {
  return (width & 1) === 0 ? 32 : 16;
}

export function topLimb(width: number): number {
  return (width - 1) >> 1;
}

export function isNaR(width: number, quire: Uint32Array, at: number): boolean {
  if (quire[at + topLimb(width)] << (32 - topBits(width)) !== NAR) return false;
  let rest = 0;
  for (let i = 0; i < topLimb(width); i++) rest |= quire[at + i];
  return rest === 0;
}

export function setNaR(width: number, quire: Uint32Array, at: number): void {
  for (let i = 0; i < topLimb(width); i++) quire[at + i] = 0;
  quire[at + topLimb(width)] = 1 << (topBits(width) - 1);
}

/** Adds value * 2^position units, a whole number of them, for |value| < 2^28. Returns false on overflow. */
export function addUnits(
  width: number,
  quire: Uint32Array,
  at: number,
  value: number,
  position: number,
): boolean {
  const units = position < 0 ? value >> Math.min(0 - position, 31) : value;
  const start = Math.max(position, 0);
  const top = topLimb(width);
  // Invariant: carry + spill * 2^32 remains to be added at limb i.
  let carry = (units << (start & 31)) >>> 0;
  let spill = (units >> 1) >> (31 - (start & 31));
  for (let i = start >> 5; i < top; i++) {
    const sum = quire[at + i] + carry;
    quire[at + i] = sum;
    carry = Math.floor(sum / LIMB_BASE) + spill;
    spill = 0;
    if (carry === 0) return true;
  }
  const unused = 32 - topBits(width);
  const total = ((quire[at + top] << unused) >> unused) + carry + spill * LIMB_BASE;
  quire[at + top] = (total << unused) >>> unused;
  return (total << unused) >> unused === total;
}

/** Adds the exact product of two aligned posits. */
export function accumulate(width: number, quire: Uint32Array, at: number, x: number, y: number): void {
  if (x === NAR || y === NAR || isNaR(width, quire, at)) {
    setNaR(width, quire, at);
    return;
  }
  if (x === 0 || y === 0) return;
  const u = factorOf(x, PRECISION);
  const v = factorOf(y, PRECISION);
  const sign = (x ^ y) >> 31;
  const position = scaleOf(x) + scaleOf(y) - 2 * (PRECISION - 1) + 8 * (width - 2);
  // Both halves have one sign, so the first overflows only if the whole product does.
  const fits =
    addUnits(width, quire, at, (productLow(u, v) ^ sign) - sign, position) &&
    addUnits(width, quire, at, (productHigh(u, v) ^ sign) - sign, position + PRECISION);
  if (!fits) setNaR(width, quire, at);
}
