// The operands that a benchmark times. They are rounded beforehand, and are the same on every run.
import { type Random, seededRandom } from "../../checker/random.ts";
import { contextOf } from "../../spec/core/context.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import { finite } from "../../spec/core/value.ts";
import { dyadic, type Exact, rational } from "../../spec/numerics/exact.ts";
import { hardCases } from "../cases/index.ts";

/** One list of operand words a case. */
export type Cases = readonly (readonly bigint[])[];

export const FIXTURE_COUNT = 16;

/** Varied magnitudes lie within this many binades of one, so that sums overlap and products stay in range. */
const BINADES = 6;

/** Too many for a branch predictor to learn, except where branches are the least of the cost. */
const VARIED_COUNT = { narrow: 4096, wide: 256 };
const NARROW_WIDTH = 128;

/** Families in which the codes between two values of one sign denote the values between them. */
const ORDERED_FAMILIES = ["binary", "posit", "p3109"];

const rounded = new Map<string, bigint>();

/** Remembered, since the spec rounds a wide posit by a long search. */
function nearest(format: Format, x: Exact): bigint {
  const key = [format.name, x.negative, x.num, x.den, x.exponent].join();
  const context = contextOf({ rounding: format.roundings[0], saturate: "finite" });
  const word = rounded.get(key) ?? format.quantize(finite(x), context).word;
  rounded.set(key, word);
  return word;
}

function variedWord(random: Random, format: Format, negative: boolean): bigint {
  const { width, family } = format;
  if (!ORDERED_FAMILIES.includes(family)) {
    const significand = random.bits(width) | (1n << BigInt(width));
    const x = dyadic(negative, significand, random.int(-BINADES, BINADES - 1) - width);
    return format.quantize(finite(x), contextOf({ rounding: format.roundings[0], saturate: "finite" })).word;
  }
  const [near, far] = [-BINADES, BINADES].map((exponent) => nearest(format, dyadic(negative, 1n, exponent)));
  const [first, last] = near < far ? [near, far] : [far, near];
  return first + (random.bits(width + 8) % (last - first + 1n));
}

function isOnBlocks({ format, operands }: Operation): boolean {
  return [format, ...operands].some(({ lanes }) => lanes !== undefined);
}

function hardSample(operation: Operation, count: number): Cases {
  const [random, draw] = [seededRandom(1), hardCases(operation)];
  return Array.from({ length: count }, () => draw(random));
}

/** Random signs, exponents and significands. Operands are positive where there is only one. */
export function variedCases(operation: Operation): Cases {
  const { operands, format } = operation;
  const count = format.width <= NARROW_WIDTH ? VARIED_COUNT.narrow : VARIED_COUNT.wide;
  if (isOnBlocks(operation)) return hardSample(operation, VARIED_COUNT.wide);
  const random = seededRandom(1);
  return Array.from({ length: count }, () =>
    operands.map((operand) => variedWord(random, operand, operands.length > 1 && random.bool())),
  );
}

/** The paper's r_s(i), from Appendix A.4. */
function fixture(s: number, i: number, negative: boolean): Exact {
  const num = ((i * s + s + 1) % 113) + 7;
  return rational(BigInt(negative ? -num : num), BigInt(((11 * i + s) % 29) + 32));
}

/** The paper's sixteen tuples. */
export function fixtureCases(operation: Operation): Cases {
  if (isOnBlocks(operation)) return hardSample(operation, FIXTURE_COUNT);
  const first = (i: number): Exact => fixture(37, i, i % 5 === 0);
  return Array.from({ length: FIXTURE_COUNT }, (_, i) => {
    const tuple =
      operation.name === "sqrt"
        ? [fixture(43, i, false)]
        : [first(i), fixture(61, i, i % 3 === 0), first(FIXTURE_COUNT - 1 - i)];
    return operation.operands.map((format, k) => nearest(format, tuple[k % tuple.length]));
  });
}
