/** The number of binary digits of `n`, which is 0 for 0. Requires n >= 0. */
export function bitLength(n: bigint): number {
  return n === 0n ? 0 : n.toString(2).length;
}

/** 2^k. Requires k >= 0. */
export function pow2(k: number): bigint {
  return 1n << BigInt(k);
}

/** The integer whose low `count` bits are set. */
export function ones(count: number): bigint {
  return (1n << BigInt(count)) - 1n;
}

/** The largest r with r^2 <= n. Requires n >= 0. */
export function floorSqrt(n: bigint): bigint {
  if (n === 0n) return 0n;
  // Newton's iteration falls monotonically from any start above the root.
  let root = pow2((bitLength(n) + 1) >> 1);
  for (;;) {
    const next = (root + n / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}
