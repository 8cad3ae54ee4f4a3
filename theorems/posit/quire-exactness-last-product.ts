import { int, oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { formatsOf, type Subject } from "../../refinements/selection.ts";
import { hex } from "../../spec/core/format.ts";
import { showValue } from "../../spec/core/show.ts";
import { ones } from "../../spec/numerics/integer.ts";
import { isPosit } from "../../spec/posit/format.ts";
import { positSubjects } from "./instances.ts";
import { PRODUCT_LIMIT, productBound, quireWord } from "./quire-units.ts";

const name = "quire-exactness/last-product";
const statement = "The quire also holds the sum of 2^31 maximal products of one sign.";

function lastProduct({ backend, operation, context }: Subject): Theorem {
  const { format, result: quire } = operation;
  const { width } = format;
  const kernel = backend.kernel(operation, context);
  const maxPos = ones(width - 1);
  type Inputs = { count: number; sign: bigint };
  const sumOf = (count: number, sign: bigint): bigint => sign * BigInt(count) * productBound(width);
  const after = ({ count, sign }: Inputs): bigint =>
    kernel.apply([quireWord(width, sumOf(count - 1, sign)), maxPos, BigInt.asUintN(width, sign * maxPos)])
      .word;
  return theorem<Inputs>({
    name,
    statement,
    expect: "refuted",
    domain: "the last three updates, each from the exact sum of those before",
    forall: { count: int(PRODUCT_LIMIT - 2, PRODUCT_LIMIT), sign: oneOf([1n, -1n]) },
    holds: (inputs) =>
      quire.decode(after(inputs)).kind === "finite" &&
      BigInt.asIntN(quire.width, after(inputs)) === sumOf(inputs.count, inputs.sign),
    explain: (inputs) => ({
      got: hex(after(inputs), quire),
      values: { got: showValue(quire.decode(after(inputs))) },
    }),
  });
}

export const quireAtItsLimit = suite({
  name,
  statement,
  paper: "Appendix B",
  expect: "refuted",
  obligations: (selection) =>
    formatsOf(selection, { quick: ["posit8"], full: ["posit32", "posit512"] }, isPosit)
      .flatMap((format) => positSubjects(selection, format, "qMulAdd"))
      .map((subject) => ({ ...subject.labels, engine: "exhaustive", build: () => lastProduct(subject) })),
});
