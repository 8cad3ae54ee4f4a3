// Integers as formats, so that converting to and from them is an ordinary conversion.
import type { Context } from "../core/context.ts";
import { InputError } from "../core/errors.ts";
import { INEXACT, INVALID } from "../core/flags.ts";
import type { Family, Format, Outcome } from "../core/format.ts";
import { MAX_WIDTH } from "../core/limits.ts";
import { finite, type Value } from "../core/value.ts";
import { floorLog2, rational } from "../numerics/exact.ts";
import { ones, pow2 } from "../numerics/integer.ts";
import { ROUNDINGS, roundMagnitude } from "../numerics/rounding.ts";

/** Two's complement if `min` is negative, otherwise unsigned. */
interface Range {
  readonly width: number;
  readonly min: bigint;
  readonly max: bigint;
}

interface IntegerFormat extends Format, Range {
  readonly family: "integer";
}

export function isInteger(format: Format): format is IntegerFormat {
  return format.family === "integer";
}

/** The integer that a word stands for. */
export function integerValue({ width, max }: Range, word: bigint): bigint {
  return word > max ? word - pow2(width) : word;
}

/** The range is tested after rounding, so -0.3 is a valid unsigned 0. An invalid result is never inexact. */
function quantize(range: Range, value: Value, context: Context): Outcome {
  if (value.kind === "finite" && (value.num === 0n || floorLog2(value) < range.width)) {
    const { whole, inexact } = roundMagnitude(value, context);
    const integer = value.negative ? -whole : whole;
    if (integer >= range.min && integer <= range.max) {
      return { word: BigInt.asUintN(range.width, integer), flags: inexact && context.exact ? INEXACT : 0 };
    }
  }
  return { word: BigInt.asUintN(range.width, invalidResult(range, value, context)), flags: INVALID };
}

/** IEEE 754 leaves this open. x86 has one "indefinite" integer; ARM and RISC-V clamp, and differ on NaN. */
function invalidResult({ min, max }: Range, value: Value, { convention, saturate }: Context): bigint {
  const isIntel = convention === "x86" || convention === "x87";
  const indefinite = min < 0n ? min : max;
  if (value.kind === "nan") {
    if (isIntel) return indefinite;
    return convention === "riscv" ? max : 0n;
  }
  if (isIntel && saturate === "none") return indefinite;
  return value.negative ? min : max;
}

function integerFormat(name: string, width: number, signed: boolean): IntegerFormat {
  const range = { width, min: signed ? -pow2(width - 1) : 0n, max: ones(signed ? width - 1 : width) };
  return {
    ...range,
    name,
    family: "integer",
    hasFlags: true,
    roundings: ROUNDINGS,
    operations: {},
    decode: (word) => finite(rational(integerValue(range, word))),
    quantize: (value, context) => quantize(range, value, context),
    fields: () => [{ name: "integer", width }],
  };
}

/** The result of comparisons and predicates. */
export const BOOL: IntegerFormat = integerFormat("bool", 1, false);

/** The integer operand of operations such as scaleB. */
export const I32: IntegerFormat = integerFormat("i32", 32, true);

export const integerFamily: Family = {
  name: "integer",
  pattern: "i<N>, ui<N>, bool",
  examples: ["i32", "ui32", "i64", "ui64", "bool"],
  parse(name) {
    if (name === "bool" || name === "boolean") return BOOL;
    const match = /^(i|int|u|ui|uint)(\d{1,9})$/.exec(name);
    if (match === null) return undefined;
    const width = Number(match[2]);
    if (width < 1 || width > MAX_WIDTH) {
      throw new InputError(`No integer format has ${width} bits: widths run from 1 to ${MAX_WIDTH}.`);
    }
    const signed = match[1].startsWith("i");
    return signed && width === I32.width
      ? I32
      : integerFormat(`${signed ? "i" : "ui"}${width}`, width, signed);
  },
};
