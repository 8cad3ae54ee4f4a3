// Steps on int32 words, and on 64-bit pairs of them. They avoid branches that random operands would defeat.

/** The sign bit of a left-aligned word. A sign is passed around as this bit or 0. */
export const SIGN = 1 << 31;
export const MAGNITUDE = ~SIGN;

/** 2^32, the weight of a pair's high half. */
export const HALF_WEIGHT = 2 ** 32;

/** 1 if any bit of the int32 is set, and otherwise 0. */
export function anyBit(word: number): number {
  return (word | (0 - word)) >>> 31;
}

/** The int32 `word` where `mask` is 0, and its negation where `mask` is -1. */
export function negateWhere(word: number, mask: number): number {
  return ((word ^ mask) - mask) | 0;
}

/** floor(word / 2^distance), with the low bit set if a bit was lost. Requires both from 0 to 2^31 - 1. */
export function jam(word: number, distance: number): number {
  // JavaScript takes shift counts mod 32, so the count saturates at 31, which already loses every bit.
  const count = (distance | ((31 - distance) >> 31)) & 31;
  const kept = word >> count;
  return kept | (((kept << count) - word) >>> 31);
}

/** The carry out of the unsigned sum x + y, whose low 32 bits are `sum`. */
export function carryOf(x: number, y: number, sum: number): number {
  return ((x & y) | ((x | y) & ~sum)) >>> 31;
}

/** The high half of a pair shifted left, for a distance from 0 to 31. */
export function funnel(high: number, low: number, distance: number): number {
  return (high << distance) | ((low >>> 1) >>> ~distance);
}

/** As `funnel`, with the low bit set if any bit of `low` or `lowest` is left behind. */
export function funnelJammed(high: number, low: number, lowest: number, distance: number): number {
  return funnel(high, low, distance) | anyBit((low << distance) | lowest);
}

/** The high half of a pair shifted right, for any distance from 0. */
export function highShiftedRight(high: number, distance: number): number {
  return distance < 32 ? (high >>> distance) | 0 : 0;
}

/** As `lowJammed`, for a distance of 32 or more. */
export function farJammed(high: number, low: number, distance: number): number {
  if (distance >= 64) return anyBit(high | low);
  return (high >>> (distance - 32)) | anyBit(low | ((high << 1) << (63 - distance)));
}

/** The low half of a pair shifted right by any distance from 0, with its low bit set if a bit was lost. */
export function lowJammed(high: number, low: number, distance: number): number {
  if (distance >= 32) return farJammed(high, low, distance);
  return (low >>> distance) | ((high << 1) << ~distance) | anyBit((low << 1) << ~distance);
}

/** The double nearest to an unsigned pair. Only estimates use it. */
export function approximately(high: number, low: number): number {
  return (high >>> 0) * HALF_WEIGHT + (low >>> 0);
}
