import type { Exact } from "../numerics/exact.ts";

export interface Finite extends Exact {
  readonly kind: "finite";
  /** The power of ten that it was written with, where that is known: -2 for 1.50. Decimal formats keep it. */
  readonly quantum?: number;
}

export interface Infinite {
  readonly kind: "infinite";
  readonly negative: boolean;
}

/** A NaN, or a posit's NaR. The payload is a string of `payloadBits` bits, read from its high end. */
export interface NotANumber {
  readonly kind: "nan";
  readonly negative: boolean;
  readonly signalling: boolean;
  readonly payload: bigint;
  readonly payloadBits: number;
}

/** What a code denotes, in any format. */
export type Value = Finite | Infinite | NotANumber;

export function finite(x: Exact): Finite {
  return { kind: "finite", negative: x.negative, num: x.num, den: x.den, exponent: x.exponent };
}

export function infinity(negative: boolean): Infinite {
  return { kind: "infinite", negative };
}

export function quietNaN(negative = false): NotANumber {
  return { kind: "nan", negative, signalling: false, payload: 0n, payloadBits: 0 };
}

export function isZero(x: Value): boolean {
  return x.kind === "finite" && x.num === 0n;
}

export function isSignalling(x: Value): boolean {
  return x.kind === "nan" && x.signalling;
}
