import type { Format, Operator } from "../core/format.ts";

export function elementaryOperators(_format: Format): Record<string, Operator> {
  return {};
}
