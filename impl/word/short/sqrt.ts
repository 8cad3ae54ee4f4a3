import type { ShortCore } from "./unit.ts";

export interface ShortRooter {
  /** The root of n * 2^(precision + 1) and a sticky bit after it, for n of `precision` bits or one more. */
  rootDigits(n: number): number;
  sqrt(a: number): number;
}

export function shortRooter(core: ShortCore): ShortRooter {
  const { bias, isOrdinary, fullExponentOf, fullSignificandOf, roundPack, specialRoot } = core;
  const scale = 1 << (core.precision + 1);

  function rootDigits(n: number): number {
    // Below 2^52, the whole part of the root of a double is the integer root.
    const root = Math.sqrt(n * scale) | 0;
    // The remainder is below 2^26, so arithmetic modulo 2^32 finds it.
    return (root << 1) | ((Math.imul(root, root) - Math.imul(n, scale)) >>> 31);
  }

  function sqrt(a: number): number {
    if (a < 0 || !isOrdinary(a)) return specialRoot(a, 0);
    const doubled = fullExponentOf(a) + bias;
    return roundPack(0, doubled >> 1, rootDigits(fullSignificandOf(a) << (doubled & 1)));
  }

  return { rootDigits, sqrt };
}
