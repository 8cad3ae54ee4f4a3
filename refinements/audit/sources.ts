// Where an audit's cases come from. Each has a number, so that any stretch of them can be run anywhere.
import { seededRandom } from "../../checker/random.ts";
import type { Operation } from "../../spec/core/format.ts";
import { edgeCases, hardCases } from "../cases/index.ts";
import { type Batch, emptyBatch, storeCase } from "./implementation.ts";

export type Source = (start: number, count: number) => Batch;

/** Samples are drawn in blocks, each from a seed of its own. */
const BLOCK = 256;
/** One sample in this many is uniform, for faults that lie where no hard case does. */
const UNIFORM_EVERY = 8;
/** Beyond this width, uniform exponents are so far apart that such cases are slow and all alike. */
const UNIFORM_WIDTH = 128;

/** The edge cases, then hard cases. */
export function samples(operation: Operation, seed: number): Source {
  const edges = edgeCases(operation);
  const draw = hardCases(operation);
  const mixesUniform = operation.format.width <= UNIFORM_WIDTH;
  const block = (number: number): bigint[][] => {
    const random = seededRandom((seed % 2 ** 32) + number * 2 ** 32);
    const drawn = (i: number): bigint[] =>
      mixesUniform && i % UNIFORM_EVERY === 0
        ? operation.operands.map(({ width }) => random.bits(width))
        : draw(random);
    return Array.from({ length: BLOCK }, (_, i) => edges[number * BLOCK + i] ?? drawn(i));
  };
  return (start, count) => {
    const batch = emptyBatch(operation, count);
    for (let from = start - (start % BLOCK); from < start + count; from += BLOCK) {
      for (const [i, words] of block(from / BLOCK).entries()) {
        const place = from + i - start;
        if (place >= 0 && place < count) storeCase(operation, batch, place, words);
      }
    }
    return batch;
  };
}

/** Bits `shift` and up of the numbers from `start`, as far as `mask` reaches. */
function fillColumn(column: Uint32Array, start: number, count: number, shift: number, mask: number): void {
  if (shift === 0) {
    for (let i = 0, word = start | 0; i < count; i++, word = (word + 1) | 0) column[i] = word & mask;
    return;
  }
  const run = 2 ** shift;
  for (let i = -(start % run); i < count; i += run)
    column.fill(((start + i) >>> shift) & mask, Math.max(i, 0), i + run);
}

/** Every input, the last operand changing fastest. Requires 32 bits or fewer in all. Each batch overwrites the last. */
export function enumeration(operation: Operation, capacity: number): Source {
  const { operands } = operation;
  const columns = emptyBatch(operation, capacity).operands;
  /** What each column holds. That of the last operand is usually the same from batch to batch. */
  const contents = operands.map(() => "");
  return (start, count) => {
    let shift = 0;
    for (let k = operands.length - 1; k >= 0; shift += operands[k--].width) {
      const { width } = operands[k];
      const content = `${count} from ${start % 2 ** (shift + width)}`;
      if (content !== contents[k]) fillColumn(columns[k], start, count, shift, (2 ** width - 1) | 0);
      contents[k] = content;
    }
    return { operands: columns, count };
  };
}
