import type { RoundingRule } from "../numerics/rounding.ts";

export const TININESS_RULES = ["after", "before"] as const;

/** `finite` clamps overflow and infinities; `propagate` clamps overflow and keeps infinities if it can. */
export const SATURATIONS = ["none", "finite", "propagate"] as const;

/** Whose choice of NaN results and invalid integers to follow where IEEE 754 leaves it open. */
export const CONVENTIONS = ["x86", "x87", "arm", "arm-default-nan", "riscv"] as const;

/** Everything besides the operands that decides a result. */
export interface Context extends RoundingRule {
  readonly tininess: (typeof TININESS_RULES)[number];
  readonly saturate: (typeof SATURATIONS)[number];
  readonly convention: (typeof CONVENTIONS)[number];
  /** Subnormal operands count as zeros. */
  readonly flushInputs: boolean;
  /** Tiny results become zeros. */
  readonly flushOutputs: boolean;
  /** Rounding to an integer raises inexact, as under TestFloat's -exact. */
  readonly exact: boolean;
}

export const DEFAULT_CONTEXT: Context = {
  rounding: "rne",
  tininess: "after",
  saturate: "none",
  convention: "x86",
  flushInputs: false,
  flushOutputs: false,
  exact: false,
};

/** The default context with the defined fields of `changes` applied. */
export function contextOf(changes: Partial<Context> = {}): Context {
  const defined = Object.entries(changes).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_CONTEXT, ...Object.fromEntries(defined) };
}

/** The rounding mode, and whatever else differs from the default, in words. */
export function describeContext(context: Context): string {
  return [
    context.rounding,
    context.tininess === "before" && "tiny before rounding",
    context.saturate !== "none" && `saturate ${context.saturate}`,
    context.flushInputs && "inputs flushed",
    context.flushOutputs && "outputs flushed",
    context.convention !== DEFAULT_CONTEXT.convention && `${context.convention} NaNs`,
  ]
    .filter(Boolean)
    .join(", ");
}
