// Operations that follow from a format's denotation and quantizer: compute exactly, then round once.
import * as arithmetic from "./arithmetic.ts";
import type { Context } from "./context.ts";
import type { ArithmeticName, Format, Operator, Outcome } from "./format.ts";
import type { Value } from "./value.ts";

export type Representation = Pick<Format, "hasFlags" | "decode" | "read" | "quantize">;

/** The value that an operation sees in a word. */
export function operand(format: Representation, word: bigint, context: Context): Value {
  return format.read === undefined ? format.decode(word) : format.read(word, context);
}

/** Rounds an exact result into `format`, keeping the exceptions of both steps. */
export function rounded(format: Representation, result: arithmetic.Unrounded, context: Context): Outcome {
  const { word, flags } = format.quantize(result.value, context);
  return { word, flags: format.hasFlags ? flags | result.flags : 0 };
}

/** The six operations of a format whose rounding thresholds are dyadics of at most `thresholdBits` bits. */
export function arithmeticOperators(
  format: Representation,
  thresholdBits: number,
): Record<ArithmeticName, Operator> {
  const ofTwo = (exactly: typeof arithmetic.add): Operator => ({
    arity: 2,
    apply: (words, context) => {
      const result = exactly(operand(format, words[0], context), operand(format, words[1], context), context);
      return rounded(format, result, context);
    },
  });
  return {
    add: ofTwo(arithmetic.add),
    sub: ofTwo(arithmetic.sub),
    mul: ofTwo(arithmetic.mul),
    div: ofTwo(arithmetic.div),
    sqrt: {
      arity: 1,
      apply: (words, context) => {
        const precision = thresholdBits + (context.random === undefined ? 0 : context.random.bits);
        return rounded(
          format,
          arithmetic.sqrt(operand(format, words[0], context), precision, context),
          context,
        );
      },
    },
    fma: {
      arity: 3,
      apply: (words, context) => {
        const x = operand(format, words[0], context);
        const y = operand(format, words[1], context);
        return rounded(format, arithmetic.fma(x, y, operand(format, words[2], context), context), context);
      },
    },
  };
}

/** Conversion between any two formats, with one rounding. */
export function conversion(source: Format, target: Format): Operator {
  return {
    arity: 1,
    result: target,
    apply: (words, context) =>
      rounded(target, arithmetic.convert(operand(source, words[0], context), context), context),
  };
}
