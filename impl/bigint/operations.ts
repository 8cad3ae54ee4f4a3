// The six operations and conversion on bigints whose length depends on the precision alone.
import type { Outcome } from "../../spec/core/format.ts";
import { lowBits, toBig } from "../integer/big.ts";
import { NOT_FINITE } from "../wide/exponents.ts";
import type { OperationKind, Signature, Target } from "../wide/target.ts";
import { nearSummer } from "./near-sum.ts";
import { packer } from "./pack.ts";
import { rootEstimator } from "./root.ts";
import { product, sum, type Term, unpacker } from "./terms.ts";

/** The exact or jammed result, or undefined to decline. Operands are finite; those beyond the arity are ignored. */
export type TermOperation = (x: Term, y: Term, z: Term) => Term | undefined;

/** Bits of a quotient or root below its guard bit. Unless they are about zero, they serve as the sticky bit. */
export const EXTRA_BITS = 16;
export const EXTRA_MASK = (1 << EXTRA_BITS) - 1;

export function division(precision: number): TermOperation {
  const scale = precision + 1 + EXTRA_BITS;
  const shift = BigInt(scale);
  return (x, y) => {
    if (y.significand === 0n) return undefined;
    const numerator = x.significand << shift;
    const quotient = numerator / y.significand;
    const needsSticky = (lowBits(quotient) & EXTRA_MASK) === 0 && quotient * y.significand !== numerator;
    return {
      sign: x.sign ^ y.sign,
      significand: needsSticky ? quotient | 1n : quotient,
      exponent: x.exponent - scale - y.exponent,
      bound: scale + 1,
    };
  };
}

/** The jammed root, from an estimate less than 1 away from the true one. */
export function jammedRoot(radicand: bigint, estimate: bigint): bigint {
  const square = estimate * estimate;
  if (square === radicand) return estimate;
  return (square < radicand ? estimate : estimate - 1n) | 1n;
}

export function squareRoot(precision: number): TermOperation {
  const bound = precision + 1 + EXTRA_BITS;
  const estimate = rootEstimator(bound);
  const fullScale = 2 * bound - precision;
  return (x) => {
    if (x.significand === 0n) return x;
    if (x.sign === 1) return undefined;
    const scale = fullScale - ((x.exponent - fullScale) & 1);
    const radicand = x.significand << toBig(scale);
    const root = estimate(radicand);
    const significand = (lowBits(root) & EXTRA_MASK) === 0 ? jammedRoot(radicand, root) : root;
    return { sign: 0, significand, exponent: (x.exponent - scale) >> 1, bound };
  };
}

export function negated({ sign, significand, exponent, bound }: Term): Term {
  return { sign: sign ^ 1, significand, exponent, bound };
}

/** Operands' significands are zero or have exactly `precision` bits. */
export function termOperation(kind: OperationKind, precision: number, cancelledSign: number): TermOperation {
  switch (kind) {
    case "add":
      return (x, y) => sum(x, y, cancelledSign);
    case "sub":
      return (x, y) => sum(x, negated(y), cancelledSign);
    case "mul":
      return product;
    case "fma":
      return (x, y, z) => sum(product(x, y), z, cancelledSign);
    case "div":
      return division(precision);
    case "sqrt":
      return squareRoot(precision);
    case "convert":
      return (x) => x;
  }
}

/** Gives undefined where an operand is an infinity or a NaN, a divisor is zero, or a radicand is negative. */
export function bigintOperation(
  signature: Signature,
  target: Target,
  flushes: boolean,
): (words: readonly bigint[]) => Outcome | undefined {
  const unpack = unpacker(signature.source, flushes);
  const operate = termOperation(signature.kind, signature.source.precision, target.cancelledSign);
  const pack = packer(target);
  const isSum = signature.kind === "add" || signature.kind === "sub";
  const nearSum = nearSummer(target, signature.kind === "sub" ? 1 : 0);
  return (words) => {
    const near = isSum ? nearSum(words[0], words[1]) : undefined;
    if (near !== undefined) return near;
    const x = unpack(words[0]);
    const y = words.length > 1 ? unpack(words[1]) : x;
    const z = words.length > 2 ? unpack(words[2]) : x;
    if (x.exponent === NOT_FINITE || y.exponent === NOT_FINITE || z.exponent === NOT_FINITE) return undefined;
    const result = operate(x, y, z);
    return result === undefined ? undefined : pack(result);
  };
}
