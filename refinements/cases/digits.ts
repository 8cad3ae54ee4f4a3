// Digit strings in radix 2 or 10, and the modular arithmetic that places chosen digits in a product.
import type { Random } from "../../checker/random.ts";
import { pow2 } from "../../spec/numerics/integer.ts";

/** radix^k. Requires k >= 0. */
export function unit(radix: number, k: number): bigint {
  return radix === 2 ? pow2(k) : BigInt(radix) ** BigInt(k);
}

/** An integer below radix^count, close to uniform. */
export function uniform(random: Random, radix: number, count: number): bigint {
  return radix === 2 ? random.bits(count) : random.bits(4 * count + 8) % unit(radix, count);
}

/** A positive integer of at most `most` digits, as likely to be short as long. */
export function small(random: Random, radix: number, most: number): bigint {
  return uniform(random, radix, random.int(0, Math.max(most, 0))) || 1n;
}

/** A digit position from 0 to `most`, often at either end or next to the boundary of a machine word. */
export function position(random: Random, most: number): number {
  if (most <= 0) return 0;
  const kind = random.int(0, 7);
  if (kind === 0) return Math.min(most, random.int(0, 2));
  if (kind === 1) return Math.max(0, most - random.int(0, 2));
  if (kind > 3 || most < 32) return random.int(0, most);
  const boundary = Math.min(most, 32 * random.int(1, most >> 5) + random.int(-2, 2));
  return kind === 2 ? boundary : most - boundary;
}

/** An integer below radix^count in a shape that provokes long carries, borrows or exact results. */
export function pattern(random: Random, radix: number, count: number): bigint {
  if (count <= 0) return 0n;
  const top = unit(radix, count);
  const cut = position(random, count - 1);
  switch (random.int(0, 11)) {
    case 0:
      return 0n;
    case 1:
      return top - 1n;
    case 2:
      return unit(radix, cut);
    case 3:
      return top - unit(radix, cut);
    case 4:
      return uniform(random, radix, Math.min(count, random.int(1, 4)));
    case 5:
      return top - small(random, radix, Math.min(count, 4));
    case 6:
      return uniform(random, radix, count - cut) * unit(radix, cut);
    case 7:
      return (uniform(random, radix, count - cut) + 1n) * unit(radix, cut) - 1n;
    case 8:
      return radix === 2 ? random.runs(count) : top / 2n;
    default:
      return uniform(random, radix, count);
  }
}

/** An integer of exactly `count` digits. Requires count >= 1. */
export function significand(random: Random, radix: number, count: number): bigint {
  const digits = pattern(random, radix, count - 1);
  const leading = radix === 2 ? 1 : random.pick([1, radix - 1, random.int(1, radix - 1)]);
  return BigInt(leading) * unit(radix, count - 1) + digits;
}

/** A significand with no factor in common with the radix. */
export function invertible(random: Random, radix: number, count: number): bigint {
  const odd = significand(random, radix, count) | 1n;
  return radix === 10 && odd % 5n === 0n ? odd + 2n : odd;
}

export function modulo(n: bigint, modulus: bigint): bigint {
  const isPowerOfTwo = (modulus & (modulus - 1n)) === 0n;
  return isPowerOfTwo ? n & (modulus - 1n) : ((n % modulus) + modulus) % modulus;
}

/** The x with n * x = 1 modulo radix^count. Requires n to be prime to the radix. */
export function inverse(n: bigint, radix: number, count: number): bigint {
  // n^4 = 1 modulo 2 and modulo 10, and each Newton step doubles the digits that are right.
  let x = (n % BigInt(radix)) ** 3n;
  for (let right = 1; right < count; right *= 2) {
    const modulus = unit(radix, Math.min(2 * right, count));
    x = modulo(x * (2n - modulo(n, modulus) * x), modulus);
  }
  return x;
}

/** An x with x^2 = n modulo 4 * radix^count. Requires n = 1 modulo 4 * radix^2. */
export function modularRoot(n: bigint, radix: number, count: number): bigint {
  // Newton's step for 1 / sqrt(n) doubles the digits that are right, less one for its halving.
  let y = 1n;
  for (let right = 2; right <= count; right = 2 * right - 1) {
    y = modulo((y * (3n - n * y * y)) / 2n, 8n * unit(radix, 2 * right));
  }
  return modulo(n * y, 4n * unit(radix, count));
}
