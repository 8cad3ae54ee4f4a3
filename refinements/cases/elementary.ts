// Hard cases for the elementary functions. Over most of a format's range their results are plain, so these aim at
// where they are not: thresholds, the ends of the range, zeros of the function and exact results.
import type { Operation } from "../../spec/core/format.ts";
import { finite } from "../../spec/core/value.ts";
import { FUNCTIONS } from "../../spec/elementary/functions.ts";
import { lower } from "../../spec/elementary/interval.ts";
import { elementaryOperators } from "../../spec/elementary/operators.ts";
import { pi } from "../../spec/elementary/series.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { position, unit } from "./digits.ts";
import {
  eitherSign,
  exponentIn,
  operandAt,
  type Recipe,
  scaled,
  threshold,
  thresholdAt,
  valueAt,
} from "./points.ts";
import type { Terrain } from "./terrain.ts";

const INVERSE_PAIRS = [
  ["exp", "log"],
  ["exp2", "log2"],
  ["exp10", "log10"],
  ["expm1", "log1p"],
  ["exp2m1", "log2p1"],
  ["exp10m1", "log10p1"],
  ...["sin", "cos", "tan", "sinpi", "cospi", "tanpi", "sinh", "cosh", "tanh"].map((name) => [
    name,
    `a${name}`,
  ]),
];

/** Arguments of the circular functions stop at this exponent, beyond which each needs a very long pi. */
const LARGEST_ANGLE = 16_384;

/** A function's value to more digits than the terrain has, or its argument where it has none within the range. */
function approximately(name: string, x: exact.Exact, terrain: Terrain): exact.Exact {
  const y = FUNCTIONS[name].at([finite(x)], []);
  if (y.kind !== "real") return y.kind === "finite" ? y : x;
  const estimate = y.estimate(terrain.format.width + 8);
  const isWithin =
    exact.compare(exact.abs(estimate), terrain.largest) <= 0 &&
    exact.compare(exact.abs(estimate), terrain.least) >= 0;
  return isWithin ? estimate : x;
}

/** The operand whose result is nearest a threshold. The flatter the function, the nearer that is. */
function preimage(inverse: string): Recipe {
  return (random, { operands: [source], result }) => {
    const { value } = random.bool()
      ? threshold(random, result)
      : thresholdAt(random, result, exponentIn(random, result, -3, 9));
    return [approximately(inverse, eitherSign(random, result, value), source)];
  };
}

const moderate: Recipe = (random, { operands }) =>
  operands.map((terrain) => operandAt(random, terrain, random.int(-4, 9)));

/** So small that the first, second or third term of a series is about to vanish beside the leading one. */
const vanishing: Recipe = (random, { operands: [source] }) => [
  operandAt(random, source, random.int(-3, 1) - Math.floor(source.precision / random.int(1, 3))),
];

const nearOne: Recipe = (random, { operands: [source] }) => {
  const offset = operandAt(random, source, -1 - position(random, source.precision));
  return [eitherSign(random, source, exact.add(exact.ONE, offset))];
};

/** A small integer, a small power of one, or either over a power of two: where results are exact. */
const wholeOrPower: Recipe = (random, { operands: [source] }) => {
  const n =
    BigInt(random.pick([2, 3, 10, random.int(1, 40)])) **
    BigInt(random.pick([1, 1, 2, 3, random.int(1, 22)]));
  return [
    eitherSign(
      random,
      source,
      exact.rational(n - BigInt(random.int(0, 3) === 0), 1n, -random.pick([0, 0, 1, 2])),
    ),
  ];
};

/** The greatest denominator below `limit` of a convergent of x, whose multiple of x is nearest to an integer. */
function bestMultiplier(x: exact.Exact, limit: bigint): bigint {
  let { unit: a, rest: b } = exact.parts(x);
  let [before, best] = [0n, 1n];
  while (b !== 0n && (a / b) * best + before < limit) {
    [before, best] = [best, (a / b) * best + before];
    [a, b] = [b, a % b];
  }
  return best;
}

/** The operand of about one exponent that is nearest to a multiple of pi/2, which defeats a short reduction. */
const nearQuarterTurn: Recipe = (random, { operands: [source] }) => {
  const e = exponentIn(random, source, 0, LARGEST_ANGLE);
  const digits = source.digitsAt(e);
  const step = scaled(source, 1n, e - digits + 1);
  const quarter = exact.scale(lower(pi(Math.abs(exact.floorLog2(step)) + 3 * source.format.width)), -1);
  const multiplier = bestMultiplier(exact.div(step, quarter), unit(source.radix, digits));
  return [eitherSign(random, source, exact.mul(exact.rational(multiplier), step))];
};

/** r^(2^k) to the power p / 2^k, with r^p about as long as a significand, so that it is often a tie. */
const exactPower: Recipe = (random, { operands: [source] }) => {
  const k = random.int(0, 2);
  const p = random.int(1, 9);
  const r = random.bits(Math.ceil((source.precision + 1) / Math.max(p, 1 << k))) | 1n;
  return [eitherSign(random, source, exact.rational(r ** BigInt(1 << k))), exact.rational(BigInt(p), 1n, -k)];
};

/** A base, often near one, and the exponent that takes it to a threshold. */
const powerNearThreshold: Recipe = (random, scene) => {
  const [source] = scene.operands;
  const x = source.round(
    random.bool()
      ? exact.abs(nearOne(random, scene)[0])
      : valueAt(random, source, exponentIn(random, source)),
  );
  const logOfBase = approximately("log", x, source);
  const logOfTarget = approximately("log", threshold(random, scene.result).value, source);
  return [x, logOfBase.num === 0n ? logOfTarget : exact.div(logOfTarget, logOfBase)];
};

/** Any operand, with the small integers at which powers and roots stay within range. */
const withSmallIntegers: Recipe = (random, scene) => [
  ...random.pick([wholeOrPower, nearOne, vanishing])(random, scene),
  ...scene.operands.slice(1).map(() => exact.rational(BigInt(random.int(-9, 9)))),
];

/** Legs of a right triangle with whole sides, or one leg about to vanish beside the other. */
const legs: Recipe = (random, { operands: [source] }) => {
  const e = exponentIn(random, source);
  if (random.bool())
    return [
      operandAt(random, source, e),
      operandAt(random, source, e - (source.precision >> 1) + random.int(-2, 2)),
    ];
  const [m, n] = [random.bits((source.precision + 1) >> 1), random.bits(source.precision >> 1)];
  return [m * m - n * n, 2n * m * n].map((side) => scaled(source, side, e - source.precision));
};

/** None unless the operation is an elementary function. */
export function elementaryRecipes({ name, format }: Operation): readonly Recipe[] {
  if (!Object.hasOwn(elementaryOperators(format), name)) return [];
  const { reals, integers } = FUNCTIONS[name];
  if (integers > 0) return [withSmallIntegers];
  if (reals === 2) return name === "pow" ? [moderate, exactPower, powerNearThreshold] : [moderate, legs];
  const inverses = INVERSE_PAIRS.filter((pair) => pair.includes(name)).map(([f, g]) =>
    preimage(f === name ? g : f),
  );
  const reductions = ["sin", "cos", "tan"].includes(name) ? [nearQuarterTurn] : [];
  return [moderate, vanishing, nearOne, wholeOrPower, ...inverses, ...inverses, ...reductions];
}
