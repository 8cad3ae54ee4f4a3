// Contracts for the steps of the bigint kernels. Products and quotients are the host's own.
import { big, bits, int } from "../../checker/domain.ts";
import { nearSummer } from "../../impl/bigint/near-sum.ts";
import { packer } from "../../impl/bigint/pack.ts";
import { rootEstimator } from "../../impl/bigint/root.ts";
import { SPARE_BITS, sum, unpacker } from "../../impl/bigint/terms.ts";
import { endingAt, lengthWithin } from "../../impl/integer/big.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import { bitLength, ones, pow2 } from "../../spec/numerics/integer.ts";
import { above, ending } from "./definitions.ts";
import { hardNatural } from "./naturals.ts";
import { nearSumStep } from "./near-sum.ts";
import { packingSteps, type Rounder } from "./packing.ts";
import type { Clause, Step } from "./step.ts";
import { unpackClause } from "./unpacking.ts";

const MAX_GAP = 2 ** 30;

function alignment({ layout }: BinaryFormat): Clause<{ a: bigint; b: bigint; gap: number; sign: number }> {
  const bound = layout.precision;
  const reach = bound + SPARE_BITS;
  return {
    statement:
      "The sum is exact, unless b lies wholly below three spare bits of a and leaves a sticky bit there.",
    forall: { a: big(pow2(bound - 1), ones(bound)), b: bits(bound), gap: int(0, MAX_GAP), sign: int(0, 1) },
    holds: ({ a, b, gap, sign }) => {
      const upper = { sign: 0, significand: a, exponent: gap, bound };
      const total = sum(upper, { sign, significand: b, exponent: 0, bound }, 0);
      const isCompressed = gap >= reach;
      const shift = isCompressed ? SPARE_BITS : Math.min(gap, reach);
      const lower = isCompressed && b !== 0n ? 1n : b;
      const aligned = a << BigInt(shift);
      const isNegative = sign === 1 && aligned < lower;
      const difference = aligned > lower ? aligned - lower : lower - aligned;
      const isRight =
        total.sign === Number(isNegative) &&
        total.significand === (sign === 0 ? aligned + lower : difference);
      const isBounded = total.bound <= bound + reach && above(total.significand, total.bound) === 0n;
      return isRight && isBounded && total.exponent === gap - shift;
    },
    splits: [
      { on: ({ gap }) => gap, cases: Array.from({ length: reach }, (_, gap) => gap) },
      { on: ({ sign }) => sign, cases: [0, 1] },
    ],
    aim: (random) => ({
      a: hardNatural(random, bound) | pow2(bound - 1),
      b: hardNatural(random, bound),
      gap: random.pick([0, 1, reach - 1, reach, random.int(0, reach), random.int(0, MAX_GAP)]),
      sign: random.int(0, 1),
    }),
    reaches: {
      compressed: ({ gap }) => gap >= reach,
      cancelling: ({ a, b, gap, sign }) => gap === 0 && sign === 1 && b > a,
    },
  };
}

function newtonRoot({ layout }: BinaryFormat): Clause<{ length: number; low: bigint }> {
  const longest = layout.precision + 32;
  return {
    statement: "The estimate of a root is less than 1 away from it.",
    forall: { length: int(1, longest), low: bits(2 * longest) },
    given: ({ length, low }) => low < 3n << BigInt(2 * length - 2),
    holds: ({ length, low }) => {
      const n = pow2(2 * length - 2) + low;
      const estimate = rootEstimator(length)(n);
      return (estimate - 1n) ** 2n < n && n < (estimate + 1n) ** 2n;
    },
    aim: (random) => {
      const length = random.int(1, longest);
      const root = hardNatural(random, length) | pow2(length - 1);
      const n = root * root + random.pick([0n, 2n * root, hardNatural(random, length)]);
      return { length, low: n - pow2(2 * length - 2) };
    },
  };
}

function leadingBit({ layout }: BinaryFormat): Clause<{ x: bigint }> {
  const bound = 2 * layout.precision;
  return {
    statement: "The length found is the least k with x < 2^k.",
    forall: { x: bits(bound) },
    holds: ({ x }) => lengthWithin(x, bound) === bitLength(x),
    aim: (random) => ({ x: hardNatural(random, random.int(0, bound)) }),
  };
}

function endingBits({ layout }: BinaryFormat): Clause<{ x: bigint; shift: number }> {
  const bound = 2 * layout.precision;
  return {
    statement: "The index into a table of increments is the parity, guard and sticky bits of x / 2^shift.",
    forall: { x: big(-pow2(bound), ones(bound)), shift: int(-layout.precision, bound + 2) },
    holds: ({ x, shift }) => endingAt(x, shift) === ending(x, shift),
    aim: (random) => ({
      x: random.pick([1n, -1n]) * hardNatural(random, Math.min(random.pick([32, bound]), bound)),
      shift: Math.min(random.int(-2, 40), bound + 2),
    }),
  };
}

function bigintRounder({ layout }: BinaryFormat): Rounder {
  const bound = 2 * layout.precision;
  return {
    size: bound,
    length: (value) => lengthWithin(value, bound),
    round: (value, shift, table) => {
      const end = endingAt(value, shift);
      return [((table >> end) & 1) === 0 ? above(value, shift) : above(value, shift) + 1n, end % 4 > 0];
    },
    pack: (target, sign, significand, exponent) => packer(target)({ sign, significand, exponent, bound }),
  };
}

export const BIGINT_STEPS: readonly Step[] = [
  {
    part: "unpack",
    state: ({ layout }) => {
      const [keeping, flushing] = [unpacker(layout, false), unpacker(layout, true)];
      return unpackClause(layout, (word, flushes) => (flushes ? flushing(word) : keeping(word)));
    },
  },
  { part: "align and add", state: alignment },
  nearSumStep((target, negation, a, b) => nearSummer(target, negation)(a, b)),
  { part: "newton root", state: newtonRoot, engine: "random" },
  { part: "leading bit", state: leadingBit },
  { part: "round", state: endingBits },
  ...packingSteps(bigintRounder),
];
