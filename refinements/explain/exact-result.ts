import { describe } from "../../spec/binary/descriptor.ts";
import { binaryFormat } from "../../spec/binary/format.ts";
import { add, div, fma, mul, sqrt, sub } from "../../spec/core/arithmetic.ts";
import { type Context, contextOf } from "../../spec/core/context.ts";
import { INEXACT, OVERFLOW, UNDERFLOW } from "../../spec/core/flags.ts";
import type { Format, Operation, Operator } from "../../spec/core/format.ts";
import { MAX_WIDTH } from "../../spec/core/limits.ts";
import { operand } from "../../spec/core/operators.ts";
import type { Value } from "../../spec/core/value.ts";
import { elementaryOperators } from "../../spec/elementary/operators.ts";
import { equal, mul as product } from "../../spec/numerics/exact.ts";

export interface ExactResult {
  readonly value: Value;
  /** False for an irrational result: `value` then has far more bits than the format, and rounds alike. */
  readonly isExact: boolean;
}

const OF_TWO: Readonly<Record<string, typeof add>> = { add, sub, mul, div };

const SPARE_BITS = 128;
const WIDE_EXPONENT_BITS = 20;

/** The real result of an operation before rounding, or undefined for one that rounds nothing, such as a comparison. */
export function exactResult(
  operation: Operation,
  words: readonly bigint[],
  context: Context,
): ExactResult | undefined {
  const values = words.map((word, i) => operand(operation.operands[i], word, context));
  const [x, y, z] = values;
  const { name } = operation;
  if (name.startsWith("to-")) return { value: x, isExact: true };
  if (Object.hasOwn(OF_TWO, name)) return { value: OF_TWO[name](x, y, context).value, isExact: true };
  if (name === "fma") return { value: fma(x, y, z, context).value, isExact: true };
  const precision = operation.result.width + SPARE_BITS;
  if (name !== "sqrt") return approximated(name, values, precision);
  const { value } = sqrt(x, precision, context);
  return {
    value,
    isExact: value.kind !== "finite" || x.kind !== "finite" || equal(product(value, value), x),
  };
}

interface WideFunctions {
  readonly wide: Format;
  readonly operators: Readonly<Record<string, Operator>>;
}

const wideFunctions = new Map<number, WideFunctions>();

function functionsAt(precision: number): WideFunctions {
  const known = wideFunctions.get(precision);
  if (known !== undefined) return known;
  const wide = binaryFormat(describe(WIDE_EXPONENT_BITS, precision));
  const built = { wide, operators: elementaryOperators(wide) };
  wideFunctions.set(precision, built);
  return built;
}

/** An elementary function, rounded to odd in a much wider binary format. */
function approximated(name: string, values: readonly Value[], precision: number): ExactResult | undefined {
  if (precision + WIDE_EXPONENT_BITS >= MAX_WIDTH) return undefined;
  const { wide, operators } = functionsAt(precision);
  const operator = operators[name];
  if (operator === undefined || operator.operands?.some((format) => format !== wide)) return undefined;
  const toOdd = contextOf({ rounding: "rto" });
  const operands = values.map((value) => wide.quantize(value, toOdd));
  const { word, flags } = operator.apply(
    operands.map((outcome) => outcome.word),
    toOdd,
  );
  if ((flags & (OVERFLOW | UNDERFLOW)) !== 0) return undefined;
  return {
    value: wide.decode(word),
    isExact: operands.every((outcome) => ((outcome.flags | flags) & INEXACT) === 0),
  };
}
