import { big, bits, oneOf } from "../../checker/domain.ts";
import { type Obligation, type Selection, suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { explainCase } from "../../refinements/operands.ts";
import { formatsOf, type Subject, samplesFor } from "../../refinements/selection.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { finite } from "../../spec/core/value.ts";
import { add, rational } from "../../spec/numerics/exact.ts";
import { ones } from "../../spec/numerics/integer.ts";
import { isPosit, type PositFormat } from "../../spec/posit/format.ts";
import { isNaR } from "./definition.ts";
import { engineFor, positSubjects, positsOfWidths } from "./instances.ts";
import { dotProducts, fusedDots } from "./quire-sums.ts";
import { multipleOf, PRODUCT_LIMIT, productBound, quireWord } from "./quire-units.ts";

const name = "quire-exactness";
const statement =
  "Fewer than 2^31 products of posits other than NaR add exactly in the quire, in any order, and qToP rounds the sum once.";

const ENUMERATED_WIDTH = 8;

/** One update, from states at which a carry runs the whole length or the range is about to end. */
function fromBoundaryStates({ backend, operation, context }: Subject): Theorem {
  const { width } = operation.format;
  const kernel = backend.kernel(operation, context);
  const bound = productBound(width);
  const fullest = BigInt(PRODUCT_LIMIT - 1) * bound;
  const multiples = Array.from({ length: 2 ** width }, (_, word) => multipleOf(width, BigInt(word)));
  type Inputs = { state: bigint; a: bigint; b: bigint };
  const product = ({ a, b }: Inputs): bigint => multiples[Number(a)] * multiples[Number(b)];
  const words = ({ state, a, b }: Inputs): bigint[] => [quireWord(width, state), a, b];
  const expected = (inputs: Inputs): bigint => quireWord(width, inputs.state + product(inputs));
  return theorem<Inputs>({
    name,
    statement: "A product is at most B units. Adding it is exact, or gives NaR if the sum is out of range.",
    domain: "every pair, from the coefficients 0, -1 and (2^31 - 1) B of either sign",
    forall: { state: oneOf([0n, -1n, fullest, -fullest]), a: bits(width), b: bits(width) },
    given: ({ a, b }) => !isNaR(width, a) && !isNaR(width, b),
    holds: (inputs) =>
      -bound <= product(inputs) &&
      product(inputs) <= bound &&
      kernel.apply(words(inputs)).word === expected(inputs),
    explain: (inputs) =>
      explainCase(operation, words(inputs), kernel.apply(words(inputs)), {
        word: expected(inputs),
        flags: 0,
      }),
  });
}

/** The induction, on the spec's own quire: after j products the coefficient is exact and at most j B. */
function inductiveStep({ width, quire }: PositFormat): Theorem {
  const bound = productBound(width);
  const largest = ones(quire.width - 1);
  return theorem({
    name,
    statement:
      "If |A| <= j B, |C| <= B and j + 1 < 2^31, the quire holds A + C exactly, and |A + C| <= (j + 1) B.",
    forall: { j: big(0n, BigInt(PRODUCT_LIMIT - 2)), A: big(-largest, largest), C: big(-bound, bound) },
    given: ({ j, A }) => -j * bound <= A && A <= j * bound,
    holds: ({ j, A, C }) => {
      const before = quire.decode(BigInt.asUintN(quire.width, A));
      if (before.kind !== "finite") return false;
      const { word } = quire.quantize(finite(add(before, rational(C, 1n, 16 - 8 * width))), DEFAULT_CONTEXT);
      const after = BigInt.asIntN(quire.width, word);
      return after === A + C && -(j + 1n) * bound <= after && after <= (j + 1n) * bound && after >= -largest;
    },
  });
}

function onBackends(selection: Selection, format: PositFormat): Obligation[] {
  const engine = engineFor(selection, format, ENUMERATED_WIDTH);
  return positSubjects(selection, format, "qMulAdd").map((subject) => ({
    ...subject.labels,
    engine,
    build: () =>
      engine === "exhaustive"
        ? fromBoundaryStates(subject)
        : dotProducts(subject, samplesFor(selection, format, 40)),
  }));
}

const RUN_ON = {
  quick: [...positsOfWidths(2, ENUMERATED_WIDTH), "posit16", "posit32", "posit64", "posit512"],
  full: ["posit9", "posit31", "posit128", "posit256"],
};
const DOTS_ON = { quick: ["posit32", "posit64"], full: ["posit7"] };
const PROVED_ON = { quick: ["posit8", "posit32"], full: ["posit2", "posit16", "posit64"] };

export const quireExactness = suite({
  name,
  statement,
  paper: "Theorem 7",
  obligations: (selection) => [
    ...formatsOf(selection, RUN_ON, isPosit).flatMap((format) => onBackends(selection, format)),
    ...formatsOf(selection, DOTS_ON, isPosit).map(
      (format): Obligation => ({
        format: format.name,
        part: "library dot product",
        engine: "random",
        build: () => fusedDots(format, samplesFor(selection, format, 40)),
      }),
    ),
    ...formatsOf(selection, PROVED_ON, isPosit).map(
      (format): Obligation => ({
        format: format.name,
        part: "inductive step",
        engine: "smt",
        build: () => inductiveStep(format),
      }),
    ),
  ],
});
