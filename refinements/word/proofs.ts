// Which binary word kernels can be proved equal to the spec for all operands, and from which lemmas.
import type { Obligation } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import type { Backend } from "../../impl/backend.ts";
import { binaryWord } from "../../impl/word/backend.ts";
import { isShort } from "../../impl/word/short/unit.ts";
import { shortUnitOf } from "../../impl/word/units.ts";
import type { BinaryFormat } from "../../spec/binary/format.ts";
import type { Context } from "../../spec/core/context.ts";
import type { Operation } from "../../spec/core/format.ts";
import { equalsSpec } from "../equality.ts";
import { type Operands, operandBits } from "../operands.ts";
import { productLemmas } from "./products.ts";
import { ENUMERATED_PRECISION, quotientLemmas } from "./quotients.ts";
import { rootLemmas } from "./roots.ts";
import { sumHints } from "./sums.ts";
import { EFFORT, type Hints } from "./words.ts";

/** Up to this many operand bits, running every case is quicker than asking a solver. */
const ENUMERATED_BITS = 18;
/** The spec's exact values are as long as the exponent range, and beyond this field too long for a solver. */
const MOST_EXPONENT_BITS = 8;
export const MOST_CONVERTED_EXPONENT_BITS = 11;
const SAMPLES = 1000;

/** Whether a solver, given the lemmas of this folder, decides the operation in a few minutes at most. */
export function isSolvable({ name, format, result }: Operation): boolean {
  const [source, target] = [format, result].map((each) => (each as BinaryFormat).layout);
  if (name.startsWith("to-"))
    return Math.max(source.exponentBits, target.exponentBits) <= MOST_CONVERTED_EXPONENT_BITS;
  if (!isShort(source) || source.exponentBits > MOST_EXPONENT_BITS || name === "fma") return false;
  return name !== "div" || source.precision <= ENUMERATED_PRECISION;
}

export function isEnumerable(operation: Operation): boolean {
  return operandBits(operation) <= ENUMERATED_BITS;
}

function hintsFor(operation: Operation, context: Context): Hints {
  const format = operation.format as BinaryFormat;
  switch (isShort(format.layout) && operation.name) {
    case "add":
    case "sub":
      return sumHints(format.layout, context, operation.name === "sub");
    case "mul":
      return { uses: productLemmas(format, context) };
    case "div":
      return { uses: quotientLemmas(shortUnitOf(format.layout, context)) };
    case "sqrt":
      return { uses: rootLemmas(format.layout, context) };
    default:
      return {};
  }
}

function withHints(claim: Theorem<Operands>, { instantiate, ...hints }: Hints): Theorem {
  const { holds } = claim;
  const withLemmas =
    instantiate && ((operands: Operands): boolean => instantiate(operands) && holds(operands));
  return theorem({ ...claim, ...hints, effort: EFFORT, holds: withLemmas ?? holds });
}

/** That the kernel equals the spec on all operands. Requires that the word backend supports the operation. */
export function wordProof(operation: Operation, context: Context, engine: "smt" | "exhaustive"): Obligation {
  const { format, name: op } = operation;
  const labels = { format: format.name, op, rounding: context.rounding, backend: binaryWord.name };
  const build = (): Theorem => {
    const claim = equalsSpec({ operation, context, backend: binaryWord, labels }, SAMPLES);
    return engine === "smt" ? withHints(claim, hintsFor(operation, context)) : claim;
  };
  return { ...labels, engine, build };
}

/** The obligation of `refines/word` that proves a backend's kernel for all operands, if there is one. */
export function proofOf(operation: Operation, context: Context, backend: Backend): Obligation | undefined {
  if (backend !== binaryWord || !binaryWord.supports(operation, context)) return undefined;
  if (isEnumerable(operation)) return wordProof(operation, context, "exhaustive");
  return isSolvable(operation) ? wordProof(operation, context, "smt") : undefined;
}
