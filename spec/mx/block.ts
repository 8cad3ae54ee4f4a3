// A block: elements that share one scale. Lane i denotes the scale times element i.
import * as ieee from "../core/arithmetic.ts";
import { type Context, contextOf } from "../core/context.ts";
import type { Format } from "../core/format.ts";
import { type Finite, finite, infinity, isZero, quietNaN, type Value } from "../core/value.ts";
import { abs, compare, div, type Exact, floorLog2, ONE, power, ZERO } from "../numerics/exact.ts";
import { E8M0 } from "./e8m0.ts";

export interface BlockLayout {
  readonly lanes: number;
  readonly element: Format;
  readonly scale: Format;
}

/** The codes of a block. Its word holds them in this order, from the high end. */
export interface Block {
  readonly scale: bigint;
  readonly elements: readonly bigint[];
}

/**
 * `usual`: for an E8M0 scale, the MX specification's 2^(floor(log2 max|v|) - emax), which may clamp the largest
 * lane; for any other, the scale nearest to max|v| / largest element. `up`: the least scale that clamps nothing.
 */
export type ScaleRule = "usual" | "up";

export function pack({ element }: BlockLayout, { scale, elements }: Block): bigint {
  return elements.reduce((word, code) => (word << BigInt(element.width)) | code, scale);
}

export function unpack({ lanes, element }: BlockLayout, word: bigint): Block {
  const after = (count: number): bigint => word >> BigInt(count * element.width);
  const elements = Array.from({ length: lanes }, (_, i) =>
    BigInt.asUintN(element.width, after(lanes - 1 - i)),
  );
  return { scale: after(lanes), elements };
}

function saturating(format: Format, value: Value, context: Context): bigint {
  return format.quantize(value, { ...context, saturate: "finite" }).word;
}

export function largestElement({ element }: BlockLayout): Finite {
  return element.decode(saturating(element, infinity(false), contextOf())) as Finite;
}

/** The scale's code for these values. It is NaN if any of them is not finite. */
export function selectScale(layout: BlockLayout, values: readonly Value[], rule: ScaleRule): bigint {
  const context = contextOf({ rounding: rule === "up" ? "rup" : "rne" });
  if (!values.every((x) => x.kind === "finite")) return saturating(layout.scale, quietNaN(), context);
  const most = values.map(abs).reduce((a: Exact, b) => (compare(a, b) < 0 ? b : a), ZERO);
  const top = largestElement(layout);
  const byExponents = rule === "usual" && layout.scale === E8M0 && most.num !== 0n;
  const wanted = byExponents ? power(2, floorLog2(most) - floorLog2(top)) : div(most, top);
  return saturating(layout.scale, finite(wanted), context);
}

/** Each value over the scale, rounded and clamped. Under a scale of zero or NaN the elements count for nothing, and are zeros. */
export function quantizeAt(
  layout: BlockLayout,
  values: readonly Value[],
  scale: bigint,
  context: Context,
): Block {
  const unit = layout.scale.decode(scale);
  const elements = values.map((x) => {
    const ratio = unit.kind === "finite" && !isZero(unit) ? ieee.div(x, unit, context).value : finite(ZERO);
    return saturating(layout.element, ratio, context);
  });
  return { scale, elements };
}

export function laneValue(layout: BlockLayout, block: Block, lane: number, context: Context): ieee.Unrounded {
  return ieee.mul(layout.scale.decode(block.scale), layout.element.decode(block.elements[lane]), context);
}

/** Both scales, and any further factors, times the sum of the elements' products. Nothing is rounded. */
export function exactDot(
  { scale, element }: BlockLayout,
  [a, b]: readonly Block[],
  factors: readonly Value[],
  context: Context,
): ieee.Unrounded {
  let flags = 0;
  const by = (operation: typeof ieee.add) => (x: Value, y: Value) => {
    const result = operation(x, y, context);
    flags |= result.flags;
    return result.value;
  };
  const products = a.elements.map((code, i) =>
    by(ieee.mul)(element.decode(code), element.decode(b.elements[i])),
  );
  const terms = [scale.decode(a.scale), scale.decode(b.scale), ...factors, products.reduce(by(ieee.add))];
  return { value: terms.reduce(by(ieee.mul), finite(ONE)), flags };
}
