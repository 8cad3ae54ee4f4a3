// Decimal words from exact values and back. A value at the end of the range has thousands of digits as a
// fraction, so its power of ten is taken out before the format sees it.
import type { Random } from "../../checker/random.ts";
import { contextOf } from "../../spec/core/context.ts";
import { type DecimalNumber, decimal } from "../../spec/decimal/datum.ts";
import type { DecimalFormat } from "../../spec/decimal/format.ts";
import { fitDatum, trimmed } from "../../spec/decimal/round.ts";
import * as exact from "../../spec/numerics/exact.ts";

const SATURATING = contextOf({ saturate: "finite" });
const SPARE_DIGITS = 3;
const REMEMBERED_POWERS = 2 ** 13;

const powersOfFive: bigint[] = [];

/** x * 10^k. */
export function timesPowerOfTen(x: exact.Exact, k: number): exact.Exact {
  const size = Math.abs(k);
  const fives = powersOfFive[size] ?? 5n ** BigInt(size);
  if (size < REMEMBERED_POWERS) powersOfFive[size] = fives;
  return exact.mul(x, k < 0 ? exact.rational(1n, fives, k) : exact.rational(fives, 1n, k));
}

function wordOf(format: DecimalFormat, x: DecimalNumber): bigint {
  return format.encode(fitDatum(x, format.range, SATURATING).datum);
}

/** The nearest word, with as many digits as the format has. */
export function nearestDecimal(format: DecimalFormat, x: exact.Exact): bigint {
  if (x.num === 0n) return wordOf(format, decimal(x.negative, 0n, 0));
  const quantum = Math.floor(exact.floorLog2(x) * Math.log10(2)) - format.range.precision - SPARE_DIGITS;
  const { whole, rest } = exact.parts(timesPowerOfTen(x, -quantum));
  return wordOf(format, decimal(x.negative, 10n * whole + (rest === 0n ? 0n : 1n), quantum - 1));
}

export function decimalValue(format: DecimalFormat, word: bigint): exact.Exact | undefined {
  const datum = format.datum(word);
  if (datum.kind !== "finite") return undefined;
  return timesPowerOfTen(exact.dyadic(datum.negative, datum.coefficient, 0), datum.quantum);
}

/** The same number with all of its trailing zeros, none of them, or some. */
export function inCohort(random: Random, format: DecimalFormat, word: bigint): bigint {
  const datum = format.datum(word);
  if (datum.kind !== "finite") return word;
  const { precision } = format.range;
  return wordOf(
    format,
    trimmed(datum, datum.quantum + random.pick([0, precision, random.int(0, precision)])),
  );
}
