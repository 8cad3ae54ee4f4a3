import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { asWords, type Operands, operandBits, operandDomains } from "../../refinements/operands.ts";
import {
  formatsOf,
  operationsOf,
  roundingsOf,
  type Subject,
  subjectsOf,
} from "../../refinements/selection.ts";
import { isCodebook } from "../../spec/codes/codebook.ts";
import { isFixed } from "../../spec/codes/fixed.ts";
import { contextOf } from "../../spec/core/context.ts";
import type { Format } from "../../spec/core/format.ts";
import type { Value } from "../../spec/core/value.ts";
import {
  abs,
  add,
  compare,
  div,
  type Exact,
  equal,
  mul,
  scale,
  signOf,
  ZERO,
} from "../../spec/numerics/exact.ts";
import type { Rounding } from "../../spec/numerics/rounding.ts";

const name = "code-neighbours";
const statement =
  "In a fixed-point, logarithmic or listed format, a quotient or a square root is the neighbour of the exact result " +
  "that the mode selects, or the end of the range.";

const FORMATS = {
  quick: [
    "fixed3f0",
    "ufixed3d1",
    "log4b3over2",
    "codebook:-3:-1/2:1/3:8",
    "codebook:2^-5:2^-3:3/7:5/11:3*2^-2:2^1:3*2^2:5*2^5",
  ],
  full: ["fixed8f4", "ufixed8f8", "fixed6d1", "log6b9over8"],
};
const MODES = { quick: ["rne", "rna", "rtz", "rup", "rdn"], full: [] } as const;
const LISTED_WIDTH = 8;
const ENUMERATED_BITS = 8;
const SAMPLES = 300;

/** An exact result, known by how each number compares with it, since a root may be irrational. */
type Cut = (v: Exact) => number;

function cutOf(op: string, [x, y]: readonly Value[]): Cut | undefined {
  if (x.kind !== "finite") return undefined;
  if (op === "sqrt") return signOf(x) < 0 ? undefined : (v) => compare(mul(v, abs(v)), x);
  return y.kind === "finite" && y.num !== 0n ? (v) => compare(v, div(x, y)) : undefined;
}

/** At a tie, rne may take either: the format's own rule decides. */
function allowed(ascending: readonly Exact[], cut: Cut, rounding: Rounding): Exact[] {
  const above = ascending.find((v) => cut(v) >= 0) ?? ascending[ascending.length - 1];
  const below = ascending.findLast((v) => cut(v) <= 0) ?? ascending[0];
  const [inner, outer] = cut(ZERO) > 0 ? [above, below] : [below, above];
  if (rounding === "rtz") return [inner];
  if (rounding === "rup" || rounding === "rdn") return [rounding === "rup" ? above : below];
  const middle = cut(scale(add(below, above), -1));
  if (middle !== 0) return [middle > 0 ? below : above];
  return rounding === "rna" ? [outer] : [below, above];
}

function selectsNeighbour({ backend, operation, context }: Subject): Theorem<Operands> {
  const { format } = operation;
  const kernel = backend.kernel(operation, context);
  const values = Array.from({ length: 1 << format.width }, (_, code) => format.decode(BigInt(code)));
  const ascending = values.filter((v) => v.kind === "finite").sort(compare);
  const exact = (operands: Operands): Cut | undefined =>
    cutOf(
      operation.name,
      asWords(operands).map((word) => values[Number(word)]),
    );
  return theorem<Operands>({
    name,
    statement,
    forall: operandDomains(operation),
    given: (operands) => exact(operands) !== undefined,
    holds: (operands) => {
      const got = values[Number(kernel.apply(asWords(operands)).word)];
      return (
        got.kind === "finite" &&
        allowed(ascending, exact(operands) as Cut, context.rounding).some((v) => equal(v, got))
      );
    },
    samples: SAMPLES,
  });
}

function applies(format: Format): boolean {
  if (format.width > LISTED_WIDTH) return false;
  return isFixed(format) ? !format.layout.wraps : isCodebook(format) && format.codebook.round === undefined;
}

export const codeNeighbours = suite({
  name,
  statement,
  obligations: (selection) =>
    formatsOf(selection, FORMATS, applies)
      .flatMap((format) => operationsOf(selection, format, ["div", "sqrt"]))
      .flatMap((operation) =>
        roundingsOf(selection, operation.format, MODES)
          .filter((rounding) => rounding !== "rto")
          .flatMap((rounding) => subjectsOf(selection, operation, contextOf({ rounding }))),
      )
      .map((subject) => ({
        ...subject.labels,
        engine: operandBits(subject.operation) <= ENUMERATED_BITS ? "exhaustive" : "random",
        build: () => selectsNeighbour(subject),
      })),
});
