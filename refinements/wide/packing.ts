// Rounding and packing in any wide backend. The solver takes it in steps: the table of increments is the
// spec's rule, and the fields are right around any rounded significand. Samples check the whole.
import { bits, bool, int, oneOf } from "../../checker/domain.ts";
import type { Random } from "../../checker/random.ts";
import { GUARD, incrementsOf, ODD, STICKY } from "../../impl/integer/increments.ts";
import { type Target, targetOf } from "../../impl/wide/target.ts";
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import { quantize } from "../../spec/binary/quantize.ts";
import { contextOf, DEFAULT_CONTEXT, TININESS_RULES } from "../../spec/core/context.ts";
import { INEXACT, OVERFLOW, UNDERFLOW } from "../../spec/core/flags.ts";
import type { Outcome } from "../../spec/core/format.ts";
import { finite } from "../../spec/core/value.ts";
import { dyadic } from "../../spec/numerics/exact.ts";
import { bitLength, ones, pow2 } from "../../spec/numerics/integer.ts";
import { ROUNDINGS, roundsAway } from "../../spec/numerics/rounding.ts";
import { above } from "./definitions.ts";
import { hardNatural } from "./naturals.ts";
import type { Clause, Step } from "./step.ts";

/** A backend's packer for values of up to `size` bits, and the two steps of it that have their own contracts. */
export interface Rounder {
  readonly size: number;
  readonly length: (value: bigint) => number;
  /** value / 2^shift as the table rounds it, and whether that is inexact. */
  readonly round: (value: bigint, shift: number, table: number) => [bigint, boolean];
  readonly pack: (target: Target, sign: number, value: bigint, exponent: number) => Outcome;
}

/** A number with a sign and a value whose leading bit weighs 2^log. */
type Unrounded = { readonly sign: number; readonly value: bigint; readonly log: number };

function topLog({ exponentBits, bias }: Descriptor): number {
  return 2 ** exponentBits - 2 - bias;
}

/** From where every value vanishes to where every one overflows. */
function unrounded(layout: Descriptor, size: number): Clause<Unrounded>["forall"] {
  return { sign: int(0, 1), value: bits(size), log: int(layout.leastQuantum - 3, topLog(layout) + 2) };
}

/** Near a tie, at either end of the range or just below the normal numbers. */
function hardUnrounded(random: Random, layout: Descriptor, size: number): Unrounded {
  const { precision, minExponent } = layout;
  const leading = random.pick([ones(precision + 1), hardNatural(random, precision + 1)]);
  const tied = (leading << BigInt(size - precision - 1)) | random.pick([0n, 1n]);
  const value = above(
    random.pick([tied, tied, hardNatural(random, size)]),
    random.pick([0, random.int(0, size)]),
  );
  const top = topLog(layout);
  const log = random.pick([minExponent - 1, minExponent - random.int(0, precision + 2), top, top + 1, 0]);
  return { sign: random.int(0, 1), value, log };
}

const roundingTable: Step = {
  part: "rounding table",
  engine: "exhaustive",
  state: (): Clause<{ rounding: (typeof ROUNDINGS)[number]; negative: boolean; end: number }> => ({
    statement: "Each mode's table increments exactly where the specification rounds away from zero.",
    forall: { rounding: oneOf(ROUNDINGS), negative: bool(), end: int(0, ODD | GUARD | STICKY) },
    holds: ({ rounding, negative, end }) => {
      const split = { whole: BigInt(end >> 2), rest: BigInt(end & 3), unit: 4n };
      return (
        ((incrementsOf(rounding, negative) >> end) & 1) ===
        Number(roundsAway({ rounding }, negative, split, end >= 4))
      );
    },
  }),
};

type Packing = Unrounded & {
  readonly table: number;
  readonly isTinyBefore: boolean;
  readonly flushes: boolean;
};

