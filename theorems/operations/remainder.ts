import { bits } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { samplesFor } from "../../refinements/selection.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import { type Finite, isZero } from "../../spec/core/value.ts";
import { abs, compare, div, parts, scale, sub } from "../../spec/numerics/exact.ts";
import { onBinary, wordOf } from "./instances.ts";

const name = "ieee-remainder";
const statement =
  "For finite a and b with b not 0, rem(a, b) is a - n * b, for the integer n nearest a / b, ties to even.";

const FORMATS = { quick: ["e3m2-ieee"], full: ["e4m3-ieee", "binary32"] };
const SAMPLES = 300;

function nearestMultiple(format: BinaryFormat, samples: number): Theorem {
  const rem = wordOf(format, "rem");
  const number = (word: bigint): Finite => format.decode(word) as Finite;
  return theorem({
    name,
    statement,
    forall: { a: bits(format.width), b: bits(format.width) },
    given: ({ a, b }) => [a, b].every((word) => format.decode(word).kind === "finite") && !isZero(number(b)),
    holds: ({ a, b }) => {
      const r = format.decode(rem(a, b));
      if (r.kind !== "finite") return false;
      const n = parts(div(sub(number(a), r), number(b)));
      const againstHalf = compare(scale(abs(r), 1), abs(number(b)));
      return n.rest === 0n && (againstHalf < 0 || (againstHalf === 0 && n.whole % 2n === 0n));
    },
    samples,
  });
}

export const remainder = suite({
  name,
  statement,
  obligations: (selection) =>
    onBinary(selection, FORMATS, (format) => nearestMultiple(format, samplesFor(selection, format, SAMPLES))),
});
