// The formats and backends on which the posit theorems are stated.
import type { Selection } from "../../checker/suite.ts";
import { contextFor, operationsOf, type Subject, subjectsOf } from "../../refinements/selection.ts";
import type { Format } from "../../spec/core/format.ts";

/** The names of the posits whose widths run from `least` to `most`. */
export function positsOfWidths(least: number, most: number): string[] {
  return Array.from({ length: most - least + 1 }, (_, i) => `posit${least + i}`);
}

/** One operation of a format on each backend that has it. */
export function positSubjects(selection: Selection, format: Format, op: string): Subject[] {
  return operationsOf(selection, format, [op]).flatMap((operation) =>
    subjectsOf(selection, operation, contextFor(selection, "rne")),
  );
}

/** Enumeration up to `most` bits, and sampling beyond. A run may ask for sampling at any width. */
export function engineFor({ engine }: Selection, { width }: Format, most: number): "exhaustive" | "random" {
  return engine !== "random" && width <= most ? "exhaustive" : "random";
}
