// The real expression behind each rational operation, on finite operands.
import type { Operation } from "../../spec/core/format.ts";
import type { Value } from "../../spec/core/value.ts";
import { add, div, type Exact, mul, sub } from "../../spec/numerics/exact.ts";

type Expression = (x: readonly Exact[]) => Exact;

const EXPRESSIONS: Readonly<Record<string, Expression>> = {
  add: (x) => add(x[0], x[1]),
  sub: (x) => sub(x[0], x[1]),
  mul: (x) => mul(x[0], x[1]),
  div: (x) => div(x[0], x[1]),
  fma: (x) => add(mul(x[0], x[1]), x[2]),
};

/** A conversion's expression is its operand. The operands must pass `isDefined`. */
export function expressionOf({ name }: Operation): (values: readonly Value[]) => Exact {
  return (EXPRESSIONS[name] ?? ((x) => x[0])) as (values: readonly Value[]) => Exact;
}

/** Whether the expression has a real value: operands are finite, a divisor is not zero, a radicand not negative. */
export function isDefined({ name }: Operation, values: readonly Value[]): boolean {
  return values.every((x, i) => {
    if (x.kind !== "finite") return false;
    if (name === "sqrt") return !x.negative || x.num === 0n;
    return name !== "div" || i === 0 || x.num !== 0n;
  });
}
