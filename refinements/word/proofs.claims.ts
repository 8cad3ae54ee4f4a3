import { type Obligation, type Selection, suite } from "../../checker/suite.ts";
import { binaryWord } from "../../impl/word/backend.ts";
import { type BinaryFormat, isBinary } from "../../spec/binary/format.ts";
import { ARITHMETIC, type Operation } from "../../spec/core/format.ts";
import { ROUNDINGS, type Rounding } from "../../spec/numerics/rounding.ts";
import { contextFor, formatsOf, operationsOf, roundingsOf } from "../selection.ts";
import { needsRoundingLemma } from "./products.ts";
import { isEnumerable, isSolvable, wordProof } from "./proofs.ts";

const FORMATS = { quick: ["binary32"], full: ["binary16", "bfloat16", "binary64"] };
const QUICK_OPERATIONS = ["to-binary16"];

/** One target of each policy, and the usual ones. */
const TARGETS = ["e2m1fn", "e4m3fn", "e5m2fnuz", "e5m2", "binary16", "bfloat16", "binary32", "binary64"];
const FULL_OPERATIONS = [...ARITHMETIC, ...TARGETS.map((target) => `to-${target}`)];

/** Every mode, except where each would cost half a minute more. `--round` asks for any. */
function modesFor({ name, format }: Operation): readonly Rounding[] {
  const isCostly = format.width > 32 || (name === "mul" && needsRoundingLemma(format as BinaryFormat));
  return isCostly ? ["rne"] : ROUNDINGS;
}

function obligationsOf(selection: Selection, format: BinaryFormat): Obligation[] {
  const isAsked = selection.engine === "smt" && (selection.formats ?? selection.ops) !== undefined;
  const isThorough = isAsked || selection.level === "full";
  if (!isThorough && !FORMATS.quick.includes(format.name)) return [];
  return operationsOf(
    selection,
    format,
    isThorough ? (selection.ops ?? FULL_OPERATIONS) : QUICK_OPERATIONS,
  ).flatMap((operation) =>
    roundingsOf(selection, format, { quick: ["rne"], full: modesFor(operation) })
      .map((rounding) => contextFor(selection, rounding))
      .filter((context) => binaryWord.supports(operation, context))
      // The backend's generic obligations enumerate the small domains.
      .filter(() => isSolvable(operation) && (isAsked || !isEnumerable(operation)))
      .map((context) => wordProof(operation, context, "smt")),
  );
}

export const wordProofs = suite({
  name: "refines/word",
  statement:
    "Every result of the binary word kernels equals the specification's, bit for bit, flags included.",
  paper: "Section 3.1",
  obligations: (selection) =>
    formatsOf(selection, FORMATS, isBinary).flatMap((format) => obligationsOf(selection, format)),
});
