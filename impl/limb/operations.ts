// The six operations and conversion on limbs: unpack, compute exactly or with a sticky bit, and round once.
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import { add, bitLength, LIMB_BITS, type Limbs, zeroLimbs } from "../integer/limbs.ts";
import type { Divider, Methods, RootExtractor } from "../integer/longhand.ts";
import { multiplier } from "../integer/multiply.ts";
import { shiftRight } from "../integer/shift.ts";
import { NOT_FINITE, ZERO_EXPONENT } from "../wide/exponents.ts";
import type { Signature, Target } from "../wide/target.ts";
import { NOT_NEAR, nearSummer } from "./near-sum.ts";
import { type Packer, packer } from "./pack.ts";
import { summer } from "./sum.ts";
import { significandLimbs, signOf, type Unpacker, unpacker } from "./unpack.ts";

/** In place of flags: an operand is an infinity or a NaN, a divisor is zero, or a radicand is negative. */
export const DECLINED = -1;

/** Writes the result to `word` and returns its flags, or DECLINED. Operands beyond its arity are ignored. */
export type LimbOperation = (word: Limbs, a: Limbs, b: Limbs, c: Limbs) => number;

interface Setting {
  readonly layout: Descriptor;
  readonly unpack: Unpacker;
  readonly count: number;
  readonly pack: Packer;
  readonly target: Target;
}

export const NO_ADDEND = new Uint32Array(0);

/** Adds a and b, after inverting the sign of b if `negation` is 1. */
export function addition({ layout, unpack, count, pack, target }: Setting, negation: number): LimbOperation {
  const x = zeroLimbs(count);
  const y = zeroLimbs(count);
  const sum = summer(count, pack, target.cancelledSign);
  const nearSum = nearSummer(target, negation);
  return (word, a, b) => {
    const flags = nearSum(word, a, b);
    if (flags !== NOT_NEAR) return flags;
    const exponentX = unpack(x, a);
    const exponentY = unpack(y, b);
    if (exponentX === NOT_FINITE || exponentY === NOT_FINITE) return DECLINED;
    return sum(word, signOf(layout, a), x, exponentX, signOf(layout, b) ^ negation, y, exponentY);
  };
}

export function multiplication({ layout, unpack, count, pack }: Setting): LimbOperation {
  const x = zeroLimbs(count);
  const y = zeroLimbs(count);
  const product = zeroLimbs(2 * count);
  const multiplyAdd = multiplier(LIMB_BITS);
  return (word, a, b) => {
    const exponentX = unpack(x, a);
    const exponentY = unpack(y, b);
    if (exponentX === NOT_FINITE || exponentY === NOT_FINITE) return DECLINED;
    multiplyAdd(product, x, y, NO_ADDEND);
    return pack(word, signOf(layout, a) ^ signOf(layout, b), product, exponentX + exponentY);
  };
}

export function fusedMultiplyAdd({ layout, unpack, count, pack, target }: Setting): LimbOperation {
  const x = zeroLimbs(count);
  const y = zeroLimbs(count);
  const z = zeroLimbs(2 * count);
  const upperZ = z.subarray(count);
  const product = zeroLimbs(2 * count);
  const multiplyAdd = multiplier(LIMB_BITS);
  const sum = summer(2 * count, pack, target.cancelledSign);
  return (word, a, b, c) => {
    const exponentX = unpack(x, a);
    const exponentY = unpack(y, b);
    const exponentZ = unpack(upperZ, c);
    if (exponentX === NOT_FINITE || exponentY === NOT_FINITE || exponentZ === NOT_FINITE) return DECLINED;
    multiplyAdd(product, x, y, NO_ADDEND);
    let exponent = exponentX + exponentY;
    if (product[product.length - 1] >>> 31 === 0) {
      add(product, product, product);
      exponent--;
    }
    const sign = signOf(layout, a) ^ signOf(layout, b);
    return sum(word, sign, product, exponent, signOf(layout, c), z, exponentZ - LIMB_BITS * count);
  };
}

export function division({ layout, unpack, count, pack }: Setting, divide: Divider): LimbOperation {
  const x = zeroLimbs(count);
  const y = zeroLimbs(count);
  const numerator = zeroLimbs(2 * count);
  const upper = numerator.subarray(count);
  const quotient = zeroLimbs(count);
  const remainder = zeroLimbs(count);
  // x / y lies between 1/2 and 2, so the quotient fills its limbs but for one bit at most.
  const scale = LIMB_BITS * count - 1;
  return (word, a, b) => {
    const exponentX = unpack(x, a);
    const exponentY = unpack(y, b);
    if (exponentX === NOT_FINITE || exponentY === NOT_FINITE || exponentY === ZERO_EXPONENT) return DECLINED;
    shiftRight(upper, x, 1);
    divide(numerator, y, quotient, remainder);
    if (bitLength(remainder) !== 0) quotient[0] |= 1;
    return pack(word, signOf(layout, a) ^ signOf(layout, b), quotient, exponentX - scale - exponentY);
  };
}

export function squareRoot({ layout, unpack, count, pack }: Setting, extract: RootExtractor): LimbOperation {
  const x = zeroLimbs(count);
  const radicand = zeroLimbs(2 * count);
  const upper = radicand.subarray(count);
  const root = zeroLimbs(count);
  const remainder = zeroLimbs(count + 1);
  return (word, a) => {
    const exponent = unpack(x, a);
    const sign = signOf(layout, a);
    if (exponent === ZERO_EXPONENT) return pack(word, sign, x, 0);
    if (exponent === NOT_FINITE || sign === 1) return DECLINED;
    const scale = LIMB_BITS * count - (exponent & 1);
    shiftRight(upper, x, exponent & 1);
    extract(radicand, root, remainder);
    if (bitLength(remainder) !== 0) root[0] |= 1;
    return pack(word, 0, root, (exponent - scale) >> 1);
  };
}

export function conversion({ layout, unpack, count, pack }: Setting): LimbOperation {
  const x = zeroLimbs(count);
  return (word, a) => {
    const exponent = unpack(x, a);
    return exponent === NOT_FINITE ? DECLINED : pack(word, signOf(layout, a), x, exponent);
  };
}

/** The operation of a signature whose layouts have IEEE conventions. */
export function limbOperation(
  signature: Signature,
  target: Target,
  flushes: boolean,
  methods: Methods,
): LimbOperation {
  const count = significandLimbs(signature.source);
  const setting: Setting = {
    layout: signature.source,
    unpack: unpacker(signature.source, flushes),
    count,
    pack: packer(target),
    target,
  };
  switch (signature.kind) {
    case "add":
      return addition(setting, 0);
    case "sub":
      return addition(setting, 1);
    case "mul":
      return multiplication(setting);
    case "fma":
      return fusedMultiplyAdd(setting);
    case "div":
      return division(setting, methods.divider(count));
    case "sqrt":
      return squareRoot(setting, methods.rootExtractor(count));
    case "convert":
      return conversion(setting);
  }
}
