// The paper's definitions of jamming and of rounding an integer, which no kernel uses.
import { ones } from "../../spec/numerics/integer.ts";

/** floor(x / 2^k). */
export function above(x: bigint, k: number): bigint {
  return x >> BigInt(k);
}

/** x mod 2^k. */
export function below(x: bigint, k: number): bigint {
  return x & ones(k);
}

export function bit(x: bigint, k: number): bigint {
  return above(x, k) & 1n;
}

/** J_j(x): a nonzero discarded suffix sets the low retained bit. */
export function jam(x: bigint, j: number): bigint {
  return below(x, j) === 0n ? above(x, j) : above(x, j) | 1n;
}

/** E_s(x): x / 2^s rounded to nearest, ties to even. Requires s > 0. */
export function roundEven(x: bigint, s: number): bigint {
  const increments = bit(x, s - 1) === 1n && (below(x, s - 1) !== 0n || bit(x, s) === 1n);
  return increments ? above(x, s) + 1n : above(x, s);
}

/** The parity, guard and sticky bits of x / 2^s, as the bits 4, 2 and 1 of a number. */
export function ending(x: bigint, s: number): number {
  const sticky = s > 1 && below(x, Math.max(s - 1, 0)) !== 0n ? 1 : 0;
  return 4 * Number(bit(x, s)) + 2 * Number(bit(x, s - 1)) + sticky;
}
