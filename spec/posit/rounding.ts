// The standard's rounding, as a search that sees its target only through comparisons (the paper's section 4.1).
import type { Value } from "../core/value.ts";
import { type Comparator, negated, rationalComparator } from "../numerics/comparator.ts";
import { type Exact, floorLog2, parts, scale, ZERO } from "../numerics/exact.ts";
import { ones, pow2 } from "../numerics/integer.ts";
import { codeValue, EXPONENT_BITS, maxScale, narWord, negateWord } from "./decode.ts";

/** The boundary between codes u and u + 1: u with a one appended, read as a posit one bit wider. */
export function threshold(width: number, code: bigint): Exact {
  return codeValue(width + 1, 2n * code + 1n);
}

/**
 * The word of the real that `compare` describes. `probes` are codes to try before bisecting. They
 * decide nothing: good ones shorten the search from `width` comparisons to two, and bad ones cost time.
 */
export function search(width: number, compare: Comparator, probes: readonly bigint[] = []): bigint {
  const sign = compare(ZERO);
  if (sign === 0) return 0n;
  if (sign > 0) return searchPositive(width, compare, probes);
  return negateWord(width, searchPositive(width, negated(compare), probes));
}

function searchPositive(width: number, compare: Comparator, probes: readonly bigint[]): bigint {
  const below = floorCode(width, compare, probes);
  // Nothing but zero rounds to zero, and nothing overflows to NaR.
  if (below === 0n) return 1n;
  if (below === ones(width - 1)) return below;
  const side = compare(threshold(width, below));
  if (side === 0) return below + (below & 1n);
  return side < 0 ? below : below + 1n;
}

/** The greatest code whose value does not exceed the positive target. */
export function floorCode(width: number, compare: Comparator, probes: readonly bigint[]): bigint {
  // Invariant: low <= answer < high.
  let low = 0n;
  let high = narWord(width);
  for (let step = 0; high - low > 1n; step++) {
    const code = step < probes.length ? probes[step] : (low + high) >> 1n;
    if (code <= low || code >= high) continue;
    if (compare(codeValue(width, code)) >= 0) low = code;
    else high = code;
  }
  return low;
}

/** Probes for a target whose magnitude is close to that of `estimate`. */
export function probesNear(width: number, estimate: Exact): bigint[] {
  const code = estimate.num === 0n ? 0n : truncatedCode(width, estimate);
  return [code, code + 1n, code - 1n, code + 2n];
}

/** The leading bits of the endless posit string of |x|. Requires x != 0. */
function truncatedCode(width: number, x: Exact): bigint {
  const log = floorLog2(x);
  if (log >= maxScale(width)) return ones(width - 1);
  if (log < -maxScale(width)) return 0n;
  const regime = log >> EXPONENT_BITS;
  const [head, headBits] = regime < 0 ? [1n, 1 - regime] : [2n * ones(regime + 1), regime + 2];
  const exponent = BigInt(log - (regime << EXPONENT_BITS));
  const fraction = parts(scale(x, width - log)).whole - pow2(width);
  const string = (((head << BigInt(EXPONENT_BITS)) | exponent) << BigInt(width)) | fraction;
  return string >> BigInt(headBits + EXPONENT_BITS + 1);
}

/** The word of any value. Whatever is not a real number, an infinity included, is NaR. */
export function roundValue(width: number, value: Value): bigint {
  if (value.kind !== "finite") return narWord(width);
  return search(width, rationalComparator(value), probesNear(width, value));
}
