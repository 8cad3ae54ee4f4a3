// How far out a format can tell numbers apart. Its range need not contain 1, nor be the same for both signs.
import { isCodebook } from "./codes/codebook.ts";
import { denominator } from "./codes/operators.ts";
import { contextOf } from "./core/context.ts";
import type { Format } from "./core/format.ts";
import { finite } from "./core/value.ts";
import { dyadic, floorLog2 } from "./numerics/exact.ts";
import { bitLength } from "./numerics/integer.ts";

/** Posits and quires know no directed mode, but within their range they hold 2^k for every multiple k of this. */
const FIRST_PROBE = 16;

const reaches = new WeakMap<Format, number>();

/** Whether the format has a value of this sign with a magnitude of 2^k or more, or a nonzero one of 2^-k or less. */
function extendsTo(format: Format, k: number, negative: boolean): boolean {
  const logAt = (exponent: number, rounding: "rup" | "rdn" | "rtz"): number | undefined => {
    const context = contextOf({ rounding, saturate: "finite" });
    const x = format.decode(format.quantize(finite(dyadic(negative, 1n, exponent)), context).word);
    return x.kind === "finite" && x.num !== 0n ? floorLog2(x) : undefined;
  };
  return (logAt(k, negative ? "rdn" : "rup") ?? 0) >= k || (logAt(-k, "rtz") ?? 0) <= -k;
}

/** The midpoint of a codebook's entries of opposite signs may be far nearer to zero than either is. */
function firstProbe(format: Format): number {
  const values = isCodebook(format) ? format.codebook.values : [];
  return values.reduce(
    (k, x) => (x.kind === "finite" ? Math.max(k, FIRST_PROBE + bitLength(denominator(x))) : k),
    FIRST_PROBE,
  );
}

/**
 * A k such that all numbers of one sign above 2^k in magnitude round alike, and so do all below 2^-k. That holds in
 * every mode that reads no random bits, unless the format wraps.
 */
export function reachOf(format: Format): number {
  const known = reaches.get(format);
  if (known !== undefined) return known;
  let k = firstProbe(format);
  while (extendsTo(format, k, false) || extendsTo(format, k, true)) k *= 2;
  reaches.set(format, 2 * k);
  return 2 * k;
}
