import { isBinary } from "../binary/format.ts";
import type { Format, Operator } from "../core/format.ts";
import { binaryOperators } from "./binary.ts";
import { comparisonOperators, predicateOperators } from "./comparisons.ts";

/** The operations of IEEE 754, beyond the six, that suit a format. */
export function ieeeOperators(format: Format): Record<string, Operator> {
  // NaR is ordered and equals itself, unlike a NaN; and a block of lanes is not one value.
  if (format.family === "posit" || format.family === "quire" || "lanes" in format) return {};
  return {
    ...(isBinary(format) && binaryOperators(format, format.layout)),
    ...comparisonOperators(format),
    ...predicateOperators(format),
  };
}
