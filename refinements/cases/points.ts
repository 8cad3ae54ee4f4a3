// Places on a number line: operands in awkward shapes, and the thresholds at which rounding changes its mind.
import type { Random } from "../../checker/random.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { position, significand, small } from "./digits.ts";
import type { Terrain } from "./terrain.ts";

type Exact = exact.Exact;

/** The terrains of an operation's operands and result. */
export interface Scene {
  readonly operands: readonly Terrain[];
  readonly result: Terrain;
}

/** Builds the operands of one kind of hard case. Each is rounded to its format afterwards. */
export type Recipe = (random: Random, scene: Scene) => Exact[];

export function clamp(e: number, least: number, most: number): number {
  return Math.max(least, Math.min(e, most));
}

/** n * radix^k. */
export function scaled(terrain: Terrain, n: bigint, k: number): Exact {
  return terrain.shift(exact.rational(n), k);
}

export function eitherSign(random: Random, terrain: Terrain, x: Exact): Exact {
  return terrain.signed && random.bool() ? exact.negate(x) : x;
}

/** An exponent in the range or just outside it, often where the precision changes or the range ends. */
export function resultExponent(random: Random, terrain: Terrain): number {
  const { lowest, highest, fullFrom, fullTo, precision } = terrain;
  switch (random.int(0, 9)) {
    case 0:
      return lowest + random.int(-2, 9);
    case 1:
      return random.int(lowest, fullFrom);
    case 2:
      return fullFrom + random.int(-2, 1);
    case 3:
      return highest - random.pick([-1, 0, 0, 1, random.int(0, 12)]);
    case 4:
      return random.int(fullTo, highest);
    case 5:
    case 6:
      return random.int(lowest, highest);
    default:
      return clamp(
        random.bool() ? random.int(-4, 4) : random.int(-precision - 2, precision + 2),
        lowest,
        highest,
      );
  }
}

/** An exponent of the format, from `least` to `most` if the format has any there. */
export function exponentIn(random: Random, terrain: Terrain, least = -Infinity, most = Infinity): number {
  const from = clamp(least, terrain.lowest, terrain.highest);
  const to = clamp(most, from, terrain.highest);
  const e = clamp(resultExponent(random, terrain), terrain.lowest, terrain.highest);
  return e >= from && e <= to ? e : random.int(from, to);
}

/** A positive value with exponent e, of the format if e is in its range. */
export function valueAt(random: Random, terrain: Terrain, e: number): Exact {
  const digits = Math.max(terrain.digitsAt(e), 1);
  return scaled(terrain, significand(random, terrain.radix, digits), e - digits + 1);
}

/** A value of the format with either sign and an exponent as near to e as the range allows. */
export function operandAt(random: Random, terrain: Terrain, e: number): Exact {
  const x = valueAt(random, terrain, clamp(e, terrain.lowest, terrain.highest));
  // Where codes are sparser than exponents, as at the ends of a posit, x may not be a value yet.
  const isDense = e >= terrain.fullFrom && e < terrain.fullTo;
  return eitherSign(random, terrain, isDense ? x : terrain.round(x));
}

/** A rounding threshold or a value of the format, with the exponents of its first digit and of its ulp. */
export interface Threshold {
  readonly value: Exact;
  readonly exponent: number;
  readonly quantum: number;
}

/** In quarters of an ulp. Ties decide the nearest modes and whole ulps the directed ones. */
const QUARTERS = [2n, 2n, 2n, 2n, 2n, 0n, 0n, 0n, 1n, 3n];

/** A positive threshold with exponent e, of a rounding that keeps `digits` digits. */
export function thresholdAt(
  random: Random,
  terrain: Terrain,
  e: number,
  digits = terrain.digitsAt(e),
): Threshold {
  const quantum = e - digits + 1;
  const kept = digits > 0 ? significand(random, terrain.radix, digits) : 0n;
  const quarters = 4n * kept + random.pick(QUARTERS) || 2n;
  return { value: exact.scale(scaled(terrain, quarters, quantum), -2), exponent: e, quantum };
}

/** The thresholds of overflow, of tininess before and after rounding, and of rounding to zero. */
export function cliffs(terrain: Terrain): Threshold[] {
  const { largest, least, lowest, highest, fullFrom, precision } = terrain;
  const around = (x: Exact, exponent: number, quantum: number, quarters: bigint[]): Threshold[] =>
    quarters.map((n) => ({
      value: exact.add(x, exact.scale(scaled(terrain, n, quantum), -2)),
      exponent,
      quantum,
    }));
  const normal = scaled(terrain, 1n, fullFrom);
  return [
    ...around(largest, highest, highest - terrain.digitsAt(highest) + 1, [0n, 2n, 4n, 6n]),
    ...around(normal, fullFrom - 1, fullFrom - precision + 1, [0n, -1n, -2n, -4n]),
    ...around(least, lowest, lowest, [-3n, -2n, -1n, 0n, 2n, 3n]),
  ].filter(({ value }) => exact.signOf(value) > 0);
}

const knownCliffs = new WeakMap<Terrain, Threshold[]>();

/** A positive threshold anywhere in the range, and now and then one at its ends. */
export function threshold(random: Random, terrain: Terrain): Threshold {
  if (random.int(0, 5) > 0) return thresholdAt(random, terrain, resultExponent(random, terrain));
  if (!knownCliffs.has(terrain)) knownCliffs.set(terrain, cliffs(terrain));
  return random.pick(knownCliffs.get(terrain) as Threshold[]);
}

/** The threshold itself, or off it by a sticky digit as far as `depth` digits below its ulp. */
export function beside(
  random: Random,
  terrain: Terrain,
  { value, quantum }: Threshold,
  depth: number,
): Exact {
  if (random.int(0, 3) === 0) return value;
  const sticky = random.int(0, 3) > 0 ? 1n : small(random, terrain.radix, 3);
  return exact.add(
    value,
    scaled(terrain, random.bool() ? sticky : -sticky, quantum - 1 - position(random, depth)),
  );
}

/** A difference of exponents at which an alignment shift changes character. */
export function alignmentGap(random: Random, precision: number): number {
  switch (random.int(0, 5)) {
    case 0:
      return random.int(0, 2);
    case 1:
      return precision * random.int(1, 2) + random.int(-2, 3);
    case 2:
      return position(random, 3 * precision + 130);
    default:
      return position(random, precision + 3);
  }
}
