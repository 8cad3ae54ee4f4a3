// What sort of value each parameter of a function is given, and the domain that holds every value of that sort.
import { type AnyDomain, big, bool, float64, int } from "../domain.ts";

/** The sorts of value seen so far, each at most once. A sort is a kind and a length, as in `u32:5` and `bigint:64`. */
export type Shape = string[];

/** Bigints have no widest value, so their domain has twice the bits seen, and this many or more. */
const LEAST_BIGINT_BITS = 128;
const MOST_BIGINT_BITS = 512;

export function sortOf(value: unknown): string {
  if (typeof value === "bigint") {
    let length = 8;
    while (length <= MOST_BIGINT_BITS && BigInt.asIntN(length + 1, value) !== value) length *= 2;
    return length > MOST_BIGINT_BITS ? "other" : `${value < 0n ? "signed" : "bigint"}:${length}`;
  }
  if (typeof value !== "number") return typeof value === "boolean" ? "boolean" : "other";
  if (Object.is(value, value >>> 0)) return `u32:${32 - Math.clz32(value)}`;
  return Object.is(value, value | 0) ? `negative:${32 - Math.clz32(~value)}` : "double";
}

/**
 * Every value of the kinds in `shape`, or else just those no longer than the ones seen. Undefined for a
 * parameter that is given objects, or values of several types.
 */
export function domainOf(shape: Readonly<Shape>, extent: "whole" | "seen"): AnyDomain | undefined {
  const isAll = (sorts: RegExp): boolean => shape.length > 0 && shape.every((sort) => sorts.test(sort));
  const seen = Math.max(...shape.map((sort) => Number(sort.split(":")[1])));
  const limit = 2 ** (extent === "whole" ? 32 : seen);
  if (isAll(/^boolean/)) return bool();
  if (isAll(/^u32/)) return int(0, limit - 1);
  if (isAll(/^(u32|negative)/)) return int(-limit, limit - 1);
  if (isAll(/^(u32|negative|double)/)) return float64();
  if (!isAll(/^(bigint|signed)/)) return undefined;
  const bound = 1n << BigInt(extent === "whole" ? Math.max(LEAST_BIGINT_BITS, 2 * seen) : seen);
  return big(isAll(/^bigint/) ? 0n : -bound, bound - 1n);
}
