// Exact operations on values, under IEEE 754's special cases and under P3109's.
import * as ieee from "../core/arithmetic.ts";
import type { Context } from "../core/context.ts";
import type { Format, Operator } from "../core/format.ts";
import { operand, type Representation, rounded } from "../core/operators.ts";
import { finite, isZero, type Value } from "../core/value.ts";
import { ONE, ZERO } from "../numerics/exact.ts";

export interface ExactOperation {
  readonly arity: number;
  /** A root is a stand-in that rounds like it wherever thresholds have at most `bits` bits. */
  readonly apply: (operands: readonly Value[], context: Context, bits: number) => ieee.Unrounded;
}

export const IEEE_ARITHMETIC: Readonly<Record<string, ExactOperation>> = {
  add: { arity: 2, apply: ([x, y], context) => ieee.add(x, y, context) },
  sub: { arity: 2, apply: ([x, y], context) => ieee.sub(x, y, context) },
  mul: { arity: 2, apply: ([x, y], context) => ieee.mul(x, y, context) },
  div: { arity: 2, apply: ([x, y], context) => ieee.div(x, y, context) },
  sqrt: { arity: 1, apply: ([x], context, bits) => ieee.sqrt(x, bits, context) },
  fma: { arity: 3, apply: ([x, y, z], context) => ieee.fma(x, y, z, context) },
};

/** With one zero there is no sign to give x / 0, so it is NaN. */
function divide(x: Value, y: Value, context: Context): ieee.Unrounded {
  return isZero(y) && x.kind !== "nan" ? ieee.invalid(context) : ieee.div(x, y, context);
}

function withOneZero({ arity, apply }: ExactOperation): ExactOperation {
  return {
    arity,
    apply(operands, context, bits) {
      const result = apply(operands, context, bits);
      return isZero(result.value) ? { value: finite(ZERO), flags: result.flags } : result;
    },
  };
}

const P3109_CASES: Readonly<Record<string, ExactOperation>> = {
  ...IEEE_ARITHMETIC,
  div: { arity: 2, apply: ([x, y], context) => divide(x, y, context) },
  faa: { arity: 3, apply: ([x, y, z], context) => ieee.add(ieee.add(x, y, context).value, z, context) },
  recip: { arity: 1, apply: ([x], context) => divide(finite(ONE), x, context) },
  rSqrt: {
    arity: 1,
    apply: ([x], context, bits) =>
      x.negative ? ieee.invalid(context) : ieee.sqrt(divide(finite(ONE), x, context).value, bits, context),
  },
};

export const P3109_ARITHMETIC: Readonly<Record<string, ExactOperation>> = Object.fromEntries(
  Object.entries(P3109_CASES).map(([name, operation]) => [name, withOneZero(operation)]),
);

/** Reads each operand in its own format, computes exactly, and rounds once into `target`. */
export function roundedOnce(
  exactly: ExactOperation,
  sources: readonly Representation[],
  target: Representation & Pick<Format, "width">,
): Operator["apply"] {
  return (words, context) => {
    const values = sources.map((source, i) => operand(source, words[i], context));
    const thresholdBits = target.width + 1 + (context.random?.bits ?? 0);
    return rounded(target, exactly.apply(values, context, thresholdBits), context);
  };
}
