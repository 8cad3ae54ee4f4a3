// Hard cases for operations that round one operand: conversions and rounding to an integer.
import * as exact from "../../spec/numerics/exact.ts";
import { position } from "./digits.ts";
import { beside, eitherSign, exponentIn, type Recipe, scaled, threshold, thresholdAt } from "./points.ts";

/** A sticky digit at every depth that the source has: each depth traps rounding twice through another width. */
const besideThreshold: Recipe = (random, { operands: [source], result }) => {
  const drawn = threshold(random, result);
  const inReach = drawn.exponent >= source.lowest && drawn.exponent <= source.highest;
  const aim =
    inReach || source.radix !== result.radix
      ? drawn
      : thresholdAt(random, result, exponentIn(random, source, result.lowest, result.highest));
  const sourceDigits = source.radix === result.radix ? source.digitsAt(aim.exponent) : source.format.width;
  const spare = sourceDigits - (aim.exponent - aim.quantum + 1);
  return [eitherSign(random, source, beside(random, result, aim, spare - 1))];
};

/** Far enough outside the target's range that a shift count or an exponent field wraps. */
const outOfRange: Recipe = (random, { operands: [source], result }) => {
  const distance = position(random, source.precision + 70);
  const power = scaled(result, 1n, random.bool() ? result.highest + distance : result.lowest - distance);
  const factor = thresholdAt(random, source, 0, source.precision).value;
  return [eitherSign(random, source, exact.mul(power, factor))];
};

const besideHalfInteger: Recipe = (random, { operands: [source] }) => {
  const e = position(random, source.precision + 2) - 2;
  const aim = thresholdAt(random, source, e, e + 1);
  return [eitherSign(random, source, beside(random, source, aim, source.digitsAt(e) - e - 2))];
};

/** An operand and the power of the radix that takes it to a threshold, often among the subnormals. */
const scaledToThreshold: Recipe = (random, { operands: [source], result }) => {
  const aim = threshold(random, result);
  const k = aim.exponent - exponentIn(random, source);
  const x = beside(random, result, aim, source.precision - (aim.exponent - aim.quantum) - 2);
  return [eitherSign(random, source, source.shift(x, -k)), exact.rational(BigInt(k))];
};

export const CONVERSIONS: readonly Recipe[] = [
  besideThreshold,
  besideThreshold,
  besideThreshold,
  besideThreshold,
  outOfRange,
];

export const INTEGERS: readonly Recipe[] = [besideHalfInteger];

export const SCALINGS: readonly Recipe[] = [scaledToThreshold];
