// sin, cos and tan, of radians and of half-turns. In radians they are irrational at every rational but zero. In
// half-turns the only rational values are 0, 1/2 and 1 in magnitude (Niven's theorem).
import { finite } from "../core/value.ts";
import * as exact from "../numerics/exact.ts";
import { roundMagnitude } from "../numerics/rounding.ts";
import * as enclose from "./enclosures.ts";
import {
  around,
  div,
  type Interval,
  integer,
  isAccurate,
  mul,
  nearestInteger,
  negate,
  scale,
  sub,
  trimmed,
} from "./interval.ts";
import {
  type Enclosure,
  enclosed,
  nearIdentity,
  type Operand,
  pole,
  type Result,
  signed,
  UNDEFINED,
} from "./real.ts";
import { pi } from "./series.ts";

/** The angle quarters * pi/2 + rest, with |rest| at most a little over pi/4. */
interface Angle {
  readonly quarters: bigint;
  readonly rest: Interval;
}

function sine({ quarters, rest }: Angle): Interval {
  const magnitude = (quarters & 1n) === 0n ? enclose.sin(rest) : enclose.cos(rest);
  return (quarters & 2n) === 0n ? magnitude : negate(magnitude);
}

function cosine({ quarters, rest }: Angle): Interval {
  return sine({ quarters: quarters + 1n, rest });
}

function tangent(angle: Angle): Interval {
  return div(sine(angle), cosine(angle));
}

/** Reduces x > 0 with as many bits of pi as its size and the cancellation call for. */
function radians(x: exact.Exact, precision: number): Angle {
  const log = exact.floorLog2(x);
  if (log < -1) return { quarters: 0n, rest: around(x, precision) };
  for (let extra = 32; ; extra *= 2) {
    const whole = around(x, log + precision + extra);
    const quarter = scale(pi(whole.precision), -1);
    const quarters = nearestInteger(div(whole, quarter));
    const rest = sub(whole, mul(integer(quarters), quarter));
    if (isAccurate(rest, precision)) return { quarters, rest: trimmed(rest, precision) };
  }
}

export function sin(x: Operand): Result {
  if (x.kind === "infinite") return UNDEFINED;
  if (x.num === 0n) return x;
  const a = exact.abs(x);
  return signed(x.negative, enclosed(nearIdentity(a, "below", (precision) => sine(radians(a, precision)))));
}

export function cos(x: Operand): Result {
  if (x.kind === "infinite") return UNDEFINED;
  return x.num === 0n ? finite(exact.ONE) : enclosed((precision) => cosine(radians(exact.abs(x), precision)));
}

export function tan(x: Operand): Result {
  if (x.kind === "infinite") return UNDEFINED;
  if (x.num === 0n) return x;
  const a = exact.abs(x);
  return signed(
    x.negative,
    enclosed(nearIdentity(a, "above", (precision) => tangent(radians(a, precision)))),
  );
}

/** |x| half-turns as quarters / 2 + rest, exactly, with |rest| <= 1/4. */
function halfTurns(x: exact.Exact): { quarters: bigint; rest: exact.Exact } {
  const quarters = roundMagnitude(exact.scale(x, 1), { rounding: "rne" }).whole;
  return { quarters, rest: exact.sub(exact.abs(x), exact.rational(quarters, 1n, -1)) };
}

function inRadians(f: (angle: Angle) => Interval, quarters: bigint, rest: exact.Exact): Enclosure {
  return (precision) => f({ quarters, rest: mul(around(rest, precision), pi(precision)) });
}

/** The sine of quarters / 2 + rest half-turns, negated if `negative`. A zero takes that sign alone. */
function sineOfHalfTurns(quarters: bigint, rest: exact.Exact, negative: boolean): Result {
  const isEven = (quarters & 1n) === 0n;
  const flips = negative !== ((quarters & 2n) !== 0n);
  if (rest.num === 0n)
    return finite(isEven ? exact.withSign(exact.ZERO, negative) : exact.withSign(exact.ONE, flips));
  if (isEven && exact.equal(exact.abs(rest), exact.rational(1n, 6n))) {
    return finite(exact.dyadic(flips !== rest.negative, 1n, -1));
  }
  return signed(negative, enclosed(inRadians(sine, quarters, rest)));
}

export function sinpi(x: Operand): Result {
  if (x.kind === "infinite") return UNDEFINED;
  const { quarters, rest } = halfTurns(x);
  return sineOfHalfTurns(quarters, rest, x.negative);
}

export function cospi(x: Operand): Result {
  if (x.kind === "infinite") return UNDEFINED;
  const { quarters, rest } = halfTurns(x);
  return sineOfHalfTurns(quarters + 1n, rest, false);
}

export function tanpi(x: Operand): Result {
  if (x.kind === "infinite") return UNDEFINED;
  const { quarters, rest } = halfTurns(x);
  const isOdd = (quarters & 1n) === 1n;
  if (rest.num === 0n) {
    // Zeros and poles are signed as sinpi / cospi is.
    const negative = x.negative !== ((quarters & 2n) !== 0n);
    return isOdd ? pole(negative) : finite(exact.withSign(exact.ZERO, negative));
  }
  // A tie between quarters goes to the even one, where the tangent has the sign of the rest.
  if (exact.equal(exact.abs(rest), exact.power(2, -2))) {
    return finite(exact.withSign(exact.ONE, x.negative !== rest.negative));
  }
  return signed(x.negative, enclosed(inRadians(tangent, quarters, rest)));
}
