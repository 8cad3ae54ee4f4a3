import { int } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { formatsOf } from "../../refinements/selection.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { type Format, hex } from "../../spec/core/format.ts";
import { showExact } from "../../spec/core/show.ts";
import { finite } from "../../spec/core/value.ts";
import * as exact from "../../spec/numerics/exact.ts";
import { maxScale } from "../../spec/posit/decode.ts";
import { isPosit } from "../../spec/posit/format.ts";
import { positValue } from "./definition.ts";

const name = "posit-comparison/nearest-value";
const statement = "A real between the two least positive posits rounds to the nearer of them.";

/** Those two are a factor of 16 apart, since the lesser has no room for exponent bits. In posit4, x = k / 128. */
function nearestValue(format: Format): Theorem {
  const { width } = format;
  const real = (k: number): exact.Exact => exact.rational(BigInt(k), 1n, 1 - maxScale(width));
  const rounded = (k: number): bigint => format.quantize(finite(real(k)), DEFAULT_CONTEXT).word;
  const distance = (k: number, word: bigint): exact.Exact =>
    exact.abs(exact.sub(real(k), positValue(width, word)));
  const nearer = (k: number): bigint => (exact.compare(distance(k, 1n), distance(k, 2n)) <= 0 ? 1n : 2n);
  return theorem({
    name,
    statement,
    expect: "refuted",
    domain: "odd multiples of twice the least posit",
    forall: { k: int(1, 7) },
    given: ({ k }) => k % 2 === 1,
    holds: ({ k }) => rounded(k) === nearer(k),
    explain: ({ k }) => ({
      got: hex(rounded(k), format),
      expected: hex(nearer(k), format),
      values: {
        k: `x = ${showExact(real(k))}`,
        got: showExact(positValue(width, rounded(k))),
        expected: showExact(positValue(width, nearer(k))),
      },
    }),
  });
}

export const roundingAsNearestValue = suite({
  name,
  statement,
  paper: "Section 4.1",
  expect: "refuted",
  obligations: (selection) =>
    formatsOf(selection, { quick: ["posit4"], full: ["posit32"] }, isPosit)
      .filter(({ width }) => width > 2)
      .map((format) => ({ format: format.name, engine: "exhaustive", build: () => nearestValue(format) })),
});
