// A finite stand-in for "every real": each value of a format, and evenly spaced rationals up to the next.
import { big, bool, int } from "../../checker/domain.ts";
import type { Statement } from "../../checker/theorem.ts";
import { gridOf } from "../../spec/binary/descriptor.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import { showExact } from "../../spec/core/show.ts";
import type { Finite } from "../../spec/core/value.ts";
import { add, type Exact, mul, rational, withSign } from "../../spec/numerics/exact.ts";
import { ulp } from "../../spec/numerics/grid.ts";

/** Twelfths include the midpoint, and thirds, which no binary format holds. */
const STEPS = 12;

export type Real = { readonly negative: boolean; readonly word: bigint; readonly step: number };

export function realAt(format: BinaryFormat, { negative, word, step }: Real): Exact {
  const below = format.decode(word) as Finite;
  const offset = mul(ulp(gridOf(format.layout), below), rational(BigInt(step), BigInt(STEPS)));
  return withSign(add(below, offset), negative);
}

export function overReals(
  format: BinaryFormat,
): Pick<Statement<Real>, "domain" | "forall" | "aim" | "explain"> {
  const { maxFinite, width, fractionBits } = format.layout;
  return {
    domain: `every finite value of ${format.name}, and each twelfth of the way to the next, midpoints included`,
    forall: { negative: bool(), word: big(0n, maxFinite), step: int(0, STEPS - 1) },
    aim: (random) => ({
      negative: random.bool(),
      word: random.runs(random.pick([width - 1, fractionBits + 1])),
      step: random.int(0, STEPS - 1),
    }),
    explain: (real) => ({ note: `x = ${showExact(realAt(format, real))}` }),
  };
}
