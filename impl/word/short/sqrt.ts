import { anyBit } from "../bits.ts";
import type { ShortCore } from "./unit.ts";

export interface ShortRooter {
  /** The root of n * 2^(precision + 1) and a sticky bit after it, for n of `precision` bits or one more. */
  rootDigits(n: number): number;
  sqrt(a: number): number;
}

export function shortRooter(core: ShortCore): ShortRooter {
  const { bias, isOrdinary, exponentOf, significandOf, deficitOf, roundPack, specialRoot } = core;
  const scale = 1 << (core.precision + 1);

  function rootDigits(n: number): number {
    // Below 2^52, the floor of the root of a double is the integer root.
    const radicand = n * scale;
    const root = Math.floor(Math.sqrt(radicand)) | 0;
    return (root << 1) | anyBit((radicand - root * root) | 0);
  }

  function sqrt(a: number): number {
    if (a < 0 || !isOrdinary(a)) return specialRoot(a, 0);
    const significand = significandOf(a);
    const deficit = deficitOf(significand);
    const doubled = exponentOf(a) - deficit + bias;
    return roundPack(0, doubled >> 1, rootDigits(significand << (deficit + (doubled & 1))));
  }

  return { rootDigits, sqrt };
}
