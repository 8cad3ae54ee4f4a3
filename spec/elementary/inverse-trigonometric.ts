// asin, acos, atan and atan2, in radians and in half-turns. Each finds an angle, which a unit then measures.
import { finite, isZero } from "../core/value.ts";
import * as exact from "../numerics/exact.ts";
import * as enclose from "./enclosures.ts";
import { add, around, div, image, mul, ONE, scale, sqrt, sub } from "./interval.ts";
import {
  type Enclosure,
  enclosed,
  nearIdentity,
  type Operand,
  type Result,
  signed,
  UNDEFINED,
} from "./real.ts";
import { pi } from "./series.ts";

export type Unit = "radians" | "half-turns";

/** An angle from 0 to pi: a whole number of twelfths of pi, or else an irrational number in either unit. */
type Angle = number | Enclosure;

const STRAIGHT = 12;
const RIGHT = 6;

function measured(angle: Angle, negative: boolean, unit: Unit): Result {
  if (typeof angle !== "number") {
    const inUnit: Enclosure =
      unit === "radians" ? angle : (precision) => div(angle(precision), pi(precision));
    return signed(negative, enclosed(inUnit));
  }
  const turns = exact.withSign(exact.rational(BigInt(angle), BigInt(STRAIGHT)), negative);
  if (angle === 0 || unit === "half-turns") return finite(turns);
  return enclosed((precision) => mul(around(turns, precision), pi(precision)));
}

/** The angles whose sines are rational, by twice the sine. */
const BY_DOUBLED_SINE = [0, 2, RIGHT];

function rationalArcsine(a: exact.Exact): number | undefined {
  const { whole, rest } = exact.parts(exact.scale(a, 1));
  return rest === 0n ? BY_DOUBLED_SINE[Number(whole)] : undefined;
}

export function asin(x: Operand, unit: Unit): Result {
  if (x.kind === "infinite" || exact.compare(exact.abs(x), exact.ONE) > 0) return UNDEFINED;
  const a = exact.abs(x);
  const byHalfAngle: Enclosure = (precision) => {
    const cosine = sqrt(around(exact.sub(exact.ONE, exact.mul(a, a)), precision));
    return scale(image(enclose.atan, div(around(a, precision), add(ONE, cosine))), 1);
  };
  return measured(rationalArcsine(a) ?? nearIdentity(a, "above", byHalfAngle), x.negative, unit);
}

export function acos(x: Operand, unit: Unit): Result {
  if (x.kind === "infinite" || exact.compare(exact.abs(x), exact.ONE) > 0) return UNDEFINED;
  const arcsine = rationalArcsine(exact.abs(x));
  if (arcsine !== undefined) return measured(x.negative ? RIGHT + arcsine : RIGHT - arcsine, false, unit);
  const squaredTangent = exact.div(exact.sub(exact.ONE, x), exact.add(exact.ONE, x));
  const byHalfAngle: Enclosure = (precision) =>
    scale(image(enclose.atan, sqrt(around(squaredTangent, precision))), 1);
  return measured(byHalfAngle, false, unit);
}

/** The angle of the point (|x|, |y|). */
function firstQuadrant(y: Operand, x: Operand): Angle {
  if (y.kind === "infinite") return x.kind === "infinite" ? RIGHT / 2 : RIGHT;
  if (x.kind === "infinite" || isZero(y)) return 0;
  if (isZero(x)) return RIGHT;
  const slope = exact.abs(exact.div(y, x));
  if (exact.equal(slope, exact.ONE)) return RIGHT / 2;
  return nearIdentity(slope, "below", (precision) => enclose.atan(slope, precision));
}

export function atan2(y: Operand, x: Operand, unit: Unit): Result {
  const angle = firstQuadrant(y, x);
  if (!x.negative) return measured(angle, y.negative, unit);
  const mirrored: Angle =
    typeof angle === "number" ? STRAIGHT - angle : (precision) => sub(pi(precision), angle(precision));
  return measured(mirrored, y.negative, unit);
}

export function atan(x: Operand, unit: Unit): Result {
  return atan2(x, finite(exact.ONE), unit);
}
