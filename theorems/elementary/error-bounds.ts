// At working precision an error bound that is a few units short almost never shows. At a few bits it does.
import { big, int, oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { ceiling, integer, lower, upper } from "../../spec/elementary/interval.ts";
import { nearIdentity } from "../../spec/elementary/real.ts";
import { ln2, pi, series } from "../../spec/elementary/series.ts";
import { abs, add, compare, floorLog2, mul, rational, sub } from "../../spec/numerics/exact.ts";
import { contains } from "./interval-containment.ts";

const name = "elementary-error-bounds";
const statement =
  "At the few precisions listed, a geometric series is enclosed at both ends of its argument, and so is a function within " +
  "x^2 of x; a constant's enclosure meets a finer one. No member of an interval reaches its ceiling.";

const SERIES_BITS = 7;

/** Every ratio is 1, which is the worst that a series may have. Beyond 1/2 it must refuse. */
function geometric(): Theorem {
  const one = 1n << BigInt(SERIES_BITS);
  const ends = big(-one / 2n - 1n, one / 2n + 1n);
  return theorem({
    name,
    statement,
    domain: `arguments whose ends are multiples of 2^-${SERIES_BITS}, up to one beyond 1/2 in magnitude`,
    forall: { lo: ends, hi: ends },
    given: ({ lo, hi }) => lo <= hi,
    holds: ({ lo, hi }) => {
      const isAllowed = -2n * lo <= one && 2n * hi <= one;
      try {
        const sum = series({ lo, hi, exponent: -SERIES_BITS, precision: SERIES_BITS }, () => [1n, 1n]);
        return isAllowed && [lo, hi].every((z) => contains(sum, rational(one, one - z)));
      } catch (error) {
        return !isAllowed && error instanceof RangeError;
      }
    },
  });
}

function nearX(): Theorem {
  return theorem({
    name,
    statement,
    forall: {
      digits: big(8n, 15n),
      precision: int(4, 8),
      below: int(3, 6),
      side: oneOf(["above", "below"] as const),
    },
    holds: ({ digits, precision, below, side }) => {
      const x = rational(digits, 1n, -precision - below);
      const bounds = nearIdentity(x, side, () => integer(0n))(precision);
      return contains(bounds, x) && contains(bounds, (side === "above" ? add : sub)(x, mul(x, x)));
    },
  });
}

/** A constant is worked out to twice the precision first asked for, so the second request sees every bit of it. */
function constants(): Theorem {
  return theorem({
    name,
    statement,
    forall: { constant: oneOf(["pi", "ln2"] as const), precision: oneOf([70, 1000]) },
    holds: ({ constant, precision }) => {
      const [, coarse, fine] = [1, 2, 4].map((times) => ({ pi, ln2 })[constant](times * precision));
      return contains(coarse, lower(fine)) || contains(coarse, upper(fine));
    },
  });
}

function ceilings(): Theorem {
  return theorem({
    name,
    statement,
    forall: { lo: big(-9n, 9n), hi: big(-9n, 9n), exponent: int(-1, 1) },
    given: ({ lo, hi }) => lo < hi,
    holds: (ends) => {
      const x = { ...ends, precision: 4 };
      const [farthest] = [lower(x), upper(x)].map(abs).sort((a, b) => compare(b, a));
      return ceiling(x) === floorLog2(farthest) + 1;
    },
  });
}

const PARTS = { series: geometric, "near x": nearX, constants, ceiling: ceilings };

export const elementaryErrorBounds = suite({
  name,
  statement,
  obligations: () => Object.entries(PARTS).map(([part, build]) => ({ part, engine: "exhaustive", build })),
});
