// The short cut for sums in or next to the binade of the larger operand, in any wide backend.
import { bits, int } from "../../checker/domain.ts";
import type { Random } from "../../checker/random.ts";
import { incrementsOf, ODD } from "../../impl/integer/increments.ts";
import { type Target, targetOf } from "../../impl/wide/target.ts";
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { INEXACT } from "../../spec/core/flags.ts";
import type { Outcome } from "../../spec/core/format.ts";
import { pow2 } from "../../spec/numerics/integer.ts";
import { ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { above, below, bit, ending, jam } from "./definitions.ts";
import { hardNatural } from "./naturals.ts";
import type { Clause, Step } from "./step.ts";

/** A backend's short cut, which gives undefined for a sum that it leaves to the general path. */
export type NearAdder = (target: Target, negation: number, a: bigint, b: bigint) => Outcome | undefined;

/** a + b, or a - b if `negation` is 1, rounded by a table of increments for each sign. */
type Sum = Readonly<Record<"a" | "b", bigint> & Record<"negation" | "positive" | "negative", number>>;

function fieldOf({ fractionBits, exponentBits }: Descriptor, word: bigint): number {
  return Number(below(above(word, fractionBits), exponentBits));
}

function expected(layout: Descriptor, { a, b, negation, positive, negative }: Sum): Outcome | undefined {
  const { fractionBits, exponentBits, precision, signBit, width } = layout;
  const addend = negation === 1 ? b ^ signBit : b;
  const [upper, lower] = fieldOf(layout, a) >= fieldOf(layout, b) ? [a, addend] : [addend, a];
  const [field, lowerField] = [fieldOf(layout, upper), fieldOf(layout, lower)];
  if (lowerField === 0 || field >= 2 ** exponentBits - 2) return undefined;
  const isDifference = bit(upper ^ lower, width - 1) === 1n;
  if (isDifference && field === lowerField) return undefined;
  // Every longer gap gives the same sum in jammed eighths of a unit.
  const gap = Math.min(field - lowerField, precision + 3);
  const significand = below(lower, fractionBits) + pow2(fractionBits);
  const larger = 8n * (below(upper, fractionBits) + pow2(fractionBits));
  const eighths = larger + jam(8n * (isDifference ? -significand : significand), gap);
  if (eighths < pow2(precision + 1)) return undefined;
  const moved = eighths >= pow2(precision + 3) ? 1 : eighths < pow2(precision + 2) ? -1 : 0;
  const head = above(upper, fractionBits) + BigInt(moved);
  const floor = (head << BigInt(fractionBits)) | below(above(eighths, 3 + moved), fractionBits);
  const rest = ending(eighths, 3 + moved) % ODD;
  const table = upper >= signBit ? negative : positive;
  const increment = (table >> (ODD * Number(bit(floor, 0)) + rest)) & 1;
  return { word: increment === 1 ? floor + 1n : floor, flags: rest === 0 ? 0 : INEXACT };
}

function hardSum(random: Random, { fractionBits, exponentBits, precision }: Descriptor): Sum {
  const top = 2 ** exponentBits - 1;
  const word = (field: number): bigint =>
    (BigInt((random.int(0, 1) << exponentBits) | Math.max(field, 0)) << BigInt(fractionBits)) |
    hardNatural(random, fractionBits);
  const field = random.pick([2, top - 2, top - 1, random.int(0, top), random.int(0, top)]);
  const gap = random.pick([
    1,
    precision,
    precision + 1,
    precision + 2,
    random.int(0, 4),
    random.int(0, precision + 3),
    field,
  ]);
  const [a, b] = random.bool() ? [word(field), word(field - gap)] : [word(field - gap), word(field)];
  const [positive, negative] = [false, true].map((sign) => incrementsOf(random.pick(ROUNDINGS), sign));
  return { a, b, negation: random.int(0, 1), positive, negative };
}

/** `takes` says whether the backend has the short cut for a layout. */
export function nearSumStep(add: NearAdder, takes: (layout: Descriptor) => boolean = () => true): Step {
  const state: Step["state"] = ({ layout }): Clause<Sum> => {
    const target = targetOf(layout, DEFAULT_CONTEXT);
    const reach = layout.precision + 2;
    const table = int(0, 255);
    const moves =
      (binades: number) =>
      (sum: Sum): boolean => {
        const word = expected(layout, sum)?.word;
        const field = Math.max(fieldOf(layout, sum.a), fieldOf(layout, sum.b));
        return word !== undefined && fieldOf(layout, word) === field + binades;
      };
    return {
      statement:
        "A sum of normal numbers below the top two binades is its floor, incremented as the table says. The short " +
        "cut leaves only other operands, a difference in one binade, and one that loses two leading bits.",
      forall: {
        a: bits(layout.width),
        b: bits(layout.width),
        negation: int(0, 1),
        positive: table,
        negative: table,
      },
      holds: (sum) => {
        const got = add({ ...target, increments: [sum.positive, sum.negative] }, sum.negation, sum.a, sum.b);
        const wanted = takes(layout) ? expected(layout, sum) : undefined;
        if (got === undefined || wanted === undefined) return got === undefined && wanted === undefined;
        return got.word === wanted.word && got.flags === wanted.flags;
      },
      splits: [
        {
          on: ({ a, b }) => fieldOf(layout, a) - fieldOf(layout, b),
          cases: Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach),
        },
      ],
      aim: (random) => hardSum(random, layout),
      reaches: layout.exponentBits < 3 ? {} : { level: moves(0), carry: moves(1), borrow: moves(-1) },
    };
  };
  return { part: "near sum", state };
}
