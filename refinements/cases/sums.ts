// Hard cases for addition, and for whatever else lines up two operands: comparisons, minimum, remainder.
import type { Random } from "../../checker/random.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { small } from "./digits.ts";
import {
  alignmentGap,
  beside,
  eitherSign,
  exponentIn,
  operandAt,
  type Recipe,
  type Scene,
  scaled,
  threshold,
} from "./points.ts";

type Exact = exact.Exact;

function eitherOrder(random: Random, { operands }: Scene, x: Exact, y: Exact): Exact[] {
  return operands[0] === operands[1] && random.bool() ? [y, x] : [x, y];
}

/** The larger operand comes close to a threshold, and the smaller makes up the rest, sticky digit included. */
const sumAtThreshold: Recipe = (random, scene) => {
  const [left, right] = scene.operands;
  const aim = threshold(random, scene.result);
  const digits = aim.exponent - aim.quantum + 1;
  const overlap = random.bool() ? 0 : random.int(0, Math.max(digits, 0));
  const sum = eitherSign(random, scene.result, beside(random, scene.result, aim, right.precision - overlap));
  const rest = eitherSign(
    random,
    right,
    scaled(scene.result, small(random, scene.result.radix, overlap), aim.quantum),
  );
  const larger = left.round(random.int(0, 2) === 0 ? sum : exact.sub(sum, rest));
  return eitherOrder(random, scene, larger, exact.sub(sum, larger));
};

/** Magnitudes that agree in their leading digits, even across a power of the radix. */
const cancellation: Recipe = (random, scene) => {
  const [left] = scene.operands;
  const e = exponentIn(random, left);
  const x = operandAt(random, left, e);
  const digits = left.digitsAt(e);
  const difference = scaled(
    left,
    small(random, left.radix, digits) - BigInt(random.int(0, 1)),
    e - digits + random.int(0, 1),
  );
  const y = exact.add(x, eitherSign(random, left, difference));
  return eitherOrder(random, scene, x, random.int(0, 3) > 0 ? exact.negate(y) : y);
};

const aligned: Recipe = (random, scene) => {
  const [left, right] = scene.operands;
  const e = exponentIn(random, left);
  const gap = alignmentGap(random, left.precision);
  const other = e - gap >= right.lowest ? e - gap : e + gap;
  return eitherOrder(random, scene, operandAt(random, left, e), operandAt(random, right, other));
};

/** A dividend on or next to a multiple of half the divisor, where the nearest quotient is in doubt. */
const halfMultiple: Recipe = (random, { operands: [left, right] }) => {
  const divisor = operandAt(random, right, exponentIn(random, right));
  const halves = exact.rational(small(random, 2, random.bool() ? 4 : left.format.width), 1n, -1);
  return [eitherSign(random, left, exact.mul(divisor, halves)), divisor];
};

export const SUMS: readonly Recipe[] = [
  sumAtThreshold,
  sumAtThreshold,
  sumAtThreshold,
  cancellation,
  aligned,
  aligned,
];

export const DIFFERENCES: readonly Recipe[] = SUMS.map((recipe) => (random, scene) => {
  const [x, y] = recipe(random, scene);
  return [x, scene.operands[1].signed ? exact.negate(y) : y];
});

export const REMAINDERS: readonly Recipe[] = [halfMultiple, halfMultiple, cancellation, aligned];

export const PAIRS: readonly Recipe[] = [cancellation, aligned];
