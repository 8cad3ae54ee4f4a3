// The exact dot product of posits, in one quire that stays in its kernel's own form from the first product to the last.
import { narWord } from "../../spec/posit/decode.ts";
import type { PositFormat } from "../../spec/posit/format.ts";
import { limbCount, loadWord } from "../batch.ts";
import { shapeOf } from "./wide/codec.ts";
import { quireFunctions } from "./wide/quire.ts";
import { aligned } from "./word/codec.ts";
import { isWordPosit } from "./word/kernels.ts";
import { accumulate } from "./word/quire.ts";

function inLimbs({ width, quire }: PositFormat, a: Uint32Array, b: Uint32Array): bigint {
  const limbs = new Uint32Array(limbCount(quire));
  for (let i = 0; i < a.length; i++) accumulate(width, limbs, 0, aligned(width, a[i]), aligned(width, b[i]));
  return loadWord(limbs, 0, limbs.length);
}

/** The sum of the products of two arrays of one length, laid out as for a batch call, rounded once. */
export function fusedDot(format: PositFormat, a: Uint32Array, b: Uint32Array): bigint {
  const shape = shapeOf(format.width);
  const { qMulAdd, qToP } = quireFunctions(shape);
  if (isWordPosit(format)) {
    const quire = inLimbs(format, a, b);
    return quire === narWord(format.quire.width) ? shape.nar : qToP([quire]);
  }
  const size = limbCount(format);
  let quire = 0n;
  // An array holds fewer than 2^31 such words, so only a NaR operand can make the sum NaR.
  for (let i = 0; i * size < a.length; i++) {
    const pair = [loadWord(a, i, size), loadWord(b, i, size)];
    if (pair.includes(shape.nar)) return shape.nar;
    quire = qMulAdd([quire, ...pair]);
  }
  return qToP([quire]);
}
