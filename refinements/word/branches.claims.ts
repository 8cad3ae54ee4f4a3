import { type Obligation, suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { binaryWord } from "../../impl/word/backend.ts";
import { usualBias } from "../../spec/binary/descriptor.ts";
import { type BinaryFormat, isBinary } from "../../spec/binary/format.ts";
import { contextOf, DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { INEXACT, OVERFLOW, UNDERFLOW } from "../../spec/core/flags.ts";
import { ARITHMETIC, type Format, type Operation, type Outcome } from "../../spec/core/format.ts";
import { batchEqualsSpec } from "../equality.ts";
import { asWords, type Operands } from "../operands.ts";
import { formatsOf, operationsOf } from "../selection.ts";
import { sumBranches } from "../wide/branches.ts";

const SAMPLES = 800;

/** The conventions that the proofs and the generic claims leave out. */
const CONTEXTS = [
  DEFAULT_CONTEXT,
  contextOf({ rounding: "rdn", convention: "arm", tininess: "before" }),
  contextOf({ rounding: "rto", convention: "riscv", saturate: "finite" }),
];

const FORMATS = { quick: ["binary16", "e8m40-ieee"], full: ["binary32", "binary64"] };

/** Whether every branch exists in the format, and is common enough for a sample to find. */
function hasEveryBranch(format: Format): boolean {
  if (!isBinary(format)) return false;
  const { policy, exponentBits, precision, bias } = format.layout;
  return (
    policy === "ieee" && bias === usualBias(exponentBits, policy) && precision > 2 && precision + 3 < bias
  );
}

function branchesOf(operation: Operation): Record<string, (operands: Operands) => boolean> {
  const { name, format } = operation;
  const { fractionBits, signBit } = (format as BinaryFormat).layout;
  const outcome = (operands: Operands): Outcome => operation.apply(asWords(operands), DEFAULT_CONTEXT);
  const raises = (flag: number) => (operands: Operands) => (outcome(operands).flags & flag) !== 0;
  const isSubnormal = (word: bigint): boolean =>
    word % signBit !== 0n && (word % signBit) >> BigInt(fractionBits) === 0n;
  return {
    "special operand": (operands) => asWords(operands).some((word) => format.decode(word).kind !== "finite"),
    "subnormal operand": (operands) => asWords(operands).some(isSubnormal),
    exact: (operands) => outcome(operands).flags === 0,
    inexact: raises(INEXACT),
    ...(name !== "sqrt" && {
      overflow: raises(OVERFLOW),
      subnormal: (operands) => isSubnormal(outcome(operands).word),
    }),
    ...(["mul", "div", "fma"].includes(name) && { underflow: raises(UNDERFLOW) }),
    ...(["add", "sub", "fma"].includes(name) && sumBranches(operation)),
  };
}

function reaching(operation: Operation): Obligation {
  const build = (): Theorem =>
    theorem({
      ...(batchEqualsSpec(binaryWord, operation, CONTEXTS, SAMPLES) as Theorem),
      reaches: branchesOf(operation),
    });
  const labels = { backend: binaryWord.name, format: operation.format.name, op: operation.name };
  return { ...labels, part: "every branch", engine: "random", build };
}

export const wordBranches = suite({
  name: "refines/word",
  statement: "Samples reach each branch of the binary word kernels, and agree with the specification there.",
  paper: "Appendix A",
  obligations: (selection) =>
    formatsOf(selection, FORMATS, hasEveryBranch)
      .flatMap((format) => operationsOf(selection, format, ARITHMETIC))
      .filter((operation) => binaryWord.supports(operation, DEFAULT_CONTEXT))
      .map(reaching),
});
