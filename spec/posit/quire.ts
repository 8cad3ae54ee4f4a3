// The quire of an n-bit posit: a 16n-bit two's complement accumulator in which products add exactly.
import type { Format, Operator } from "../core/format.ts";
import { finite, quietNaN, type Value } from "../core/value.ts";
import * as exact from "../numerics/exact.ts";
import { roundMagnitude } from "../numerics/rounding.ts";
import { maxScale, narWord } from "./decode.ts";
import { exactly } from "./operators.ts";

/** With the sign, these bits let fewer than 2^31 products be added without overflow. */
const CARRY_BITS = 31;

/** The quire of the posit of `positWidth` bits. Its unit is the square of the least positive posit. */
export function quireFormat(positWidth: number): Format {
  const fractionBits = 2 * maxScale(positWidth);
  const width = 1 + CARRY_BITS + 2 * fractionBits;
  const nar = narWord(width);
  const wordOf = (value: Value): bigint => {
    if (value.kind !== "finite") return nar;
    const units = roundMagnitude(exact.scale(value, fractionBits), { rounding: "rne" }).whole;
    return units >= nar ? nar : BigInt.asUintN(width, value.negative ? -units : units);
  };
  return {
    name: `quire${positWidth}`,
    family: "quire",
    width,
    hasFlags: false,
    roundings: ["rne"],
    operations: {},
    decode: (word) =>
      word === nar ? quietNaN() : finite(exact.rational(BigInt.asIntN(width, word), 1n, 0 - fractionBits)),
    quantize: (value) => ({ word: wordOf(value), flags: 0 }),
    fields: () =>
      [
        { name: "sign", width: 1 },
        { name: "carry", width: CARRY_BITS },
        { name: "integer", width: fractionBits },
        { name: "fraction", width: fractionBits },
      ].filter((field) => field.width > 0),
  };
}

/** The standard's quire operations. Only qToP rounds; a sum that leaves the quire's range is NaR. */
export function quireOperators(posit: Format, quire: Format): Record<string, Operator> {
  return {
    pToQ: exactly([posit], quire, (p) => p),
    qNegate: exactly([quire], quire, exact.negate),
    qAbs: exactly([quire], quire, exact.abs),
    qAddP: exactly([quire, posit], quire, exact.add),
    qSubP: exactly([quire, posit], quire, exact.sub),
    qAddQ: exactly([quire, quire], quire, exact.add),
    qSubQ: exactly([quire, quire], quire, exact.sub),
    qMulAdd: exactly([quire, posit, posit], quire, (q, a, b) => exact.add(q, exact.mul(a, b))),
    qMulSub: exactly([quire, posit, posit], quire, (q, a, b) => exact.sub(q, exact.mul(a, b))),
    qToP: exactly([quire], posit, (q) => q),
  };
}
