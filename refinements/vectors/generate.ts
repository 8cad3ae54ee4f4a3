// Writes cases for other programs to check or to run. The spec computes every result.
import { seededRandom } from "../../checker/random.ts";
import type { Context } from "../../spec/core/context.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import { ones, pow2 } from "../../spec/numerics/integer.ts";
import { edgeCases, hardCases } from "../cases/index.ts";
import { operandBits } from "../operands.ts";
import { lineOf } from "./judge.ts";

/** How many cases each level has. A domain no larger than that is enumerated instead. */
const LEVEL_BITS = { 1: 16, 2: 22 };

/** Wider formats get fewer cases in proportion, so that a level takes about as long for each. */
const ORDINARY_WIDTH = 128;

const CHUNK_CHARACTERS = 2 ** 16;

interface GenerateOptions {
  readonly level: keyof typeof LEVEL_BITS;
  /** Replaces the level's number of cases. It may be infinite. */
  readonly count?: number;
  readonly seed: number;
  readonly operandsOnly: boolean;
}

function* everyCase(operation: Operation): Generator<bigint[]> {
  const bits = operandBits(operation);
  for (let all = 0n; all < pow2(bits); all++) {
    let below = bits;
    yield operation.operands.map(({ width }) => {
      below -= width;
      return (all >> BigInt(below)) & ones(width);
    });
  }
}

/** SoftFloat leaves the x87's non-canonical words undefined, so the leading bit is made to match the exponent. */
function canonical(format: Format, word: bigint): bigint {
  if (format.family !== "extended") return word;
  const leadingBit = pow2(63);
  const exponentIsZero = ((word >> 64n) & ones(15)) === 0n;
  return exponentIsZero ? word & ~leadingBit : word | leadingBit;
}

function* sampledCases(operation: Operation, seed: number, count: number): Generator<bigint[]> {
  // The fixed cases are combinations of special operands, of which a block's lanes have too many.
  const edges = operation.format.lanes === undefined ? edgeCases(operation) : [];
  const draw = hardCases(operation);
  const random = seededRandom(seed);
  // Fixed and drawn cases take turns, so that even a short run has both and depends on the seed.
  for (let i = 0; i < count; i++) {
    const words = i % 2 === 0 && i / 2 < edges.length ? edges[i / 2] : draw(random);
    yield words.map((word, k) => canonical(operation.operands[k], word));
  }
}

function casesOf(operation: Operation, { level, count, seed }: GenerateOptions): Iterable<bigint[]> {
  if (count === undefined && operandBits(operation) <= LEVEL_BITS[level]) return everyCase(operation);
  const width = Math.max(ORDINARY_WIDTH, operation.format.width, operation.result.width);
  return sampledCases(operation, seed, count ?? Math.ceil((2 ** LEVEL_BITS[level] * ORDINARY_WIDTH) / width));
}

/** The text of a vector file, in chunks of whole lines. The same options always give the same text. */
export function* generate(
  operation: Operation,
  context: Context,
  options: GenerateOptions,
): Generator<string> {
  let chunk = "";
  for (const words of casesOf(operation, options)) {
    const outcome = options.operandsOnly ? undefined : operation.apply(words, context);
    const claim = outcome && {
      word: outcome.word,
      flags: operation.result.hasFlags ? outcome.flags : undefined,
    };
    chunk += `${lineOf(operation, words, claim)}\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}
