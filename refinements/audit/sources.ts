// Where an audit's cases come from. Each has a number, so that any stretch of them can be run anywhere.
import { seededRandom } from "../../checker/random.ts";
import type { Operation } from "../../spec/core/format.ts";
import { edgeCases, hardCases } from "../cases/index.ts";
import { type Batch, batchOf } from "./implementation.ts";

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
    const first = Math.floor(start / BLOCK);
    const blocks = Array.from({ length: Math.ceil((start + count) / BLOCK) - first }, (_, i) =>
      block(first + i),
    );
    return batchOf(operation, blocks.flat().slice(start % BLOCK, (start % BLOCK) + count));
  };
}

function fillColumn(column: Uint32Array, start: number, count: number, shift: number, mask: number): void {
  for (let i = 0; i < count; i++) column[i] = ((start + i) >>> shift) & mask;
}

/** Every input, the last operand changing fastest. Requires 32 bits or fewer in all. Each batch overwrites the last. */
export function enumeration({ operands }: Operation, capacity: number): Source {
  const columns = operands.map(() => new Uint32Array(capacity));
  return (start, count) => {
    let shift = 0;
    for (let k = operands.length - 1; k >= 0; shift += operands[k--].width) {
      fillColumn(columns[k], start | 0, count, shift, (-1 >>> (32 - operands[k].width)) | 0);
    }
    return { operands: columns, count };
  };
}
