// The arithmetic library. It loads no solver and no compiler.
import { formatNamed } from "../spec/formats.ts";
import { Arithmetic } from "./arithmetic/scalar.ts";
import { type ArithmeticOptions, Setting } from "./arithmetic/setting.ts";

export { flagNames } from "../spec/core/flags.ts";
export type { BatchArithmetic } from "./arithmetic/batch.ts";
export type { Word, Words } from "./arithmetic/words.ts";
export { defineFormat } from "./formats.ts";
export type { Arithmetic, ArithmeticOptions };

/**
 * The arithmetic of a format. Throws a RangeError for an unknown format or option.
 *
 * @example
 * const half = arithmetic("binary16", { rounding: "rtz" });
 * half.print(half.add(half.parse("0.1"), half.fromNumber(2)));
 */
export function arithmetic<const Name extends string>(
  format: Name,
  options: ArithmeticOptions = {},
): Arithmetic<Name> {
  if (typeof format !== "string") throw new TypeError(`Name the format with a string, such as "binary16".`);
  return new Arithmetic(new Setting(formatNamed(format), options));
}
