import { oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { formatsOf } from "../../refinements/selection.ts";
import type { Format } from "../../spec/core/format.ts";
import { operationNamed, operationNames } from "../../spec/operations.ts";

const name = "operation-arities";
const statement = "Each operation takes as many operands as its standard gives it.";

const TERNARY = /^(fma|faa|fMM|qMul(Add|Sub)|powRatio)$/;
const BINARY = new RegExp(
  "^(add|sub|mul|div|rem|scaleB|quantize|sameQuantum|copySign|totalOrder|(min|max)\\w+|(eq|ne|lt|le|gt|ge)(_\\w+)?|" +
    "(un)?ordered|q(Add|Sub)[PQ]|rootn|pown?|compoundn|hypot|atan2(pi)?|dequantize|dot)$",
);

function arityOf({ lanes }: Format, op: string): number {
  if (lanes !== undefined && op.startsWith("quantize")) return /At|Scaled/.test(op) ? lanes + 1 : lanes;
  if (op === "dotScaled") return 4;
  return TERNARY.test(op) ? 3 : BINARY.test(op) ? 2 : 1;
}

const FORMATS = {
  quick: ["binary32", "extf80", "decimal32-bid", "posit16", "binary8p4se", "nvfp4", "fixed8f4"],
  full: ["mxfp4", "e8m0", "log4b2", "i32"],
};

export const arities = suite({
  name,
  statement,
  obligations: (selection) =>
    formatsOf(selection, FORMATS, (format) => operationNames(format).length > 0).map((format) => ({
      format: format.name,
      engine: "exhaustive",
      build: () =>
        theorem({
          name,
          statement,
          forall: { op: oneOf(operationNames(format)) },
          holds: ({ op }) => operationNamed(format, op).operands.length === arityOf(format, op),
        }),
    })),
});
