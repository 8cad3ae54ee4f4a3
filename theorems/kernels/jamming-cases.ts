import type { Random } from "../../checker/random.ts";
import { hardNatural } from "../../refinements/wide/naturals.ts";
import { pow2 } from "../../spec/numerics/integer.ts";
import type { Sizes } from "./sizes.ts";

/** The lengths of x at which each engine decides the claims about jamming. */
export const WIDTHS: Sizes<number> = {
  exhaustive: { quick: [9], full: [13] },
  smt: { quick: [32], full: [64] },
  random: { quick: [4096], full: [16_384] },
};

/** A number whose bits below `position` are zero or exactly half, or one bit away from that, or anything. */
export function nearBoundary(random: Random, width: number, position: number): bigint {
  const x = hardNatural(random, width);
  if (position <= 0 || random.int(0, 3) === 0) return x;
  const boundary = ((x >> BigInt(position)) << BigInt(position)) + (random.bool() ? pow2(position - 1) : 0n);
  return BigInt.asUintN(width, boundary + BigInt(random.int(-1, 1)) * pow2(random.int(0, position - 1)));
}
