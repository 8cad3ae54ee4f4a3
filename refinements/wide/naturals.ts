// Between natural numbers and the limbs that hold them, for contracts about limb kernels.
import type { Random } from "../../checker/random.ts";
import { LIMB_BITS, type Limbs } from "../../impl/integer/limbs.ts";

/** The low `count` limbs of x. */
export function limbsOf(x: bigint, count: number, limbBits = LIMB_BITS): Limbs {
  const limbs = new Uint32Array(count);
  for (let i = 0; i < count; i++) limbs[i] = Number(BigInt.asUintN(limbBits, x >> BigInt(limbBits * i)));
  return limbs;
}

export function naturalOf(limbs: Limbs, limbBits = LIMB_BITS): bigint {
  let x = 0n;
  for (let i = 0; i < limbs.length; i++) x |= BigInt(limbs[i]) << BigInt(limbBits * i);
  return x;
}

/** An output array as a kernel finds it: holding whatever the last call left. */
export function stale(count: number): Limbs {
  return new Uint32Array(count).fill(0xa5a5_a5a5);
}

/** A number below 2^width: uniform, made of long runs, or a mixture of both. */
export function hardNatural(random: Random, width: number): bigint {
  const shape = random.int(0, 3);
  if (shape === 0) return random.bits(width);
  if (shape === 1) return random.runs(width);
  return shape === 2 ? random.bits(width) & random.runs(width) : random.bits(width) | random.runs(width);
}
