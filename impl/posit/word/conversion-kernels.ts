import type { Descriptor } from "../../../spec/binary/descriptor.ts";
import { type BinaryFormat, isBinary } from "../../../spec/binary/format.ts";
import type { Context } from "../../../spec/core/context.ts";
import { INEXACT } from "../../../spec/core/flags.ts";
import type { Format, Operation } from "../../../spec/core/format.ts";
import { ROUNDINGS } from "../../../spec/numerics/rounding.ts";
import { maxScale } from "../../../spec/posit/decode.ts";
import { GUARD, type Increments, incrementsOf, STICKY } from "../../integer/increments.ts";
import { specialize } from "../../specialize.ts";
import * as arithmetic from "./arithmetic.ts";
import * as codec from "./codec.ts";
import { aligned, NAR, unaligned } from "./codec.ts";
import * as convert from "./convert.ts";
import { fromBinary, resize, storeDouble, storeNarrow } from "./convert.ts";
import { type Batch, isWordPosit } from "./kernels.ts";

const SCOPE = { ...arithmetic, ...codec, ...convert, GUARD, STICKY, INEXACT };

function resizeBatch(from: number, to: number): Batch {
  return ([a], results, flags, count) => {
    for (let i = 0; i < count; i++) {
      results[i] = unaligned(to, resize(to, aligned(from, a[i])));
      flags[i] = 0;
    }
  };
}

function fromBinaryBatch(layout: Descriptor, width: number): Batch {
  const isDouble = layout.width > 32;
  return ([a], results, flags, count) => {
    for (let i = 0; i < count; i++) {
      const high = isDouble ? a[2 * i + 1] | 0 : aligned(layout.width, a[i]);
      results[i] = unaligned(width, fromBinary(width, layout, high, isDouble ? a[2 * i] | 0 : 0));
      flags[i] = 0;
    }
  };
}

/** `nan` is the top limb of the quiet NaN that NaR becomes. */
function toBinaryBatch(
  width: number,
  layout: Descriptor,
  nan: number,
  up: Increments,
  down: Increments,
): Batch {
  const limbs = layout.width > 32 ? 2 : 1;
  return ([a], results, flags, count) => {
    for (let i = 0; i < count; i++) {
      const x = aligned(width, a[i]);
      flags[i] = 0;
      if (x === 0 || x === NAR) {
        results[limbs * i] = 0;
        results[limbs * i + limbs - 1] = x === 0 ? 0 : nan;
      } else if (limbs === 2) storeDouble(layout, x, results, i);
      else flags[i] = storeNarrow(layout, x < 0 ? down : up, x, results, i);
    }
  };
}

function isIeee(format: Format): format is BinaryFormat {
  return isBinary(format) && format.layout.policy === "ieee";
}

/** Whether every nonzero posit is within the layout's normal range. */
function covers({ minExponent, exponentBits, bias }: Descriptor, posit: Format): boolean {
  return minExponent <= -maxScale(posit.width) && 2 ** exponentBits - 2 - bias >= maxScale(posit.width);
}

/** How to build the batch call for a conversion, or undefined if there is no word kernel for it. */
export function conversionBatch(
  { name, format, result }: Operation,
  context: Context,
): (() => Batch) | undefined {
  if (!name.startsWith("to-")) return undefined;
  if (isWordPosit(format) && isWordPosit(result)) {
    return () => specialize(resizeBatch, SCOPE)(format.width, result.width);
  }
  if (isIeee(format) && isWordPosit(result) && !context.flushInputs) {
    const fits = format.width <= 32 || (format.width === 64 && covers(format.layout, result));
    return fits ? () => specialize(fromBinaryBatch, SCOPE)(format.layout, result.width) : undefined;
  }
  if (!isWordPosit(format) || !isIeee(result) || !covers(result.layout, format)) return undefined;
  const { layout } = result;
  const rounding = ROUNDINGS.find((known) => known === context.rounding);
  const fits = layout.width === 64 || (layout.width <= 32 && layout.fractionBits <= 28);
  if (!fits || rounding === undefined) return undefined;
  const nan = ((2 << layout.exponentBits) - 1) << ((layout.fractionBits - 1) & 31);
  const [up, down] = [incrementsOf(rounding, false), incrementsOf(rounding, true)];
  return () => specialize(toBinaryBatch, SCOPE)(format.width, layout, nan, up, down);
}