function fields({ layout }: BinaryFormat, { size, length, round, pack }: Rounder): Clause<Packing> {
  const { fractionBits, precision, minExponent, maxFinite, signBit, policy } = layout;
  const { overflowed } = targetOf(layout, DEFAULT_CONTEXT);
  const signed = (sign: number, magnitude: bigint): bigint =>
    sign === 0 || (magnitude === 0n && policy === "fnuz") ? magnitude : magnitude | signBit;

  function expected({ sign, value, log, table, isTinyBefore, flushes }: Packing, exponent: number): Outcome {
    if (value === 0n) return { word: signed(sign, 0n), flags: 0 };
    if (log >= minExponent) {
      const [whole, isInexact] = round(value, length(value) - precision, table);
      const magnitude = (BigInt(log - minExponent) << BigInt(fractionBits)) + whole;
      if (magnitude > maxFinite) return { word: overflowed[sign], flags: OVERFLOW | INEXACT };
      return { word: signed(sign, magnitude), flags: isInexact ? INEXACT : 0 };
    }
    const shift = minExponent - fractionBits - exponent;
    const isTiny =
      log < minExponent - 1 || isTinyBefore || round(value, shift - 1, table)[0] < pow2(precision);
    if (isTiny && flushes) return { word: signed(sign, 0n), flags: UNDERFLOW | INEXACT };
    const [whole, isInexact] = round(value, shift, table);
    return { word: signed(sign, whole), flags: isInexact ? INEXACT | (isTiny ? UNDERFLOW : 0) : 0 };
  }

  return {
    statement:
      "Around the rounded significand, the fields, the carry, overflow and underflow are right in any mode.",
    forall: { ...unrounded(layout, size), table: int(0, 255), isTinyBefore: bool(), flushes: bool() },
    holds: (x) => {
      const { table, isTinyBefore, flushes } = x;
      const target: Target = {
        layout,
        increments: [table, table],
        overflowed,
        isTinyBefore,
        flushes,
        cancelledSign: 0,
      };
      const exponent = x.log + 1 - length(x.value);
      const got = pack(target, x.sign, x.value, exponent);
      const { word, flags } = expected(x, exponent);
      return got.word === word && got.flags === flags;
    },
    splits: [{ on: ({ log }) => log, cases: [minExponent - 1] }],
    aim: (random) => ({
      ...hardUnrounded(random, layout, size),
      table: random.int(0, 255),
      isTinyBefore: random.bool(),
      flushes: random.bool(),
    }),
  };
}

const CONTEXTS = ROUNDINGS.flatMap((rounding) =>
  TININESS_RULES.map((tininess) => contextOf({ rounding, tininess })),
);

function whole({ layout }: BinaryFormat, { size, pack }: Rounder): Clause<Unrounded & { mode: number }> {
  const targets = CONTEXTS.map((context) => targetOf(layout, context));
  const expected = ({ mode, sign, value, log }: Unrounded & { mode: number }): Outcome =>
    quantize(layout, finite(dyadic(sign === 1, value, log + 1 - bitLength(value))), CONTEXTS[mode]);
  return {
    statement: "Rounding and packing gives the word and the flags of the specification's quantizer.",
    forall: { mode: int(0, CONTEXTS.length - 1), ...unrounded(layout, size) },
    holds: (x) => {
      const got = pack(targets[x.mode], x.sign, x.value, x.log + 1 - bitLength(x.value));
      const { word, flags } = expected(x);
      return got.word === word && got.flags === flags;
    },
    aim: (random) => ({ mode: random.int(0, CONTEXTS.length - 1), ...hardUnrounded(random, layout, size) }),
    reaches: {
      subnormal: (x) => (expected(x).flags & UNDERFLOW) !== 0,
      overflow: (x) => (expected(x).flags & OVERFLOW) !== 0,
    },
  };
}

export function packingSteps(rounderOf: (format: BinaryFormat) => Rounder): Step[] {
  return [
    roundingTable,
    { part: "pack", state: (format) => fields(format, rounderOf(format)) },
    { part: "equals the quantizer", engine: "random", state: (format) => whole(format, rounderOf(format)) },
  ];
}
