import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";

/** A seeded source of choices, for generators that aim at hard cases. */
export interface Random {
  /** A uniform 32-bit word. */
  word(): number;
  /** An integer from `lo` to `hi`, inclusive. */
  int(lo: number, hi: number): number;
  /** A uniform integer below 2^width. */
  bits(width: number): bigint;
  /** An integer below 2^width made of long runs of ones and zeros, which is where carries go wrong. */
  runs(width: number): bigint;
  bool(): boolean;
  pick<T>(values: readonly T[]): T;
}

/** One of the independent sequences of words that a seed gives. */
export function seededGenerator(seed: number, stream: number): RandomGenerator {
  const mixed = Math.imul(seed, 0x9e37_79b1) ^ Math.floor(seed / 2 ** 32);
  const generator = xoroshiro128plus((mixed + Math.imul(stream, 0x85eb_ca6b)) | 0);
  // The first outputs of nearby seeds are alike.
  for (let i = 0; i < 12; i++) generator.next();
  return generator;
}

/** The same seed and stream always give the same choices. */
export function seededRandom(seed: number, stream = 0): Random {
  const generator = seededGenerator(seed, stream);
  // The lowest bits of every output are the weakest.
  const word = (): number => ((generator.next() & 0xffff_0000) | (generator.next() >>> 16)) >>> 0;
  const int = (lo: number, hi: number): number =>
    lo + Math.floor(((word() * 2 ** 21 + (word() >>> 11)) / 2 ** 53) * (hi - lo + 1));
  const bool = (): boolean => generator.next() < 0;
  return {
    word,
    int,
    bool,
    pick: (values) => values[int(0, values.length - 1)],
    bits(width) {
      let value = 0n;
      for (let have = 0; have < width; have += 32) value = (value << 32n) | BigInt(word());
      return BigInt.asUintN(width, value);
    },
    runs(width) {
      let value = bool() ? -1n : 0n;
      for (let edges = int(0, 4); edges > 0; edges--) {
        const atLimb = width > 32 && int(0, 3) === 0;
        value ^= -1n << BigInt(atLimb ? 32 * int(1, width >> 5) + int(-1, 1) : int(0, width));
      }
      return BigInt.asUintN(width, value);
    },
  };
}
