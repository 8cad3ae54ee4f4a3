import type { Format, Operator } from "../core/format.ts";

export function ieeeOperators(_format: Format): Record<string, Operator> {
  return {};
}
