// The paper's notation for the quire of an n-bit posit, whose coefficient counts units of 2^(16 - 8n).
import { parts, scale } from "../../spec/numerics/exact.ts";
import { pow2 } from "../../spec/numerics/integer.ts";
import { positValue } from "./definition.ts";

/** A sum of fewer products than this is exact. */
export const PRODUCT_LIMIT = 2 ** 31;

/** B_n: the coefficient of the largest product. */
export function productBound(width: number): bigint {
  return pow2(16 * width - 32);
}

/** A posit as a multiple of the least one, so that the product of two is a coefficient. */
export function multipleOf(width: number, word: bigint): bigint {
  const value = positValue(width, word);
  const { whole } = parts(scale(value, 4 * width - 8));
  return value.negative ? -whole : whole;
}

/** The word of a coefficient, which is NaR unless the coefficient is strictly within 2^(16n - 1). */
export function quireWord(width: number, coefficient: bigint): bigint {
  const limit = pow2(16 * width - 1);
  return -limit < coefficient && coefficient < limit ? BigInt.asUintN(16 * width, coefficient) : limit;
}
