// Blocks on which quantizers and dot products go wrong. Values are always finite, since the standards leave the rest open.
import type { Random } from "../../checker/random.ts";
import { contextOf } from "../../spec/core/context.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import { finite } from "../../spec/core/value.ts";
import { type Block, type BlockLayout, largestElement, pack, selectScale } from "../../spec/mx/block.ts";
import type { BlockFormat } from "../../spec/mx/format.ts";
import * as exact from "../../spec/numerics/exact.ts";

type Exact = exact.Exact;

const SATURATING = contextOf({ saturate: "finite" });
const TRIES = 8;

function nearest(format: Format, x: Exact): bigint {
  return format.quantize(finite(x), SATURATING).word;
}

function finiteOr(format: Format, word: bigint, otherwise: Exact): Exact {
  const value = format.decode(word);
  return value.kind === "finite" ? value : otherwise;
}

function anyFiniteWord(random: Random, format: Format): bigint {
  for (let i = 0; i < TRIES; i++) {
    const word = random.bool() ? random.bits(format.width) : random.runs(format.width);
    if (format.decode(word).kind === "finite") return word;
  }
  return nearest(format, exact.ONE);
}

/** A positive scale: usually near 1, where it is easy to read, and otherwise from anywhere in the range. */
function anyScale(random: Random, { scale }: BlockLayout): Exact {
  const plain = nearest(scale, exact.rational(BigInt(random.int(8, 15)), 1n, random.int(-7, 1)));
  const value = finiteOr(scale, random.bool() ? plain : anyFiniteWord(random, scale), exact.ONE);
  return value.num === 0n ? exact.ONE : exact.abs(value);
}

/** An element's value, the midpoint between it and the next, or a point between. */
function anyLane(random: Random, { element }: BlockLayout): Exact {
  const word = anyFiniteWord(random, element);
  const x = finiteOr(element, word, exact.ZERO);
  const gap = exact.sub(finiteOr(element, BigInt.asUintN(element.width, word + 1n), x), x);
  return exact.add(x, exact.mul(gap, exact.rational(random.pick([0n, 32n, 32n, random.bits(6)]), 1n, -6)));
}

/** A largest lane near where the scale changes: at a power of two, at the largest element, or between, where it is clamped. */
function anyPeak(random: Random, layout: BlockLayout): Exact {
  const top = largestElement(layout);
  const binade = exact.power(2, exact.floorLog2(top));
  const within = exact.mul(binade, exact.rational(64n + random.bits(6), 1n, -6));
  return exact.withSign(random.pick([binade, top, top, within]), random.bool());
}

/** The words of one block's values. Few lanes are in use half the time, which keeps counterexamples short. */
function anyValues(random: Random, layout: BlockLayout, single: Format, factor: Exact): bigint[] {
  const { lanes } = layout;
  const style = random.int(0, 15);
  if (style === 0) return Array.from({ length: lanes }, () => anyFiniteWord(random, single));
  const words = new Array<bigint>(lanes).fill(0n);
  if (style === 1)
    return words.with(random.int(0, lanes - 1), random.pick([0n, anyFiniteWord(random, single)]));
  const unit = exact.mul(anyScale(random, layout), factor);
  const put = (x: Exact): void => {
    const word = nearest(single, exact.mul(x, unit));
    const nudged = BigInt.asUintN(single.width, word + BigInt(random.pick([0, 0, -1, 1])));
    words[random.int(0, lanes - 1)] = single.decode(nudged).kind === "finite" ? nudged : word;
  };
  for (let count = random.bool() ? 1 : 2 * lanes; count > 0; count--) put(anyLane(random, layout));
  put(anyPeak(random, layout));
  return words;
}

/** Two blocks. Often pairs of their products cancel, so that the sum rests on small terms that a running sum would lose. */
function anyBlocks(random: Random, layout: BlockLayout): Block[] {
  const { lanes, element, scale } = layout;
  const [a, b] = [0, 1].map(() => Array.from({ length: lanes }, () => anyFiniteWord(random, element)));
  const cancelling = random.pick([0, (lanes - 1) >> 1, random.int(0, lanes >> 1)]);
  for (let i = 0; i < cancelling; i++) {
    a[lanes - 1 - i] = nearest(element, exact.negate(finiteOr(element, a[i], exact.ZERO)));
    b[lanes - 1 - i] = b[i];
  }
  return [a, b].map((elements) => ({ scale: nearest(scale, anyScale(random, layout)), elements }));
}

/** Draws the operands of one of a block format's operations. */
export function blockCases({ name, format, operands }: Operation): (random: Random) => bigint[] {
  const { layout } = format as BlockFormat;
  const last = operands[operands.length - 1];
  const anyFactor = (random: Random): bigint =>
    nearest(last, exact.rational(1n + random.runs(12), 1n, random.int(-20, 0)));
  return (random) => {
    if (name === "quantizeScaled") {
      const factor = anyFactor(random);
      return [...anyValues(random, layout, last, finiteOr(last, factor, exact.ONE)), factor];
    }
    if (name.startsWith("quantize")) {
      const words = anyValues(random, layout, operands[0], exact.ONE);
      if (name !== "quantizeAt") return words;
      const usual = finiteOr(last, selectScale(layout, words.map(operands[0].decode), "usual"), exact.ONE);
      return [...words, nearest(last, exact.scale(usual, random.pick([0, 0, 0, -1, 1, 3])))];
    }
    const [a, b] = anyBlocks(random, layout).map((block) => pack(layout, block));
    if (name === "dequantize") return [a, BigInt(random.int(0, layout.lanes - 1))];
    return [a, b, ...operands.slice(2).map(() => anyFactor(random))];
  };
}
