import { UsageError } from "./errors.ts";
import type { Random } from "./random.ts";

/** The set that one quantified variable ranges over. Bounds are inclusive. */
export type AnyDomain =
  | { readonly kind: "int"; readonly lo: number; readonly hi: number }
  | { readonly kind: "big"; readonly lo: bigint; readonly hi: bigint }
  | { readonly kind: "float64" }
  | { readonly kind: "oneOf"; readonly values: readonly unknown[] }
  | { readonly kind: "sampled"; readonly description: string; readonly draw: (random: Random) => unknown };

/** A domain whose members have type `T`. `member` exists for the type checker alone. */
export type Domain<T> = AnyDomain & { readonly member?: T };

export type Domains<Inputs> = { readonly [Name in keyof Inputs]: Domain<Inputs[Name]> };

/** The integers from `lo` to `hi`, as numbers. */
export function int(lo: number, hi: number): Domain<number> {
  if (!Number.isSafeInteger(lo) || !Number.isSafeInteger(hi)) {
    throw new UsageError(`int(${lo}, ${hi}): bounds must be integers within 2^53. Use big() beyond that.`);
  }
  if (lo > hi) throw new UsageError(`int(${lo}, ${hi}) is empty: give the lower bound first.`);
  return { kind: "int", lo: lo + 0, hi: hi + 0 };
}

/** The integers from `lo` to `hi`, as bigints. */
export function big(lo: bigint, hi: bigint): Domain<bigint> {
  if (typeof lo !== "bigint" || typeof hi !== "bigint") {
    throw new UsageError(`big(${lo}, ${hi}): bounds must be bigints, such as 0n. Use int() for numbers.`);
  }
  if (lo > hi) throw new UsageError(`big(${lo}n, ${hi}n) is empty: give the lower bound first.`);
  return { kind: "big", lo, hi };
}

/** Every bit pattern of `width` bits, as bigints. */
export function bits(width: number): Domain<bigint> {
  return big(0n, (1n << BigInt(width)) - 1n);
}

/** Every JavaScript number: both zeros, subnormals, infinities and NaN included. */
export function float64(): Domain<number> {
  return { kind: "float64" };
}

/** The listed values. */
export function oneOf<const T>(values: readonly T[]): Domain<T> {
  if (values.length === 0) throw new UsageError("oneOf([]) is empty: list at least one value.");
  return { kind: "oneOf", values };
}

export function bool(): Domain<boolean> {
  return oneOf([false, true]);
}

/** A set that can only be sampled, such as long vectors. A claim over it is `tested` at best. */
export function sampled<T>(description: string, draw: (random: Random) => T): Domain<T> {
  return { kind: "sampled", description, draw };
}
