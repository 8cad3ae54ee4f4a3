// Comparisons and predicates that need only the values of their operands, so that any format can have them.
import { order } from "../core/arithmetic.ts";
import { INVALID } from "../core/flags.ts";
import type { Operator } from "../core/format.ts";
import { operand, type Representation } from "../core/operators.ts";
import { isSignalling, isZero, type Value } from "../core/value.ts";
import { BOOL } from "../integer/format.ts";

/** Exactly one of these holds between any two values. */
type Relation = "less" | "equal" | "greater" | "unordered";

/** A quiet comparison is invalid only on a signalling NaN, a signalling one on any NaN. */
type Comparison = readonly [kind: "quiet" | "signalling", ...trueWhen: Relation[]];

/** Named as in TestFloat, where equality is quiet and order signals unless the name says otherwise. */
const COMPARISONS: Readonly<Record<string, Comparison>> = {
  eq: ["quiet", "equal"],
  ne: ["quiet", "less", "greater", "unordered"],
  lt: ["signalling", "less"],
  le: ["signalling", "less", "equal"],
  gt: ["signalling", "greater"],
  ge: ["signalling", "greater", "equal"],
  eq_signaling: ["signalling", "equal"],
  ne_signaling: ["signalling", "less", "greater", "unordered"],
  lt_quiet: ["quiet", "less"],
  le_quiet: ["quiet", "less", "equal"],
  gt_quiet: ["quiet", "greater"],
  ge_quiet: ["quiet", "greater", "equal"],
  unordered: ["quiet", "unordered"],
  ordered: ["quiet", "less", "equal", "greater"],
};

function relation(x: Value, y: Value): Relation {
  const sign = order(x, y);
  if (sign === undefined) return "unordered";
  if (sign === 0) return "equal";
  return sign < 0 ? "less" : "greater";
}

function comparison(format: Representation, [kind, ...trueWhen]: Comparison): Operator {
  return {
    arity: 2,
    result: BOOL,
    apply(words, context) {
      const x = operand(format, words[0], context);
      const y = operand(format, words[1], context);
      const found = relation(x, y);
      const isInvalid = kind === "quiet" ? isSignalling(x) || isSignalling(y) : found === "unordered";
      return { word: trueWhen.includes(found) ? 1n : 0n, flags: isInvalid && format.hasFlags ? INVALID : 0 };
    },
  };
}

export function comparisonOperators(format: Representation): Record<string, Operator> {
  return Object.fromEntries(
    Object.entries(COMPARISONS).map(([name, row]) => [name, comparison(format, row)]),
  );
}

/** A question about one word. It raises nothing, even on a signalling NaN, and flushing does not affect it. */
export function predicate(format: Representation, holds: (x: Value) => boolean): Operator {
  return {
    arity: 1,
    result: BOOL,
    apply: (words) => ({ word: holds(format.decode(words[0])) ? 1n : 0n, flags: 0 }),
  };
}

export function predicateOperators(format: Representation): Record<string, Operator> {
  return {
    isZero: predicate(format, isZero),
    isFinite: predicate(format, (x) => x.kind === "finite"),
    isInfinite: predicate(format, (x) => x.kind === "infinite"),
    isNaN: predicate(format, (x) => x.kind === "nan"),
    isSignaling: predicate(format, isSignalling),
    isSignMinus: predicate(format, (x) => x.negative),
  };
}
