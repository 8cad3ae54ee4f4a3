// Hard cases for multiplication, division and square root. Chance never brings a long product within a
// sticky digit of a threshold, so the closest cases are solved for modulo a power of the radix.
import type { Random } from "../../checker/random.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { inverse, invertible, modularRoot, modulo, position, significand, small, unit } from "./digits.ts";
import {
  clamp,
  eitherSign,
  exponentIn,
  operandAt,
  type Recipe,
  resultExponent,
  type Scene,
  scaled,
  threshold,
  thresholdAt,
  valueAt,
} from "./points.ts";
import type { Terrain } from "./terrain.ts";

type Exact = exact.Exact;

/** The exponent of a left factor for which some right factor gives a product with exponent e. */
function factorExponent(random: Random, { operands: [left, right] }: Scene, e: number): number {
  return exponentIn(random, left, e - right.highest, e - right.lowest);
}

function divisorExponent(random: Random, { operands: [left, right] }: Scene, e: number): number {
  return exponentIn(random, right, left.lowest - e, left.highest - e);
}

function digitsNear(terrain: Terrain, e: number): number {
  return terrain.digitsAt(clamp(e, terrain.lowest, terrain.highest));
}

/** A residue of either sign: mostly the last digit alone, otherwise one digit anywhere among `count`. */
function residue(random: Random, radix: number, count: number): bigint {
  const size = random.bool() ? small(random, radix, 3) : unit(radix, position(random, count - 2));
  return random.bool() ? size : -size;
}

/** Factors whose product is as near to `product`, of exponent e, as the choice of the right one can bring it. */
export function factorsOf(random: Random, scene: Scene, product: Exact, e: number): Exact[] {
  const [left, right] = scene.operands;
  const leftExponent = factorExponent(random, scene, e);
  const x =
    random.int(0, 2) > 0 ? operandAt(random, left, leftExponent) : nearPower(random, left, leftExponent);
  return x.num === 0n ? [x, product] : [x, right.round(exact.div(product, x))];
}

/** radix^e * (1 + d) for a small, short d. Its reciprocal rounds to 1 - d + d^2, and the product misses 1 by d^2 or d^3. */
function nearPower(random: Random, terrain: Terrain, e: number): Exact {
  const last = terrain.digitsAt(e) - 1;
  const depth = random.bool() ? last : random.int(last >> 2, last);
  const d = depth === last ? small(random, terrain.radix, last >> 2) : 1n;
  return terrain.round(
    scaled(terrain, unit(terrain.radix, depth) + (random.bool() || depth < 2 ? d : -d), e - depth),
  );
}

/** Factors of a product of exponent e whose dropped digits are a tie or zero, exactly or but for a residue. */
export function factorsAtThreshold(random: Random, scene: Scene, e: number): Exact[] {
  const [left, right] = scene.operands;
  const { radix } = left;
  const leftExponent = factorExponent(random, scene, e);
  const rightExponent = e - leftExponent - random.int(0, 1);
  const leftDigits = left.digitsAt(leftExponent);
  const rightDigits = digitsNear(right, rightExponent);
  const leftQuantum = leftExponent - leftDigits + 1;
  const rightQuantum = rightExponent - rightDigits + 1;
  const dropped = clamp(e - scene.result.digitsAt(e) + 1 - leftQuantum - rightQuantum, 1, rightDigits);
  const modulus = unit(radix, dropped);
  const wanted =
    (random.int(0, 2) > 0 ? modulus / 2n : 0n) +
    (random.int(0, 3) > 0 ? residue(random, radix, dropped) : 0n);
  const x = invertible(random, radix, leftDigits);
  const high = (significand(random, radix, rightDigits) / modulus) * modulus;
  const y = high + modulo(wanted * inverse(x, radix, dropped), modulus);
  return [
    eitherSign(random, left, scaled(left, x, leftQuantum)),
    eitherSign(random, right, scaled(right, y, rightQuantum)),
  ];
}

/** Factors in awkward shapes whose product has an exponent of about e. */
export function factorsAt(random: Random, scene: Scene, e: number): Exact[] {
  const leftExponent = factorExponent(random, scene, e);
  return [
    operandAt(random, scene.operands[0], leftExponent),
    operandAt(random, scene.operands[1], e - leftExponent),
  ];
}

const productAtThreshold: Recipe = (random, scene) =>
  factorsAtThreshold(random, scene, resultExponent(random, scene.result));

const productNearThreshold: Recipe = (random, scene) => {
  const { value, exponent } = threshold(random, scene.result);
  return factorsOf(random, scene, eitherSign(random, scene.result, value), exponent);
};

