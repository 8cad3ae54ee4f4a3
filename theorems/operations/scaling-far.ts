import { bits, int, oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import { contextOf } from "../../spec/core/context.ts";
import { type Finite, finite } from "../../spec/core/value.ts";
import { scale } from "../../spec/numerics/exact.ts";
import { operationNamed } from "../../spec/operations.ts";
import { onBinary } from "./instances.ts";

const name = "ieee-scaling-far";
const statement =
  "For n from -64 to 64, which crosses the whole range of a small format, scaleB(a, n) has the word and flags of a * 2^n " +
  "rounded once, even where random bits see far below the range.";

const FORMATS = { quick: ["e4m1-ieee", "e2m3-ieee"], full: ["e2m5-fn"] };
const ALL_ONES = { bits: 40, value: 2n ** 40n - 1n };

function roundsOnce(format: BinaryFormat): Theorem {
  const scaleB = operationNamed(format, "scaleB");
  return theorem({
    name,
    statement,
    forall: { a: bits(format.width), n: int(-64, 64), rounding: oneOf(["rne", "sra"] as const) },
    given: ({ a }) => format.decode(a).kind === "finite",
    holds: ({ a, n, rounding }) => {
      const context = contextOf({ rounding, random: rounding === "sra" ? ALL_ONES : undefined });
      const got = scaleB.apply([a, BigInt.asUintN(32, BigInt(n))], context);
      const expected = format.quantize(finite(scale(format.decode(a) as Finite, n)), context);
      return got.word === expected.word && got.flags === expected.flags;
    },
  });
}

export const scalingFar = suite({
  name,
  statement,
  obligations: (selection) => onBinary(selection, FORMATS, roundsOnce),
});
