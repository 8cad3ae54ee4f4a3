import { InputError } from "../core/errors.ts";
import { type Exact, type Parts, parts } from "./exact.ts";

/** Nearest with ties to even or away, toward zero, up, down, and to odd. */
export const ROUNDINGS = ["rne", "rna", "rtz", "rup", "rdn", "rto"] as const;
export type StandardRounding = (typeof ROUNDINGS)[number];

/** P3109's StochasticA, B and C, which read explicit random bits. */
export const STOCHASTIC_ROUNDINGS = ["sra", "srb", "src"] as const;

/** The decimal arithmetic specification's further modes: nearest with ties toward zero, away, and 05up. */
export const DECIMAL_ROUNDINGS = ["rnz", "raz", "r05"] as const;

export const ALL_ROUNDINGS = [...ROUNDINGS, ...STOCHASTIC_ROUNDINGS, ...DECIMAL_ROUNDINGS] as const;
export type Rounding = (typeof ALL_ROUNDINGS)[number];

/** A rounding mode with the random bits that a stochastic one reads: `value` is below 2^bits. */
export interface RoundingRule {
  readonly rounding: Rounding;
  readonly random?: { readonly bits: number; readonly value: bigint };
}

/**
 * Whether the magnitude whole + rest / unit rounds to whole + 1 and not to whole.
 * `odd` is the parity of the lower candidate, which some formats take from its code.
 */
export function roundsAway(rule: RoundingRule, negative: boolean, split: Parts, odd: boolean): boolean {
  const { whole, rest, unit } = split;
  if (rest === 0n) return false;
  switch (rule.rounding) {
    case "rne":
      return 2n * rest > unit || (2n * rest === unit && odd);
    case "rna":
      return 2n * rest >= unit;
    case "rnz":
      return 2n * rest > unit;
    case "rtz":
      return false;
    case "raz":
      return true;
    case "rup":
      return !negative;
    case "rdn":
      return negative;
    case "rto":
      return !odd;
    case "r05":
      return whole % 5n === 0n;
    default:
      return carriesAtRandom(rule, rest, unit);
  }
}

/** Whether adding the random bits to the leading bits of the fraction rest / unit carries. */
function carriesAtRandom({ rounding, random }: RoundingRule, rest: bigint, unit: bigint): boolean {
  if (random === undefined) {
    throw new InputError(
      `Rounding ${rounding} reads random bits: put random<N>- before the operation, as in random4-add, ` +
        "and give N bits as the last operand.",
    );
  }
  const one = 1n << BigInt(random.bits);
  if (rounding === "sra") return (rest * one) / unit + random.value >= one;
  if (rounding === "srb") return (2n * rest * one) / unit + 2n * random.value + 1n >= 2n * one;
  const leading = roundMagnitude(
    { negative: false, num: rest * one, den: unit, exponent: 0 },
    { rounding: "rne" },
  );
  return leading.whole + random.value >= one;
}

/** The magnitude of the integer that `rule` selects for x, and whether it differs from x. */
export function roundMagnitude(x: Exact, rule: RoundingRule): { whole: bigint; inexact: boolean } {
  const split = parts(x);
  const away = roundsAway(rule, x.negative, split, (split.whole & 1n) === 1n);
  return { whole: away ? split.whole + 1n : split.whole, inexact: split.rest !== 0n };
}