const shapedProduct: Recipe = (random, scene) =>
  factorsAt(random, scene, resultExponent(random, scene.result));

/** With halves * divisor = dividend * 2 * radix^k + r for a small r, the quotient misses `halves` by r / divisor. */
const quotientAtThreshold: Recipe = (random, scene) => {
  const [left, right] = scene.operands;
  const { radix } = right;
  const e = resultExponent(random, scene.result);
  const rightExponent = divisorExponent(random, scene, e);
  const rightDigits = right.digitsAt(rightExponent);
  const digits = Math.max(scene.result.digitsAt(e), 1);
  const divisor = invertible(random, radix, rightDigits);
  const k = Math.max(digits + rightDigits - digitsNear(left, e + rightExponent) - random.int(0, 1), 1);
  const modulus = 2n * unit(radix, k);
  const high = ((2n * significand(random, radix, digits)) / modulus) * modulus;
  const halves =
    high + modulo(residue(random, radix, rightDigits >> 1) * inverse(divisor, radix, k + 1), modulus);
  const y = scaled(right, divisor, rightExponent - rightDigits + 1);
  const quotient = exact.scale(scaled(right, halves, e - digits + 1), -1);
  return [eitherSign(random, left, exact.mul(quotient, y)), eitherSign(random, right, y)];
};

const quotientNearThreshold: Recipe = (random, scene) => {
  const { value, exponent } = threshold(random, scene.result);
  const y = operandAt(random, scene.operands[1], divisorExponent(random, scene, exponent));
  return [eitherSign(random, scene.operands[0], exact.mul(value, y)), y];
};

/** A divisor and a quotient that share the dividend's digits between them, so that nothing remains. */
const exactQuotient: Recipe = (random, scene) => {
  const [left, right] = scene.operands;
  const e = resultExponent(random, scene.result);
  const rightExponent = divisorExponent(random, scene, e);
  const digits = digitsNear(left, e + rightExponent);
  const rightDigits = random.int(1, digits);
  const y = scaled(right, significand(random, right.radix, rightDigits), rightExponent - rightDigits + 1);
  const quotient = thresholdAt(random, scene.result, e, Math.max(digits - rightDigits - 1, 1)).value;
  return [eitherSign(random, left, exact.mul(quotient, y)), eitherSign(random, right, y)];
};

const shapedQuotient: Recipe = (random, scene) => {
  const e = resultExponent(random, scene.result);
  const rightExponent = divisorExponent(random, scene, e);
  return [
    operandAt(random, scene.operands[0], e + rightExponent),
    operandAt(random, scene.operands[1], rightExponent),
  ];
};

/** A root n, counted in ulps or in halves of one, whose square is an operand but for a small residue. */
const rootAtThreshold: Recipe = (random, { operands: [source], result }) => {
  const { radix } = source;
  const squareExponent = exponentIn(random, source);
  const e = squareExponent >> 1;
  const digits = Math.max(result.digitsAt(e), 1);
  const dropped = Math.max(squareExponent - source.digitsAt(squareExponent) + 1 - 2 * (e - digits + 1), 1);
  const inHalves = random.int(0, 2) > 0;
  const multiple = small(random, radix, Math.min(digits >> 1, 16)) * BigInt(4 * radix * radix);
  const root = modularRoot(1n + (random.bool() ? multiple : -multiple), radix, dropped);
  // Adding half the modulus to a root leaves its square the same.
  const period = inHalves ? 2n * unit(radix, dropped) : unit(radix, dropped) / 2n;
  const high = ((significand(random, radix, digits) << (inHalves ? 1n : 0n)) / period) * period;
  const n = high + modulo(random.bool() ? root : -root, period);
  const x = exact.scale(scaled(source, n, e - digits + 1), inHalves ? -1 : 0);
  return [exact.mul(x, x)];
};

const rootNearThreshold: Recipe = (random, { operands: [source], result }) => {
  const e = exponentIn(random, source) >> 1;
  const digits = Math.max(result.digitsAt(e), 1);
  const { value } = thresholdAt(random, result, e, random.bool() ? digits : random.int(1, (digits >> 1) + 1));
  return [exact.mul(value, value)];
};

const shapedRadicand: Recipe = (random, { operands: [source] }) => [
  valueAt(random, source, exponentIn(random, source)),
];

export const PRODUCTS: readonly Recipe[] = [productAtThreshold, productNearThreshold, shapedProduct];

export const QUOTIENTS: readonly Recipe[] = [
  quotientAtThreshold,
  quotientNearThreshold,
  exactQuotient,
  shapedQuotient,
];

export const ROOTS: readonly Recipe[] = [rootAtThreshold, rootNearThreshold, shapedRadicand];
