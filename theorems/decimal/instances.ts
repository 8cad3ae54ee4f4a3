// The formats and operations on which the decimal theorems are stated.
import type { Obligation, Selection } from "../../checker/suite.ts";
import type { Theorem } from "../../checker/theorem.ts";
import { onEveryBackend, type Trials } from "../../refinements/families/trials.ts";
import { formatsOf, operationsOf, roundingsOf } from "../../refinements/selection.ts";
import { contextOf } from "../../spec/core/context.ts";
import { type DecimalFormat, isDecimal } from "../../spec/decimal/format.ts";
import { ALL_ROUNDINGS, type Rounding } from "../../spec/numerics/rounding.ts";

/** The layouts of one digit have seven bits, so their words can be enumerated. */
const FORMATS = {
  quick: ["decimal-p1w1-dpd", "decimal32-bid", "decimal64-dpd"],
  full: [
    "decimal-p4w1-dpd",
    "decimal-p4w1bm3-bid",
    "decimal32-dpd",
    "decimal64-bid",
    "decimal128-bid",
    "decimal128-dpd",
  ],
};

export function decimalFormats(selection: Selection): DecimalFormat[] {
  return formatsOf(selection, FORMATS, isDecimal);
}

/** The named operations of each format, in the given modes or else all, on every backend. */
export function onDecimal(
  selection: Selection,
  names: readonly string[],
  state: (format: DecimalFormat, trials: Trials) => Theorem,
  modes: readonly Rounding[] = ALL_ROUNDINGS,
): Obligation[] {
  return decimalFormats(selection).flatMap((format) => {
    const contexts = roundingsOf(selection, format, { quick: modes, full: [] })
      .filter((rounding) => modes.includes(rounding))
      .map((rounding) => contextOf({ rounding }));
    return operationsOf(selection, format, names).flatMap((operation) =>
      onEveryBackend(selection, operation, contexts, (trials) => state(format, trials)),
    );
  });
}
