import type { NaNRule } from "../spec/core/agreement.ts";
import type { Context } from "../spec/core/context.ts";
import type { Operation, Outcome } from "../spec/core/format.ts";

/** One operation in one context, ready to run. */
export interface Kernel {
  /** The result for one set of operand words. It runs the same code as `batch`. */
  apply(words: readonly bigint[]): Outcome;
  /**
   * Runs `count` cases. There is one array per operand; a word takes ceil(width / 32) entries, least
   * significant first. `flags` takes one entry a case.
   */
  batch(operands: readonly Uint32Array[], results: Uint32Array, flags: Uint8Array, count: number): void;
  /** How many cases it has handed back to the reference so far. */
  declined(): number;
}

/** The planner's estimates for one kernel. */
export interface Cost {
  /** Building it: tables, compilation, warming up. */
  readonly setupNs: number;
  /** One case of a batch, once warm. */
  readonly operationNs: number;
  /** One call of `apply`, once warm, where that is not `operationNs` and the cost of converting the words. */
  readonly scalarNs?: number;
  readonly bytes: number;
}

/**
 * One registration, from which a backend's obligations follow. Registrations for different families may
 * share a name: `word` is one backend with binary and posit kernels.
 */
export interface Backend {
  readonly name: string;
  readonly summary: string;
  /** The formats on which it is checked at each level when the run names none. `full` adds to `quick`. */
  readonly checkedOn: { readonly quick: readonly string[]; readonly full: readonly string[] };
  /**
   * Set for code whose source cannot be checked, which the planner never chooses unasked. It states how
   * results relate to the spec's; every other backend equals the spec bit for bit, flags included.
   */
  readonly unchecked?: { readonly relation: string; readonly nan: NaNRule; readonly flags: boolean };
  /** Cheap: builds nothing. */
  supports(operation: Operation, context: Context): boolean;
  /** Requires `supports`. */
  kernel(operation: Operation, context: Context): Kernel;
  /** Requires `supports`. */
  cost(operation: Operation): Cost;
}
