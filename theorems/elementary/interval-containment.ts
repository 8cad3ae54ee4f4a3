import { big, int, oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import * as interval from "../../spec/elementary/interval.ts";
import * as exact from "../../spec/numerics/exact.ts";

const name = "interval-containment";
const statement =
  "Each interval operation contains its exact result at the ends of its operands, however few bits it keeps.";

const { lower, upper } = interval;

export function contains(x: interval.Interval, y: exact.Exact): boolean {
  return exact.compare(lower(x), y) <= 0 && exact.compare(y, upper(x)) <= 0;
}

function containsRoot(x: interval.Interval, y: exact.Exact): boolean {
  const [least, most] = [lower(x), upper(x)].map((end) => exact.mul(end, end));
  return exact.compare(least, y) <= 0 && exact.compare(y, most) <= 0;
}

function containment(samples: number): Theorem {
  const [start, length] = [big(-300n, 300n), oneOf([0n, 0n, 1n, 2n, 50n])];
  return theorem({
    name,
    statement,
    domain: "x from a to a + m, and y from b to b + n, times 2^exponent",
    forall: { a: start, m: length, b: start, n: length, exponent: int(-12, 12), precision: int(2, 12) },
    holds: ({ a, m, b, n, exponent, precision }) => {
      const x = { lo: a, hi: a + m, exponent: 0, precision };
      const y = { lo: b, hi: b + n, exponent, precision };
      const holdsAt = (s: exact.Exact, t: exact.Exact): boolean =>
        contains(interval.around(t, precision), t) &&
        contains(interval.add(x, y), exact.add(s, t)) &&
        contains(interval.sub(x, y), exact.sub(s, t)) &&
        contains(interval.mul(x, y), exact.mul(s, t)) &&
        (contains(y, exact.ZERO) || contains(interval.div(x, y), exact.div(s, t))) &&
        (t.negative || containsRoot(interval.sqrt(y), t));
      return [lower(x), upper(x)].every((s) => holdsAt(s, lower(y)) && holdsAt(s, upper(y)));
    },
    samples,
  });
}

export const intervalContainment = suite({
  name,
  statement,
  obligations: ({ level }) => [
    { engine: "random", build: () => containment(level === "full" ? 10_000 : 1000) },
  ],
});
