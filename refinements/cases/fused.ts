// Hard cases for a * b + c: those that tell one rounding from two, however wide the format in between.
import * as exact from "../../spec/numerics/exact.ts";
import { small } from "./digits.ts";
import {
  alignmentGap,
  beside,
  eitherSign,
  exponentIn,
  operandAt,
  type Recipe,
  resultExponent,
  scaled,
  threshold,
} from "./points.ts";
import { factorsAt, factorsAtThreshold, factorsOf } from "./products.ts";

/** The addend is next to a threshold, and the product is the missing half ulp but for its last digits. */
const productBreaksTie: Recipe = (random, scene) => {
  const { result } = scene;
  const aim = threshold(random, result);
  const sum = eitherSign(random, result, aim.value);
  const ulps = eitherSign(
    random,
    result,
    scaled(result, BigInt(random.pick([1, 1, 1, 2, 3, 4])), aim.quantum),
  );
  const addend = scene.operands[2].round(exact.add(sum, exact.scale(ulps, -1)));
  return [...factorsOf(random, scene, exact.sub(sum, addend), aim.quantum - 1), addend];
};

/** The product is on a threshold or nearly, and the addend is a sticky digit any distance below. */
const addendBreaksTie: Recipe = (random, scene) => {
  const { result } = scene;
  const e = resultExponent(random, result);
  const below = e - result.digitsAt(e) - alignmentGap(random, result.precision);
  return [...factorsAtThreshold(random, scene, e), operandAt(random, scene.operands[2], below)];
};

/** The addend makes up what a product lacks to a threshold, so its digits meet the product's low half. */
const sumAtThreshold: Recipe = (random, scene) => {
  const { result } = scene;
  const aim = threshold(random, result);
  const sum = eitherSign(random, result, beside(random, result, aim, result.precision));
  const isClose = random.bool();
  const e = isClose ? aim.exponent : aim.exponent + random.int(-3, 3);
  const [x, y] = isClose ? factorsOf(random, scene, sum, e) : factorsAt(random, scene, e);
  return [x, y, exact.sub(sum, exact.mul(x, y))];
};

/** The addend removes the product's leading digits, which leaves those that an unfused product has lost. */
const cancellation: Recipe = (random, scene) => {
  const { result } = scene;
  const e = resultExponent(random, result);
  const [x, y] = random.int(0, 2) > 0 ? factorsAt(random, scene, e) : factorsAtThreshold(random, scene, e);
  const digits = result.digitsAt(e);
  const left = random.bool() ? exact.ZERO : scaled(result, small(random, result.radix, digits), e - digits);
  return [x, y, exact.sub(eitherSign(random, result, left), exact.mul(x, y))];
};

/** The product may be far above or below the addend, and outside the range. */
const aligned: Recipe = (random, scene) => {
  const e = exponentIn(random, scene.operands[2]);
  const gap = alignmentGap(random, scene.result.precision);
  return [
    ...factorsAt(random, scene, random.bool() ? e + gap : e - gap),
    operandAt(random, scene.operands[2], e),
  ];
};

export const FUSED: readonly Recipe[] = [
  productBreaksTie,
  addendBreaksTie,
  sumAtThreshold,
  cancellation,
  aligned,
];
