// A decimal datum keeps its quantum as well as its value: 1.5 and 1.50 are two members of one cohort.
import type { Infinite } from "../core/value.ts";

/** (-1)^negative * coefficient * 10^quantum. */
export interface DecimalNumber {
  readonly kind: "finite";
  readonly negative: boolean;
  readonly coefficient: bigint;
  readonly quantum: number;
}

export interface DecimalNaN {
  readonly kind: "nan";
  readonly negative: boolean;
  readonly signalling: boolean;
  readonly payload: bigint;
}

export type Datum = DecimalNumber | Infinite | DecimalNaN;

/** A result datum with the exceptions that producing it raised. */
export interface DatumOutcome {
  readonly datum: Datum;
  readonly flags: number;
}

/** Which datums exist. The exponents are those of a number's leading digit. */
export interface Range {
  readonly precision: number;
  readonly maxExponent: number;
  readonly minExponent: number;
  readonly leastQuantum: number;
  readonly mostQuantum: number;
  readonly payloadDigits: number;
}

/** With `clamp`, as in every interchange format, the largest numbers must use all their digits. */
export function rangeOf(precision: number, maxExponent: number, minExponent: number, clamp: boolean): Range {
  return {
    precision,
    maxExponent,
    minExponent,
    leastQuantum: minExponent - precision + 1,
    mostQuantum: clamp ? maxExponent - precision + 1 : maxExponent,
    payloadDigits: clamp ? precision - 1 : precision,
  };
}

export function decimal(negative: boolean, coefficient: bigint, quantum: number): DecimalNumber {
  return { kind: "finite", negative, coefficient, quantum };
}

/** 10^k. Requires k >= 0. */
export function pow10(k: number): bigint {
  return 10n ** BigInt(k);
}

/** Zero has one digit. */
export function digitCount(n: bigint): number {
  return n.toString().length;
}

/** The power of ten of the leading digit. */
export function leadingExponent({ coefficient, quantum }: DecimalNumber): number {
  return quantum + digitCount(coefficient) - 1;
}

/** The coefficient of x at a quantum that is no greater than its own. */
export function coefficientAt(x: DecimalNumber, quantum: number): bigint {
  return x.coefficient === 0n ? 0n : x.coefficient * pow10(x.quantum - quantum);
}

export function isZeroDatum(x: Datum): boolean {
  return x.kind === "finite" && x.coefficient === 0n;
}

export function sameDatum(x: Datum, y: Datum): boolean {
  if (x.negative !== y.negative) return false;
  if (x.kind === "finite")
    return y.kind === "finite" && x.coefficient === y.coefficient && x.quantum === y.quantum;
  if (x.kind === "nan") return y.kind === "nan" && x.signalling === y.signalling && x.payload === y.payload;
  return y.kind === "infinite";
}
