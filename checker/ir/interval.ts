/** The integers from `lo` to `hi`, inclusive. */
export interface Interval {
  readonly lo: bigint;
  readonly hi: bigint;
}

export function least(x: bigint, y: bigint): bigint {
  return x < y ? x : y;
}

export function greatest(x: bigint, y: bigint): bigint {
  return x > y ? x : y;
}

export function only(value: bigint): Interval {
  return { lo: value, hi: value };
}

/** The smallest interval that holds all of `values`. Requires at least one. */
export function spanning(values: readonly bigint[]): Interval {
  return { lo: values.reduce(least), hi: values.reduce(greatest) };
}

export function hull(x: Interval, y: Interval): Interval {
  return { lo: least(x.lo, y.lo), hi: greatest(x.hi, y.hi) };
}

/** The common part. Where there is none the code that asks is unreachable, so `x` serves as well as any. */
export function meet(x: Interval, y: Interval): Interval {
  const common = { lo: greatest(x.lo, y.lo), hi: least(x.hi, y.hi) };
  return common.lo <= common.hi ? common : x;
}

export function within(inner: Interval, outer: Interval): boolean {
  return inner.lo >= outer.lo && inner.hi <= outer.hi;
}

export function isSingle(range: Interval): boolean {
  return range.lo === range.hi;
}

/** The number of binary digits of `n`, which is 0 for 0. Requires n >= 0. */
export function digits(n: bigint): number {
  if (n <= 0xffff_ffffn) return 32 - Math.clz32(Number(n));
  const hex = n.toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(Number.parseInt(hex[0], 16));
}

/** How many zeros end the binary form of `n`. Requires n != 0. */
export function trailingZeros(n: bigint): number {
  return digits(n & -n) - 1;
}

/** The fewest bits that hold every member: unsigned if none is negative, else two's complement. */
export function widthOf({ lo, hi }: Interval): number {
  if (lo >= 0n) return Math.max(1, digits(hi));
  return 1 + Math.max(digits(~lo), hi > 0n ? digits(hi) : 0);
}

export function unsignedRange(bits: number): Interval {
  return { lo: 0n, hi: (1n << BigInt(bits)) - 1n };
}

export function signedRange(bits: number): Interval {
  const half = 1n << BigInt(bits - 1);
  return { lo: -half, hi: half - 1n };
}
