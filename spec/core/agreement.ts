import type { Format } from "./format.ts";

/** When two NaNs match: if both are quiet or both signalling, only bit for bit, or always. */
export const NAN_RULES = ["class", "bits", "any"] as const;
export type NaNRule = (typeof NAN_RULES)[number];

/** Whether `got` is an acceptable word where the spec gives `expected`. */
export function wordsAgree(format: Format, got: bigint, expected: bigint, rule: NaNRule): boolean {
  if (got === expected) return true;
  if (rule === "bits" || got < 0n || got >> BigInt(format.width) !== 0n) return false;
  const x = format.decode(got);
  const y = format.decode(expected);
  return x.kind === "nan" && y.kind === "nan" && (rule === "any" || x.signalling === y.signalling);
}
