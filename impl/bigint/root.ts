// Square roots by Newton's method, with the precision doubling at each step.

/** Up to this many bits of root, a double's square root is within 1/4 of the true one. */
export const DOUBLE_ROOT_BITS = 50;

export function smallRoot(radicand: bigint): bigint {
  return BigInt(Math.round(Math.sqrt(Number(radicand))));
}

/** An integer less than 1 away from sqrt(n), for radicands n whose root has exactly `bits` bits. */
export function rootEstimator(bits: number): (radicand: bigint) => bigint {
  if (bits <= DOUBLE_ROOT_BITS) return smallRoot;
  const lowBits = bits >> 1;
  const estimateUpper = rootEstimator(bits - lowBits);
  const dropped = BigInt(2 * lowBits);
  const halved = BigInt(lowBits - 1);
  const doubled = BigInt(lowBits + 1);
  return (radicand) => {
    // x = upper * 2^lowBits is off by less than 2^lowBits, so (x + n / x) / 2 is too high by less than 1.
    const upper = estimateUpper(radicand >> dropped);
    return (upper << halved) + (radicand >> doubled) / upper;
  };
}
