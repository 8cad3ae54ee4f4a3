// The six operations on values, before any rounding: exact results with IEEE 754's special cases.
import * as exact from "../numerics/exact.ts";
import type { Context } from "./context.ts";
import { DIVIDE_BY_ZERO, INVALID } from "./flags.ts";
import { chooseNaN, defaultNaN, quieted } from "./nan.ts";
import { finite, infinity, isSignalling, isZero, type Value } from "./value.ts";

/** An exact result, with the exceptions that arise before rounding. */
export interface Unrounded {
  readonly value: Value;
  readonly flags: number;
}

function valid(value: Value): Unrounded {
  return { value, flags: 0 };
}

export function invalid(context: Context): Unrounded {
  return { value: defaultNaN(context), flags: INVALID };
}

/** The result when x or y is a NaN. */
export function propagate(x: Value, y: Value, context: Context): Unrounded {
  return {
    value: quieted(chooseNaN(x, y, context)),
    flags: isSignalling(x) || isSignalling(y) ? INVALID : 0,
  };
}

export function add(x: Value, y: Value, context: Context): Unrounded {
  if (x.kind === "nan" || y.kind === "nan") return propagate(x, y, context);
  if (x.kind === "infinite")
    return y.kind === "infinite" && x.negative !== y.negative ? invalid(context) : valid(x);
  if (y.kind === "infinite") return valid(y);
  const sum = exact.add(x, y);
  const zeroIsNegative = x.negative === y.negative ? x.negative : context.rounding === "rdn";
  return valid(finite(exact.withSign(sum, sum.num === 0n ? zeroIsNegative : sum.negative)));
}

export function sub(x: Value, y: Value, context: Context): Unrounded {
  if (y.kind === "nan") return propagate(x, y, context);
  return add(x, y.kind === "finite" ? finite(exact.negate(y)) : infinity(!y.negative), context);
}

export function mul(x: Value, y: Value, context: Context): Unrounded {
  if (x.kind === "nan" || y.kind === "nan") return propagate(x, y, context);
  if (x.kind === "finite" && y.kind === "finite") return valid(finite(exact.mul(x, y)));
  return isZero(x) || isZero(y) ? invalid(context) : valid(infinity(x.negative !== y.negative));
}

export function div(x: Value, y: Value, context: Context): Unrounded {
  if (x.kind === "nan" || y.kind === "nan") return propagate(x, y, context);
  const negative = x.negative !== y.negative;
  if (x.kind === "infinite") return y.kind === "infinite" ? invalid(context) : valid(infinity(negative));
  if (y.kind === "infinite") return valid(finite(exact.dyadic(negative, 0n, 0)));
  if (y.num !== 0n) return valid(finite(exact.div(x, y)));
  return x.num === 0n ? invalid(context) : { value: infinity(negative), flags: DIVIDE_BY_ZERO };
}

/** The root, or a stand-in that rounds like it wherever thresholds have at most `precision` bits. */
export function sqrt(x: Value, precision: number, context: Context): Unrounded {
  if (x.kind === "nan") return propagate(x, x, context);
  if (isZero(x)) return valid(x);
  if (x.negative) return invalid(context);
  return valid(x.kind === "infinite" ? x : finite(exact.sqrtStandIn(x, precision)));
}

/** x * y + z. IEEE 754 leaves open whether 0 * infinity + quiet NaN is invalid; here it is. */
export function fma(x: Value, y: Value, z: Value, context: Context): Unrounded {
  const product = mul(x, y, context);
  const sum = add(product.value, z, context);
  return { value: sum.value, flags: product.flags | sum.flags };
}

/** A value on its way to another format. */
export function convert(x: Value, context: Context): Unrounded {
  return x.kind === "nan" ? propagate(x, x, context) : valid(x);
}

/** The sign of x - y, or undefined if they are unordered. */
export function order(x: Value, y: Value): exact.Order | undefined {
  if (x.kind === "nan" || y.kind === "nan") return undefined;
  if (x.kind === "finite" && y.kind === "finite") return exact.compare(x, y);
  if (x.kind === y.kind && x.negative === y.negative) return 0;
  return (x.kind === "infinite" ? x.negative : !y.negative) ? -1 : 1;
}
