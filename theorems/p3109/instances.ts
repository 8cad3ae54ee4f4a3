// The formats and operations on which the P3109 theorems are stated.
import type { Obligation, Selection } from "../../checker/suite.ts";
import type { Theorem } from "../../checker/theorem.ts";
import { onEveryBackend, type Trials } from "../../refinements/families/trials.ts";
import { formatsOf, operationsOf, roundingsOf } from "../../refinements/selection.ts";
import { type Context, contextOf } from "../../spec/core/context.ts";
import type { Format } from "../../spec/core/format.ts";
import { MAX_EXPONENT_BITS } from "../../spec/core/limits.ts";
import type { Finite } from "../../spec/core/value.ts";
import { formatNamed } from "../../spec/formats.ts";
import { abs, compare, type Exact, signOf } from "../../spec/numerics/exact.ts";
import { ROUNDINGS, type Rounding, STOCHASTIC_ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { operationNamed } from "../../spec/operations.ts";
import { isP3109, type P3109Format, p3109Names } from "../../spec/p3109/format.ts";

const FORMATS = {
  quick: ["binary3p1uf", "binary4p2se", "binary8p4se"],
  full: [
    ...p3109Names(3),
    "binary4p2sf",
    "binary5p3ue",
    "binary8p3se",
    "binary8p1uf",
    "binary16p11se",
    "binary64p53se",
  ],
};

export function p3109Formats(selection: Selection): P3109Format[] {
  return formatsOf(selection, FORMATS, isP3109);
}

/** A signed, extended format with more bits of precision and of exponent. Its values stand in for "every real". */
export function finerThan({ layout }: P3109Format, precisionBits: number, exponentBits: number): Format {
  const precision = layout.precision + precisionBits;
  const width = precision + Math.min(layout.exponentBits + exponentBits, MAX_EXPONENT_BITS);
  return formatNamed(`binary${width}p${precision}se`);
}

export function isInRange(format: P3109Format, x: Exact | undefined): boolean {
  const { signed, maxFinite } = format.layout;
  return (
    x !== undefined && (signed || signOf(x) >= 0) && compare(abs(x), format.decode(maxFinite) as Finite) <= 0
  );
}

export function deterministicModes(selection: Selection, format: Format): Context[] {
  return roundingsOf(selection, format, { quick: ROUNDINGS, full: [] }).map((rounding) =>
    contextOf({ rounding }),
  );
}

export function stochasticModes({ roundings }: Selection): Rounding[] {
  return STOCHASTIC_ROUNDINGS.filter((rounding) => roundings?.includes(rounding) ?? true);
}

/** Rounding into each format from a finer one, and its rational operations, on every backend. `prefix` may ask for random bits. */
export function onP3109(
  selection: Selection,
  modes: (format: P3109Format) => Context[],
  state: (format: P3109Format, trials: Trials) => Theorem,
  prefix = "",
): Obligation[] {
  const names =
    selection.level === "quick" && selection.formats === undefined
      ? ["add", "div"]
      : ["add", "sub", "mul", "div", "fma"];
  return p3109Formats(selection).flatMap((format) => {
    const source = finerThan(format, 2, 1);
    const conversion = operationNamed(source, `${prefix}to-${format.name}`);
    const labels = { format: format.name, part: `from ${source.name}` };
    const stated = (trials: Trials): Theorem => state(format, trials);
    return [
      ...onEveryBackend(selection, conversion, modes(format), stated, labels),
      ...operationsOf(selection, format, names).flatMap(({ name }) =>
        onEveryBackend(selection, operationNamed(format, prefix + name), modes(format), stated, {
          format: format.name,
          op: name,
        }),
      ),
    ];
  });
}
