// No enclosure can show that a result is rational, so a comparison with it ends only if these cases are known.
import { big, int, oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { finite } from "../../spec/core/value.ts";
import { isPower } from "../../spec/elementary/exact-cases.ts";
import { cospi, sinpi } from "../../spec/elementary/trigonometric.ts";
import { equal, rational } from "../../spec/numerics/exact.ts";

const name = "elementary-exact-cases";
const statement =
  "The rational results are recognized: (a/b)^(p/q) is c/d exactly when c > 0 and (a/b)^p = (c/d)^q, and the sine and cosine of k/6 " +
  "half-turns are 0, 1/2 or 1 in magnitude where they are rational.";

const NUMERATORS = [1n, 2n, 3n, 5n, 6n, 9n, 27n];
const DENOMINATORS = oneOf([1n, 3n, 4n]);

function powers(): Theorem {
  return theorem({
    name,
    statement,
    forall: {
      a: oneOf(NUMERATORS),
      b: DENOMINATORS,
      p: big(-3n, 3n),
      q: big(1n, 3n),
      c: oneOf([-3n, 0n, ...NUMERATORS]),
      d: DENOMINATORS,
    },
    holds: ({ a, b, p, q, c, d }) => {
      const [num, den] = p < 0n ? [b ** -p, a ** -p] : [a ** p, b ** p];
      const isEqual = c > 0n && num * d ** q === c ** q * den;
      return isPower(rational(a, b), rational(p, q), rational(c, d)) === isEqual;
    },
  });
}

/** Twice the sine of k/6 half-turns, or undefined where it is the root of three. */
const DOUBLED_SINES = [0n, 1n, undefined, 2n, undefined, 1n, 0n, -1n, undefined, -2n, undefined, -1n];

function sixths(): Theorem {
  return theorem({
    name,
    statement,
    forall: { k: int(-12, 24), f: oneOf(["sinpi", "cospi"]) },
    holds: ({ k, f }) => {
      const got = (f === "sinpi" ? sinpi : cospi)(finite(rational(BigInt(k), 6n)));
      const doubled = DOUBLED_SINES[(k + (f === "sinpi" ? 12 : 15)) % 12];
      if (doubled === undefined) return got.kind === "real";
      return got.kind === "finite" && equal(got, rational(doubled, 2n));
    },
  });
}

export const elementaryExactCases = suite({
  name,
  statement,
  obligations: () => [
    { part: "powers", engine: "exhaustive", build: powers },
    { part: "sixths", engine: "exhaustive", build: sixths },
  ],
});
