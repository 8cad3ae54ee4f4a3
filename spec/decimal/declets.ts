// Densely packed decimal: three digits in ten bits.

export const DECLET_BITS = 10;

/** The number from 0 to 999 in the declet pqr stu v wxy. A digit of 8 or 9 needs only its last bit. */
function decodeDeclet(declet: number): number {
  const [pq, st, wx] = [(declet >> 8) & 3, (declet >> 5) & 3, (declet >> 1) & 3];
  const [r, u, y] = [(declet >> 7) & 1, (declet >> 4) & 1, declet & 1];
  const large = 4;
  const byWx = [
    [pq, st, large],
    [pq, large, st],
    [large, st, pq],
  ];
  const bySt = [
    [large, large, pq],
    [large, pq, large],
    [pq, large, large],
    [large, large, large],
  ];
  const allSmall = (declet & 8) === 0;
  const [hundreds, tens, units] = allSmall ? [pq, st, wx] : (byWx[wx] ?? bySt[st]);
  return 100 * (2 * hundreds + r) + 10 * (2 * tens + u) + 2 * units + y;
}

let canonical: number[] | undefined;

/** The least declet that holds n. The 24 others repeat numbers made of 8s and 9s, and are not canonical. */
function encodeDeclet(n: number): number {
  if (canonical === undefined) {
    canonical = [];
    for (let declet = 0; declet < 1 << DECLET_BITS; declet++) canonical[decodeDeclet(declet)] ??= declet;
  }
  return canonical[n];
}

export function fromDeclets(bits: bigint): bigint {
  if (bits === 0n) return 0n;
  const last = decodeDeclet(Number(BigInt.asUintN(DECLET_BITS, bits)));
  return 1000n * fromDeclets(bits >> BigInt(DECLET_BITS)) + BigInt(last);
}

export function toDeclets(n: bigint): bigint {
  return n === 0n
    ? 0n
    : (toDeclets(n / 1000n) << BigInt(DECLET_BITS)) | BigInt(encodeDeclet(Number(n % 1000n)));
}
