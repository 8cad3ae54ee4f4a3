import { isBinary } from "../../spec/binary/format.ts";
import type { Context } from "../../spec/core/context.ts";
import { ARITHMETIC, type Format, type Operation } from "../../spec/core/format.ts";
import { formatNamed } from "../../spec/formats.ts";
import { ROUNDINGS } from "../../spec/numerics/rounding.ts";
import type { P3109Layout } from "../../spec/p3109/descriptor.ts";
import { isP3109, type P3109Format } from "../../spec/p3109/format.ts";
import { variantOf } from "../../spec/p3109/variants.ts";
import type { Backend } from "../backend.ts";
import { scalarFromBatch } from "../batch.ts";
import { specialize } from "../specialize.ts";
import * as kernel from "./kernel.ts";

const MAX_WORD_WIDTH = 32;
const MAX_PRECISION = 24;
const DOUBLE_PRECISION = 53;

function p3109Source({
  signBit,
  precision,
  leastQuantum,
  maxFinite,
  extended,
  nan,
}: P3109Layout): kernel.Source {
  return {
    signBit: Number(signBit),
    trailingBits: precision - 1,
    leastQuantum,
    maxFinite: Number(maxFinite),
    infinity: extended ? Number(maxFinite) + 1 : -1,
    nan: Number(nan),
  };
}

/** Undefined for a format that the kernel cannot read. */
function sourceOf(format: Format): kernel.Source | undefined {
  if (!(isP3109(format) || isBinary(format))) return undefined;
  if (format.width > MAX_WORD_WIDTH || format.layout.precision > MAX_PRECISION) return undefined;
  if (isP3109(format)) return p3109Source(format.layout);
  const { signBit, fractionBits, leastQuantum, maxFinite, policy } = format.layout;
  return {
    signBit: Number(signBit),
    trailingBits: fractionBits,
    leastQuantum,
    maxFinite: Number(maxFinite),
    infinity: policy === "ieee" ? Number(maxFinite) + 1 : -1,
    nan: policy === "fnuz" ? Number(signBit) : -1,
  };
}

/** The high limb of a binary64 word has this layout. */
const HIGH_LIMB = "e11m20-ieee";

function isFromDouble(operation: Operation): boolean {
  return operation.format.name === "binary64" && variantOf(operation).base === "to";
}

function targetOf({ layout }: P3109Format, { rounding, saturate }: Context): kernel.Target {
  const source = p3109Source(layout);
  const escapes = (sign: number, exists: boolean, inward: boolean): kernel.Escapes => {
    const extreme = exists ? sign + source.maxFinite : 0;
    const hasInfinity = exists && layout.extended;
    const unbounded = hasInfinity ? extreme + 1 : source.nan;
    const keepsInfinity = saturate === "none" || (saturate === "propagate" && hasInfinity);
    return {
      overflow: inward || saturate !== "none" ? extreme : unbounded,
      infinite: keepsInfinity ? unbounded : extreme,
    };
  };
  return {
    ...source,
    positive: escapes(0, true, rounding === "rtz" || rounding === "rdn"),
    negative: escapes(source.signBit, layout.signed, rounding === "rtz" || rounding === "rup"),
  };
}

/** Whether the kernel's intermediate result lies on the same side as the exact one of every threshold of that many bits. */
function fits(base: string, thresholdBits: number, sources: readonly kernel.Source[]): boolean {
  // An inexact quotient is at least a unit of (threshold * divisor) away from a threshold, and a root of its square.
  if (base === "div") return thresholdBits + sources[1].trailingBits + 1 < DOUBLE_PRECISION;
  if (base === "sqrt") return 2 * thresholdBits + 2 <= DOUBLE_PRECISION;
  // A sum with a jammed bit keeps LEADING_BIT bits or more, and its thresholds must be even.
  return base === "to" || base === "mul" || thresholdBits < kernel.LEADING_BIT;
}

/** Undefined for an operation that the kernel does not cover. */
function planOf(operation: Operation, context: Context): kernel.Plan | undefined {
  const { operands, result } = operation;
  if (!isP3109(result) || sourceOf(result) === undefined) return undefined;
  const { base, randomBits: operandBits } = variantOf(operation);
  const { rounding, random } = context;
  const randomBits = operandBits || (random?.bits ?? 0);
  const formats = operandBits > 0 ? operands.slice(0, -1) : operands;
  const sources = formats.flatMap(
    (format) => sourceOf(isFromDouble(operation) ? formatNamed(HIGH_LIMB) : format) ?? [],
  );
  const isDeterministic = ROUNDINGS.some((known) => known === rounding);
  const isCovered =
    (base === "to" || ARITHMETIC.some((known) => known === base)) &&
    sources.length === formats.length &&
    !(context.flushInputs && formats.some(isBinary)) &&
    result.roundings.includes(rounding) &&
    (isDeterministic || operandBits > 0 || random !== undefined) &&
    randomBits <= MAX_WORD_WIDTH &&
    fits(base, result.layout.precision + 1 + randomBits, sources);
  if (!isCovered) return undefined;
  const fixed = operandBits > 0 ? -1 : Number(random?.value ?? 0n);
  return { base, sources, target: targetOf(result, context), rounding, randomBits, random: fixed };
}

export const p3109Word: Backend = {
  name: "word",
  summary: "Kernels on machine words for P3109 formats up to 32 bits and 24 bits of precision.",
  checkedOn: {
    quick: ["binary4p2sf", "binary4p1ue", "binary16p11se"],
    full: ["binary8p4se", "binary8p3se", "binary6p1uf", "binary12p7se", "binary16p1ue", "binary32p24sf"],
  },
  supports: (operation, context) => planOf(operation, context) !== undefined,
  kernel(operation, context) {
    const factory = isFromDouble(operation) ? kernel.makeBatchFromDouble : kernel.makeBatch;
    const batch = specialize(factory, kernel)(planOf(operation, context) as kernel.Plan);
    return { batch, apply: scalarFromBatch(operation, batch), declined: () => 0 };
  },
  cost: () => ({ setupNs: 2_000_000, operationNs: 25, bytes: 20_000 }),
};
