// How a user's function takes its operands and gives its result. `audit` and `prove` share these rules.
import { UsageError } from "../../checker/errors.ts";
import type { NaNRule } from "../../spec/core/agreement.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import { isInteger } from "../../spec/integer/format.ts";
import { hasNumbers } from "./numbers.ts";

/** Encoded words, or the values that they stand for. */
export const PASSINGS = ["bits", "number"] as const;
export type Passing = (typeof PASSINGS)[number];

export interface Calling {
  readonly in: Passing;
  readonly out: Passing;
}

/** Words up to this width are numbers, and wider ones bigints. */
export const NUMBER_WIDTH = 32;

/** What `wordOfNumber` and `wordOfBigint` give for a result that is no word of the format. */
export const NOT_A_WORD = -1;

/**
 * Whether a negative result may stand for its two's complement. JavaScript's `|` and WebAssembly give
 * signed words of 32 and 64 bits. At any other width, sign bits above the word are a fault, unless it is a signed integer.
 */
export function acceptsSigned(format: Format): boolean {
  return format.width === 32 || format.width === 64 || (isInteger(format) && format.min < 0n);
}

/** The word that a returned number stands for, where `size` is 2^width and at most 2^32. Liftable. */
export function wordOfNumber(result: number, size: number, signed: boolean): number {
  if (result !== Math.floor(result) || result >= size) return NOT_A_WORD;
  if (result >= 0) return result >>> 0;
  return signed && 2 * result >= -size ? result + size : NOT_A_WORD;
}

/** The word that a returned bigint stands for, where `size` is 2^width. Liftable. */
export function wordOfBigint(result: bigint, size: bigint, signed: boolean): bigint {
  if (result >= size) return BigInt(NOT_A_WORD);
  if (result >= 0n) return result;
  return signed && 2n * result >= -size ? result + size : BigInt(NOT_A_WORD);
}

/** Throws a UsageError unless the operation's words can be passed that way. */
export function checkCalling({ operands, result }: Operation, calling: Calling, nan: NaNRule): void {
  for (const [side, formats] of [
    ["in", operands],
    ["out", [result]],
  ] as const) {
    if (calling[side] === "bits") continue;
    const unfit = formats.find((format) => !hasNumbers(format));
    if (unfit !== undefined) {
      throw new UsageError(
        `--${side} number cannot be used: a JavaScript number does not hold every value of ${unfit.name}. Pass words, with --${side} bits.`,
      );
    }
    if (nan === "bits") {
      throw new UsageError(
        `--nan bits cannot be used with --${side} number: a JavaScript number keeps no NaN payload.`,
      );
    }
  }
}
