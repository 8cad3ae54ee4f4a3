// The six operations and conversion on limbs: unpack, compute exactly or with a sticky bit, and round once.
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import { add, bitLength, LIMB_BITS, type Limbs, zeroLimbs } from "../integer/limbs.ts";
import type { Divider, Methods, RootExtractor } from "../integer/longhand.ts";
import { multiplier } from "../integer/multiply.ts";
import { shiftRight } from "../integer/shift.ts";
import { apart } from "../specialize.ts";
import { NOT_FINITE, ZERO_EXPONENT } from "../wide/exponents.ts";
import type { Signature, Target } from "../wide/target.ts";
import { NOT_NEAR, nearSummer } from "./near-sum.ts";
import { type Packer, packer } from "./pack.ts";
import { summer } from "./sum.ts";
import { significandLimbs, signOf, type Unpacker, unpacker } from "./unpack.ts";

/** In place of flags: an operand is an infinity or a NaN, a divisor is zero, or a radicand is negative. */
export const DECLINED = -1;

/** Where an operation reads its operands, as many as it has, and writes its result. */
export type Registers = Readonly<Record<"word" | "a" | "b" | "c", Limbs>>;

/** Writes the result to its `word` and returns the flags, or DECLINED. */
export type LimbOperation = () => number;

interface Setting extends Registers {
  readonly layout: Descriptor;
  readonly unpack: Unpacker;
  readonly count: number;
  readonly pack: Packer;
  readonly target: Target;
}

export const NO_ADDEND = new Uint32Array(0);

/** Rounds `value`, given its sign and exponent. */
export function rounderOf({ word, pack }: Setting, value: Limbs): (sign: number, exponent: number) => number {
  return apart((sign, exponent) => pack(word, sign, value, exponent));
}

/** Adds a and b, after inverting the sign of b if `negation` is 1. */
export function addition(setting: Setting, negation: number): LimbOperation {
  const { layout, unpack, count, pack, target, word, a, b } = setting;
  const x = zeroLimbs(count);
  const y = zeroLimbs(count);
  const sum = summer(count, pack, target.cancelledSign);
  const nearSum = nearSummer(target, negation);
  const farSum = apart(() => {
    const exponentX = unpack(x, a);
    const exponentY = unpack(y, b);
    if (exponentX === NOT_FINITE || exponentY === NOT_FINITE) return DECLINED;
    return sum(word, signOf(layout, a), x, exponentX, signOf(layout, b) ^ negation, y, exponentY);
  });
  return () => {
    const flags = nearSum(word, a, b);
    return flags === NOT_NEAR ? farSum() : flags;
  };
}

export function multiplication(setting: Setting): LimbOperation {
  const { layout, unpack, count, a, b } = setting;
  const x = zeroLimbs(count);
  const y = zeroLimbs(count);
  const product = zeroLimbs(2 * count);
  const multiplyAdd = multiplier(LIMB_BITS);
  const multiply = apart(() => multiplyAdd(product, x, y, NO_ADDEND));
  const round = rounderOf(setting, product);
  return () => {
    const exponentX = unpack(x, a);
    const exponentY = unpack(y, b);
    if (exponentX === NOT_FINITE || exponentY === NOT_FINITE) return DECLINED;
    multiply();
    return round(signOf(layout, a) ^ signOf(layout, b), exponentX + exponentY);
  };
}

export function fusedMultiplyAdd(setting: Setting): LimbOperation {
  const { layout, unpack, count, pack, target, word, a, b, c } = setting;
  const x = zeroLimbs(count);
  const y = zeroLimbs(count);
  const z = zeroLimbs(2 * count);
  const upperZ = z.subarray(count);
  const product = zeroLimbs(2 * count);
  const multiplyAdd = multiplier(LIMB_BITS);
  const sum = summer(2 * count, pack, target.cancelledSign);
  const multiply = apart(() => {
    multiplyAdd(product, x, y, NO_ADDEND);
    if (product[product.length - 1] >>> 31 === 1) return 0;
    add(product, product, product);
    return -1;
  });
  const addTo = apart((exponent, exponentZ) => {
    const sign = signOf(layout, a) ^ signOf(layout, b);
    return sum(word, sign, product, exponent, signOf(layout, c), z, exponentZ - LIMB_BITS * count);
  });
  return () => {
    const exponentX = unpack(x, a);
    const exponentY = unpack(y, b);
    const exponentZ = unpack(upperZ, c);
    if (exponentX === NOT_FINITE || exponentY === NOT_FINITE || exponentZ === NOT_FINITE) return DECLINED;
    return addTo(exponentX + exponentY + multiply(), exponentZ);
  };
}

export function division(setting: Setting, divide: Divider): LimbOperation {
  const { layout, unpack, count, a, b } = setting;
  const x = zeroLimbs(count);
  const y = zeroLimbs(count);
  const numerator = zeroLimbs(2 * count);
  const upper = numerator.subarray(count);
  const quotient = zeroLimbs(count);
  const remainder = zeroLimbs(count);
  // x / y lies between 1/2 and 2, so the quotient fills its limbs but for one bit at most.
  const scale = LIMB_BITS * count - 1;
  const halve = apart(() => shiftRight(upper, x, 1));
  const divideSignificands = apart(() => divide(numerator, y, quotient, remainder));
  const round = rounderOf(setting, quotient);
  return () => {
    const exponentX = unpack(x, a);
    const exponentY = unpack(y, b);
    if (exponentX === NOT_FINITE || exponentY === NOT_FINITE || exponentY === ZERO_EXPONENT) return DECLINED;
    halve();
    divideSignificands();
    if (bitLength(remainder) !== 0) quotient[0] |= 1;
    return round(signOf(layout, a) ^ signOf(layout, b), exponentX - scale - exponentY);
  };
}

export function squareRoot(setting: Setting, extract: RootExtractor): LimbOperation {
  const { layout, unpack, count, pack, word, a } = setting;
  const x = zeroLimbs(count);
  const radicand = zeroLimbs(2 * count);
  const upper = radicand.subarray(count);
  const root = zeroLimbs(count);
  const remainder = zeroLimbs(count + 1);
  const extractRoot = apart(() => extract(radicand, root, remainder));
  const round = rounderOf(setting, root);
  return () => {
    const exponent = unpack(x, a);
    const sign = signOf(layout, a);
    if (exponent === ZERO_EXPONENT) return pack(word, sign, x, 0);
    if (exponent === NOT_FINITE || sign === 1) return DECLINED;
    const scale = LIMB_BITS * count - (exponent & 1);
    shiftRight(upper, x, exponent & 1);
    extractRoot();
    if (bitLength(remainder) !== 0) root[0] |= 1;
    return round(0, (exponent - scale) >> 1);
  };
}

export function conversion({ layout, unpack, count, pack, word, a }: Setting): LimbOperation {
  const x = zeroLimbs(count);
  return () => {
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
  registers: Registers,
): LimbOperation {
  const count = significandLimbs(signature.source);
  const setting: Setting = {
    ...registers,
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
