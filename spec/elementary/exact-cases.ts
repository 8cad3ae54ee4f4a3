// When a power is exactly a given rational, decided without computing the power.
import * as exact from "../numerics/exact.ts";
import { bitLength } from "../numerics/integer.ts";

export function gcd(m: bigint, n: bigint): bigint {
  let [a, b] = [m, n];
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export function isInteger(x: exact.Exact): boolean {
  return exact.parts(x).rest === 0n;
}

/** x with a numerator and a denominator that are odd and share no factor. Requires x != 0. */
function inLowestTerms({ negative, num, den, exponent }: exact.Exact): exact.Exact {
  const twos = (n: bigint): number => bitLength(n & -n) - 1;
  const [top, bottom] = [num >> BigInt(twos(num)), den >> BigInt(twos(den))];
  const common = gcd(top, bottom);
  return { negative, num: top / common, den: bottom / common, exponent: exponent + twos(num) - twos(den) };
}

/** Whether a^p = c^q, for positive bases and natural exponents. Each step divides a base, so few are needed. */
function powersAgree(first: readonly [bigint, bigint], second: readonly [bigint, bigint]): boolean {
  let [[a, p], [c, q]] = [first, second];
  while (a !== 1n && c !== 1n && p !== 0n && q !== 0n) {
    if (p < q) [a, p, c, q] = [c, q, a, p];
    // With p >= q, a^p = c^q exactly when a divides c and a^(p - q) = (c / a)^q.
    if (c % a !== 0n) return false;
    [c, p] = [c / a, p - q];
  }
  return (a === 1n || p === 0n) && (c === 1n || q === 0n);
}

/** Whether base^exponent = target. Requires base > 0. */
export function isPower(base: exact.Exact, exponent: exact.Exact, target: exact.Exact): boolean {
  if (exact.signOf(target) <= 0) return false;
  const x = inLowestTerms(exponent.negative ? exact.div(exact.ONE, base) : base);
  const t = inLowestTerms(target);
  const { whole, rest, unit: q } = exact.parts(exponent);
  const p = whole * q + rest;
  // x^p = t^q holds of the twos, the numerators and the denominators apart.
  return (
    BigInt(x.exponent) * p === BigInt(t.exponent) * q &&
    powersAgree([x.num, p], [t.num, q]) &&
    powersAgree([x.den, p], [t.den, q])
  );
}
