// A random product has so many low bits set that losing some of them changes nothing. These have one, or none.
import { bool, int } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import type { Backend } from "../../impl/backend.ts";
import { isBinary } from "../../spec/binary/format.ts";
import { type Context, contextOf, DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import { finite } from "../../spec/core/value.ts";
import { dyadic } from "../../spec/numerics/exact.ts";
import { bitLength, pow2 } from "../../spec/numerics/integer.ts";
import { isP3109 } from "../../spec/p3109/format.ts";
import { maxFractionBits } from "../../spec/posit/decode.ts";
import { isPosit } from "../../spec/posit/format.ts";
import { formatsOf, operationsOf } from "../selection.ts";
import { takersOf } from "./agreement.ts";

const name = "kernels/lone-bit";
const statement =
  "An fma equals the spec at every alignment of a product that is a power of two, or one far lower bit above that or a tie.";

const FORMATS = {
  quick: ["binary64", "posit32"],
  full: ["binary32", "e9m54-ieee", "binary128", "e11m244-ieee", "posit16", "posit64", "binary32p24se"],
};
const CONTEXTS = [DEFAULT_CONTEXT, contextOf({ rounding: "rup" })];
/** Beyond the product's own length, by more than a limb. */
const EXTRA_GAP = 40;

function precisionOf(format: Format): number {
  if (isBinary(format) || isP3109(format)) return format.layout.precision;
  return isPosit(format) ? maxFractionBits(format.width) + 1 : 0;
}

/** Pairs of factors of up to `precision` bits. */
function factorsOf(precision: number): bigint[][] {
  const [k, half] = [(precision - 2) >> 1, precision >> 1];
  return [
    [1n, 1n],
    // By Sophie Germain's identity their product is 2^(4k + 2) + 1.
    [1n, -1n].map((sign) => pow2(2 * k + 1) + sign * pow2(k + 1) + 1n),
    // Their product is a tie between an odd number and an even one, and one bit more.
    [pow2(precision - 1) + pow2(precision - 1 - half) + 1n, pow2(precision - half) + 1n],
  ];
}

function loneBit(backend: Backend, operation: Operation, contexts: readonly Context[]): Theorem {
  const { format } = operation;
  const precision = precisionOf(format);
  const factors = factorsOf(precision);
  const kernels = contexts.map((context) => backend.kernel(operation, context));
  const wordOf = (negative: boolean, digits: bigint, exponent: number): bigint =>
    format.quantize(finite(dyadic(negative, digits, exponent + 1 - bitLength(digits))), DEFAULT_CONTEXT).word;
  return theorem({
    name,
    statement,
    domain:
      "factors of 1, of 2^(4k + 2) + 1 or of a tie and one bit, and an addend of 2^gap times their size, each as its nearest word",
    forall: {
      pair: int(0, factors.length - 1),
      gap: int(-2 * precision - EXTRA_GAP, 2 * precision + EXTRA_GAP),
      negative: bool(),
    },
    holds: ({ pair, gap, negative }) => {
      // The larger term stays near 1, where a posit has all its bits.
      const down = Math.max(gap, 0);
      const [x, y] = factors[pair];
      const words = [
        wordOf(false, x, 0 - (down >> 1)),
        wordOf(false, y, (down >> 1) - down),
        wordOf(negative, 1n, gap - down),
      ];
      return contexts.every((context, i) => {
        const [got, expected] = [kernels[i].apply(words), operation.apply(words, context)];
        return got.word === expected.word && got.flags === expected.flags;
      });
    },
  });
}

export const loneBits = suite({
  name,
  statement,
  obligations: (selection) =>
    formatsOf(selection, FORMATS, (format) => precisionOf(format) >= 2)
      .flatMap((format) => operationsOf(selection, format, ["fma"]))
      .flatMap((operation) =>
        takersOf(operation, CONTEXTS).map(([backend, contexts]) => ({
          format: operation.format.name,
          op: operation.name,
          backend: backend.name,
          engine: "exhaustive",
          build: () => loneBit(backend, operation, contexts),
        })),
      ),
});
