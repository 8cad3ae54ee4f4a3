// Contracts for the steps of the int32 kernels.
import { bits, int } from "../../checker/domain.ts";
import { jam, MAGNITUDE } from "../../impl/word/bits.ts";
import { SHORT_GUARD_BITS } from "../../impl/word/short/add.ts";
import { shortUnitOf } from "../../impl/word/units.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { operationNamed } from "../../spec/operations.ts";
import { hardCases } from "../cases/index.ts";
import { jam as jammed } from "../wide/definitions.ts";
import type { Clause } from "../wide/step.ts";
import { halvesOf } from "./words.ts";

export function shortUnpacking(format: BinaryFormat): Clause<{ word: bigint }> {
  const { precision, bias, width } = format.layout;
  const unit = shortUnitOf(format.layout, DEFAULT_CONTEXT);
  return {
    statement: "An ordinary word is its significand times a power of two, before and after normalizing.",
    forall: { word: bits(width) },
    holds: ({ word }) => {
      const value = format.decode(word);
      const { high } = halvesOf(format, word);
      if (value.kind !== "finite" || value.num === 0n) return !unit.isOrdinary(high);
      const exponent = unit.exponentOf(high);
      const full = unit.fullSignificandOf(high);
      return (
        unit.isOrdinary(high) &&
        BigInt(unit.significandOf(high, exponent)) === value.num &&
        exponent - bias - precision + 1 === value.exponent &&
        full >> (precision - 1) === 1 &&
        BigInt(full) === value.num << BigInt(exponent - unit.fullExponentOf(high))
      );
    },
    aim: (random) => ({ word: random.runs(width) }),
  };
}

export function shortJamming(): Clause<{ word: number; distance: number }> {
  return {
    statement: "jam(word, distance) is the paper's J, however long the distance.",
    forall: { word: int(0, MAGNITUDE), distance: int(0, MAGNITUDE) },
    // A word has 31 bits, so J is the same for every longer distance.
    holds: ({ word, distance }) =>
      BigInt(jam(word, distance)) === jammed(BigInt(word), Math.min(distance, 40)),
    aim: (random) => ({ word: Number(random.runs(31)), distance: random.int(0, 70) }),
  };
}

export function shortAlignment(format: BinaryFormat): Clause<{ a: bigint; b: bigint }> {
  const { width, signBit } = format.layout;
  const { isOrdinary, exponentOf, alignedSum } = shortUnitOf(format.layout, DEFAULT_CONTEXT);
  const draw = hardCases(operationNamed(format, "add"));
  const aligned = (word: bigint): number => halvesOf(format, word).high;
  return {
    statement: "The aligned sum is the exact sum, jammed three places below the larger operand's last.",
    forall: { a: bits(width), b: bits(width) },
    given: ({ a, b }) => isOrdinary(aligned(a)) && isOrdinary(aligned(b)) && a % signBit >= b % signBit,
    holds: ({ a, b }) => {
      const [x, y] = [format.decode(a), format.decode(b)];
      if (x.kind !== "finite" || y.kind !== "finite") return false;
      const gap = Math.max(x.exponent - y.exponent, 0);
      const sum = (x.num << BigInt(gap)) + (x.negative === y.negative ? y.num : -y.num);
      const got = alignedSum(aligned(a), aligned(b), exponentOf(aligned(a)));
      return BigInt(got) === jammed(sum << BigInt(SHORT_GUARD_BITS), gap);
    },
    // The smaller operand overlaps the larger, or lies wholly below it.
    splits: [{ on: ({ a, b }) => exponentOf(aligned(a)) - exponentOf(aligned(b)), cases: [[0, 31]] }],
    aim: (random) => {
      const [a, b] = draw(random);
      return { a, b };
    },
  };
}

export function shortRoot({ layout }: BinaryFormat): Clause<{ n: number }> {
  const { precision } = layout;
  const { rootDigits } = shortUnitOf(layout, DEFAULT_CONTEXT);
  const scale = 1 << (precision + 1);
  return {
    statement: "The root's digits are the integer root, and a sticky bit for the remainder.",
    forall: { n: int(1 << (precision - 1), scale - 1) },
    holds: ({ n }) => {
      const digits = rootDigits(n);
      const root = digits >> 1;
      const remainder = n * scale - root * root;
      return remainder >= 0 && remainder <= 2 * root && (digits & 1) === (remainder === 0 ? 0 : 1);
    },
  };
}
