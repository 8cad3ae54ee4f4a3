export { big, bits, bool, type Domain, float64, int, oneOf, sampled } from "../checker/domain.ts";
export type { Random } from "../checker/random.ts";
export type { Result, Verdict } from "../checker/result.ts";
export { type Theorem, theorem } from "../checker/theorem.ts";
export * from "./audit.ts";
export * from "./formats.ts";
export * from "./proofs.ts";
