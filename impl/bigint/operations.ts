// The six operations and conversion on bigints whose length depends on the precision alone.
import type { Context } from "../../spec/core/context.ts";
import type { Outcome } from "../../spec/core/format.ts";
import { NOT_FINITE } from "../wide/exponents.ts";
import { type OperationKind, type Signature, targetOf } from "../wide/target.ts";
import { packer } from "./pack.ts";
import { rootExtractor } from "./root.ts";
import { product, sum, type Term, unpacker } from "./terms.ts";

/** The exact or jammed result, or undefined to decline. Operands are finite; those beyond the arity are ignored. */
export type TermOperation = (x: Term, y: Term, z: Term) => Term | undefined;

/** Bits of quotient below the guard bit. Unless they are all zero, the remainder cannot matter. */
const EXTRA_QUOTIENT_BITS = 16;

function division(precision: number): TermOperation {
  const scale = precision + 1 + EXTRA_QUOTIENT_BITS;
  const shift = BigInt(scale);
  const extraMask = (1n << BigInt(EXTRA_QUOTIENT_BITS)) - 1n;
  return (x, y) => {
    if (y.significand === 0n) return undefined;
    const numerator = x.significand << shift;
    const quotient = numerator / y.significand;
    const needsSticky = (quotient & extraMask) === 0n && quotient * y.significand !== numerator;
    return {
      sign: x.sign ^ y.sign,
      significand: needsSticky ? quotient | 1n : quotient,
      exponent: x.exponent - scale - y.exponent,
      bound: scale + 1,
    };
  };
}

function squareRoot(precision: number): TermOperation {
  const bound = precision + 2;
  const extract = rootExtractor(bound);
  const fullScale = 2 * bound - precision;
  return (x) => {
    if (x.significand === 0n) return x;
    if (x.sign === 1) return undefined;
    const scale = fullScale - ((x.exponent - fullScale) & 1);
    const { root, rest } = extract(x.significand << BigInt(scale));
    return {
      sign: 0,
      significand: rest === 0n ? root : root | 1n,
      exponent: (x.exponent - scale) >> 1,
      bound,
    };
  };
}

function negated({ sign, significand, exponent, bound }: Term): Term {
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
  context: Context,
): (words: readonly bigint[]) => Outcome | undefined {
  const target = targetOf(signature.result, context);
  const unpack = unpacker(signature.source, context.flushInputs);
  const operate = termOperation(signature.kind, signature.source.precision, target.cancelledSign);
  const pack = packer(target);
  return (words) => {
    const x = unpack(words[0]);
    const y = words.length > 1 ? unpack(words[1]) : x;
    const z = words.length > 2 ? unpack(words[2]) : x;
    if (x.exponent === NOT_FINITE || y.exponent === NOT_FINITE || z.exponent === NOT_FINITE) return undefined;
    const result = operate(x, y, z);
    return result === undefined ? undefined : pack(result);
  };
}
