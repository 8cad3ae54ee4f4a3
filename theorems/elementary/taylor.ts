// Bounds on exp by its plain Taylor series in exact rationals. It shares no step with the spec's enclosures: no
// reduction, no constant and no rounding.
import * as exact from "../../spec/numerics/exact.ts";

/** Rationals below and above exp(q), or equal to it at 0, that agree to `bits` bits. Suits |q| up to a few hundred. */
function expBounds(q: exact.Exact, bits: number): readonly [exact.Exact, exact.Exact] {
  if (q.num === 0n) return [exact.ONE, exact.ONE];
  const { whole, rest, unit } = exact.parts(q);
  const p = whole * unit + rest;
  // The latest term of exp(|q|) is term / den, and the sum so far is sum / den.
  let [term, sum, den] = [1n, 1n, 1n];
  for (let k = 1n; k <= 2n * whole + 2n || term << BigInt(bits) > sum; k++) {
    term *= p;
    sum = sum * k * unit + term;
    den *= k * unit;
  }
  // From here each term is under half the one before, so together they are less than the latest.
  const [low, high] = [sum, sum + term];
  return q.negative
    ? [exact.rational(den, high), exact.rational(den, low)]
    : [exact.rational(low, den), exact.rational(high, den)];
}

/** The sign of exp(q) - t, by ever closer bounds. */
export function compareExp(q: exact.Exact, t: exact.Exact): exact.Order {
  if (q.num === 0n) return exact.compare(exact.ONE, t);
  for (let bits = 32; ; bits *= 2) {
    const [low, high] = expBounds(q, bits);
    if (exact.compare(low, t) >= 0) return 1;
    if (exact.compare(high, t) <= 0) return -1;
  }
}
