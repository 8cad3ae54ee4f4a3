import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { type Exact, equal, rational, scale, sub, ZERO } from "../../spec/numerics/exact.ts";
import { type Rounding, roundMagnitude } from "../../spec/numerics/rounding.ts";
import { EXTRA_BITS, type Gap, mean, onEveryDraw } from "./draws.ts";
import { p3109Formats } from "./instances.ts";

const name = "p3109-bias";
const statement =
  "Over its N random bits, a stochastic mode goes outward with probability v rounded to N bits, where v is the input's fraction of an ulp: " +
  "truncated in sra, with ties up in srb, with ties to even in src. Over inputs with D > N bits of v, the mean bias is " +
  "(2^-D - 2^-N) / 2 ulp in sra, 2^-D / 2 in srb, and 0 in src.";

const ROUNDING_OF_FRACTION: Partial<Record<Rounding, Rounding>> = { sra: "rtz", srb: "rna", src: "rne" };

function biasAt(fraction: Exact, mode: Rounding, randomBits: number): Exact {
  const { whole } = roundMagnitude(scale(fraction, randomBits), {
    rounding: ROUNDING_OF_FRACTION[mode] as Rounding,
  });
  return sub(rational(whole, 1n, -randomBits), fraction);
}

function meanBias(mode: Rounding, randomBits: number): Exact {
  if (mode === "src" || randomBits >= EXTRA_BITS) return ZERO;
  const halfStep = rational(1n, 2n, -EXTRA_BITS);
  return mode === "srb" ? halfStep : sub(halfStep, rational(1n, 2n, -randomBits));
}

export const p3109Bias = suite({
  name,
  statement,
  paper: "Beyond Section 4.4",
  obligations: (selection) =>
    onEveryDraw(selection, p3109Formats(selection), ({ setting, rounding, randomBits, biases }) =>
      theorem<Gap>({
        name,
        statement,
        ...setting,
        holds: (gap) => {
          const found = biases(gap);
          const expected = (j: number): Exact =>
            biasAt(rational(BigInt(j), 1n, -EXTRA_BITS), rounding, randomBits);
          return (
            found.every((bias, j) => equal(bias, expected(j))) &&
            equal(mean(found), meanBias(rounding, randomBits))
          );
        },
      }),
    ),
});
