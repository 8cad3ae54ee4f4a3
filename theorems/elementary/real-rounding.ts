import { big, bits, int, oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { formatsOf, samplesFor } from "../../refinements/selection.ts";
import { contextOf } from "../../spec/core/context.ts";
import type { Format } from "../../spec/core/format.ts";
import { finite } from "../../spec/core/value.ts";
import type { Real } from "../../spec/elementary/real.ts";
import { canRoundReals, roundReal } from "../../spec/elementary/rounding.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { ones } from "../../spec/numerics/integer.ts";
import { STOCHASTIC_ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { isAlike } from "./instances.ts";

const name = "real-rounding";
const statement =
  "A rational that is known only through comparisons and an estimate rounds as the rational itself does, in every mode.";

const RANDOM_BITS = 8;

/** Sizes within the format, and on both sides beyond most formats. */
const SCALES = [0, 0, 0, 0, 0, 0, -3, 3, -40, 40, -3000, 3000];

/** y (1 + step / 2^depth). */
function nudged(y: exact.Exact, step: number, depth: number): exact.Exact {
  return exact.add(y, exact.mul(y, exact.rational(BigInt(step), 1n, -depth)));
}

function asItself(format: Format, samples: number): Theorem {
  const between = (a: bigint, quarters: bigint): exact.Exact | undefined => {
    const [x, next] = [format.decode(a), format.decode(a + 1n)];
    if (x.kind !== "finite" || next.kind !== "finite") return undefined;
    const y = exact.add(x, exact.mul(exact.sub(next, x), exact.rational(quarters, 4n)));
    return y.num === 0n ? undefined : y;
  };
  return theorem({
    name,
    statement,
    domain:
      "rationals at and beside the quarters between consecutive codes, scaled, with estimates off to either side",
    forall: {
      a: big(0n, ones(format.width) - 1n),
      quarters: big(0n, 4n),
      nudge: int(-1, 1),
      scale: oneOf(SCALES),
      skew: int(-1, 1),
      rounding: oneOf(format.roundings),
      value: bits(RANDOM_BITS),
    },
    given: ({ a, quarters }) => between(a, quarters) !== undefined,
    holds: ({ a, quarters, nudge, scale, skew, rounding, value }) => {
      const y = exact.scale(nudged(between(a, quarters) as exact.Exact, nudge, 4 * format.width), scale);
      const real: Real = {
        kind: "real",
        compare: (threshold) => exact.compare(y, threshold),
        estimate: (shared) => nudged(y, skew, shared),
      };
      const isStochastic = STOCHASTIC_ROUNDINGS.some((each) => each === rounding);
      const context = contextOf({
        rounding,
        random: isStochastic ? { bits: RANDOM_BITS, value } : undefined,
      });
      const [got, expected] = [roundReal(format, real, context), format.quantize(finite(y), context)];
      const flags = format.hasFlags ? expected.flags : 0;
      return isAlike(format.decode(got.word), format.decode(expected.word)) && got.flags === flags;
    },
    samples,
  });
}

const FORMATS = {
  quick: [
    "e2m2-ieee",
    "binary32",
    "e8m3-ieee-b250",
    "e8m3-ieee-b2",
    "decimal32-bid",
    "decimal-p4w2b300-bid",
    "decimal-p4w2bm50-dpd",
    "binary8p4se",
    "posit16",
    "extf80",
  ],
  full: ["binary64", "decimal64-dpd", "e4m3fn", "posit64"],
};

export const realRounding = suite({
  name,
  statement,
  obligations: (selection) =>
    formatsOf(selection, FORMATS, canRoundReals).map((format) => ({
      format: format.name,
      engine: "random",
      build: () => asItself(format, samplesFor(selection, format, 250)),
    })),
});
