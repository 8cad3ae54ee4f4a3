import { bits } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { reference } from "../../impl/reference.ts";
import { equalsSpec } from "../../refinements/equality.ts";
import { explainCase } from "../../refinements/operands.ts";
import { formatsOf, operationsOf, type Subject, subjectsOf } from "../../refinements/selection.ts";
import { contextOf } from "../../spec/core/context.ts";

const name = "p3109-comparisons";
const statement =
  "On the paper's 529,152 cases, each fast backend gives the specification's bits: add, mul and div on every pair and fma on every triple " +
  "of binary4p2sf, and likewise in binary8p4se and binary8p3se, where fma's third code is (17a + 29b + 43) mod 256.";

const FORMATS = ["binary4p2sf", "binary8p4se", "binary8p3se"];
/** For a run that asks for the random engine. */
const SAMPLES = 1000;

function comparison(subject: Subject): Theorem {
  const { operation, context, backend } = subject;
  if (operation.name !== "fma" || operation.format.width < 8)
    return { ...equalsSpec(subject, SAMPLES), name, statement };
  const kernel = backend.kernel(operation, context);
  const triple = (a: bigint, b: bigint): bigint[] => [a, b, (17n * a + 29n * b + 43n) % 256n];
  return theorem({
    name,
    statement,
    forall: { a: bits(8), b: bits(8) },
    holds: ({ a, b }) => kernel.apply(triple(a, b)).word === operation.apply(triple(a, b), context).word,
    explain: ({ a, b }) =>
      explainCase(
        operation,
        triple(a, b),
        kernel.apply(triple(a, b)),
        operation.apply(triple(a, b), context),
      ),
  });
}

export const p3109Comparisons = suite({
  name,
  statement,
  paper: "Section 5.1",
  obligations: (selection) =>
    formatsOf(selection, { quick: FORMATS, full: [] }, (format) => FORMATS.includes(format.name))
      .flatMap((format) => operationsOf(selection, format, ["add", "mul", "div", "fma"]))
      .flatMap((operation) => subjectsOf(selection, operation, contextOf()))
      .filter(({ backend }) => backend !== reference)
      .map((subject) => ({ ...subject.labels, engine: "exhaustive", build: () => comparison(subject) })),
});
