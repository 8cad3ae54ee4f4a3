import { bits } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { explainCase } from "../../refinements/operands.ts";
import { formatsOf, type Subject, samplesFor } from "../../refinements/selection.ts";
import { type Comparator, reversed } from "../../spec/numerics/comparator.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { maxScale } from "../../spec/posit/decode.ts";
import { isPosit } from "../../spec/posit/format.ts";
import { isNaR, isRounding, positValue } from "../posit/definition.ts";
import { engineFor, positSubjects } from "../posit/instances.ts";
import { compareExp } from "./taylor.ts";

const name = "elementary-rounding";
const statement =
  "Posit exp and log return the standard's rounding of the real exponential and logarithm, and NaR outside the domain.";

const ENUMERATED_WIDTH = 16;

/** Plain Taylor series grow slow beyond this width. */
const WIDEST = 128;

/** The sign of exp(q) - t, for a t that is a value or threshold of the posit. */
function expAgainst(width: number, q: exact.Exact, t: exact.Exact): exact.Order {
  if (exact.signOf(t) <= 0) return 1;
  // Since e > 2, such an exponential lies beyond every threshold.
  const isBeyond = exact.compare(exact.abs(q), exact.rational(BigInt(maxScale(width + 1)))) > 0;
  return isBeyond ? exact.signOf(q) : compareExp(q, t);
}

function correctlyRounded({ backend, operation, context }: Subject, samples: number): Theorem {
  const { width } = operation.format;
  const kernel = backend.kernel(operation, context);
  const isLog = operation.name === "log";
  return theorem({
    name,
    statement,
    forall: { a: bits(width) },
    holds: ({ a }) => {
      const { word } = kernel.apply([a]);
      if (isNaR(width, a) || (isLog && BigInt.asIntN(width, a) <= 0n)) return isNaR(width, word);
      const x = positValue(width, a);
      const real: Comparator = (t) => (isLog ? reversed(expAgainst(width, t, x)) : expAgainst(width, x, t));
      return isRounding(width, word, real);
    },
    samples,
    explain: ({ a }) => explainCase(operation, [a], kernel.apply([a])),
  });
}

const FORMATS = { quick: ["posit2", "posit5", "posit8", "posit32"], full: ["posit12", "posit16", "posit64"] };

export const elementaryRounding = suite({
  name,
  statement,
  paper: "Section 4.2",
  obligations: (selection) =>
    formatsOf(selection, FORMATS, (format) => isPosit(format) && format.width <= WIDEST).flatMap((format) =>
      ["exp", "log"]
        .flatMap((op) => positSubjects(selection, format, op))
        .map((subject) => ({
          ...subject.labels,
          engine: engineFor(selection, format, ENUMERATED_WIDTH),
          build: () => correctlyRounded(subject, samplesFor(selection, format, 200)),
        })),
    ),
});
