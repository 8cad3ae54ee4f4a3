// Comparison, addition and subtraction of natural numbers held as limbs.

/** A natural number in radix 2^32, least significant limb first. Its length is fixed; leading limbs may be 0. */
export type Limbs = Uint32Array;

export const LIMB_BITS = 32;
export const BASE = 2 ** LIMB_BITS;

/** Scratch limbs. V8 drops the checks on a constant array only if it has a buffer of its own, which a small one does not. */
export function zeroLimbs(count: number): Limbs {
  return new Uint32Array(new ArrayBuffer(4 * count));
}

/** Limb `index` of x as an int32, or 0 for any index outside it. */
export function limbAt(x: Limbs, index: number): number {
  return index >= 0 && index < x.length ? x[index] | 0 : 0;
}

export function bitLength(x: Limbs): number {
  for (let i = x.length - 1; i >= 0; i--) {
    if (x[i] !== 0) return LIMB_BITS * (i + 1) - Math.clz32(x[i]);
  }
  return 0;
}

/** Whether x < y. Requires equal lengths. */
export function isBelow(x: Limbs, y: Limbs): boolean {
  for (let i = x.length - 1; i >= 0; i--) {
    if (x[i] !== y[i]) return x[i] < y[i];
  }
  return false;
}

/** Whether x = y. Requires equal lengths. */
export function isEqual(x: Limbs, y: Limbs): boolean {
  for (let i = 0; i < x.length; i++) {
    if (x[i] !== y[i]) return false;
  }
  return true;
}

/** Writes x + y to as many limbs of `out` as x has, and returns the carry. Requires y as long as x. */
export function add(out: Limbs, x: Limbs, y: Limbs): number {
  let carry = 0;
  for (let i = 0; i < x.length; i++) {
    const u = x[i] | 0;
    const v = y[i] | 0;
    const sum = (u + v + carry) | 0;
    out[i] = sum;
    // The top bits alone decide the carry, which keeps the loop in int32 and free of branches.
    carry = ((u & v) | ((u | v) & ~sum)) >>> 31;
  }
  return carry;
}

/**
 * Writes x - y - borrowIn to as many limbs of `out` as x has, and returns the borrow, which is 0 whenever
 * y + borrowIn <= x. Requires y as long as x, and a borrow of 0 or 1.
 */
export function subtract(out: Limbs, x: Limbs, y: Limbs, borrowIn: number): number {
  let borrow = borrowIn;
  for (let i = 0; i < x.length; i++) {
    const u = x[i] | 0;
    const v = y[i] | 0;
    const difference = (u - v - borrow) | 0;
    out[i] = difference;
    // Invariant: x[i] + 2^32 * (borrow out) = out[i] + y[i] + (borrow in).
    borrow = ((~u & v) | ((~u | v) & difference)) >>> 31;
  }
  return borrow;
}

/** Adds 0 or 1 to x in place. A carry out of the last limb is lost. */
export function increment(x: Limbs, amount: number): void {
  x[0] += amount;
  if (x[0] >= amount) return;
  for (let i = 1; i < x.length; i++) {
    x[i] += 1;
    if (x[i] !== 0) return;
  }
}
