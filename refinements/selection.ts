// From what a run asks for to the formats, modes and backends on which a suite states its claim.
import { LABELS, type Labels, type Level, type Obligation, type Selection } from "../checker/suite.ts";
import type { Backend } from "../impl/backend.ts";
import { backendsFor } from "../impl/backends.ts";
import { type Context, contextOf } from "../spec/core/context.ts";
import type { Format, Operation } from "../spec/core/format.ts";
import { formatNamed } from "../spec/formats.ts";
import { type Rounding, STOCHASTIC_ROUNDINGS } from "../spec/numerics/rounding.ts";
import { operationNamed, operationNames } from "../spec/operations.ts";

/** What each level covers when the run names nothing. `full` adds to `quick`. */
export type Defaults<T> = Readonly<Record<Level, readonly T[]>>;

export function atLevel<T>({ level }: Selection, defaults: Defaults<T>): T[] {
  return [...new Set(level === "full" ? [...defaults.quick, ...defaults.full] : defaults.quick)];
}

/** The formats that the run names, or else the defaults, less those that the claim is not about. */
export function formatsOf<F extends Format>(
  selection: Selection,
  defaults: Defaults<string>,
  applies: (format: Format) => format is F,
): F[];
export function formatsOf(
  selection: Selection,
  defaults: Defaults<string>,
  applies?: (format: Format) => boolean,
): Format[];
export function formatsOf(
  selection: Selection,
  defaults: Defaults<string>,
  applies = (_: Format): boolean => true,
): Format[] {
  return [...new Set((selection.formats ?? atLevel(selection, defaults)).map(formatNamed))].filter(applies);
}

/** The modes that the run names, or else the defaults, less those that the format does not know. */
export function roundingsOf(selection: Selection, format: Format, defaults: Defaults<Rounding>): Rounding[] {
  const wanted: readonly string[] = selection.roundings ?? atLevel(selection, defaults);
  // A stochastic mode needs random bits beside the operands, so it has claims of its own.
  const stochastic: readonly string[] = STOCHASTIC_ROUNDINGS;
  return format.roundings.filter((rounding) => wanted.includes(rounding) && !stochastic.includes(rounding));
}

/** Those of the named operations that the format has and the run does not exclude. */
export function operationsOf(selection: Selection, format: Format, names: readonly string[]): Operation[] {
  const own = operationNames(format);
  return names
    .filter(
      (name) =>
        (name.startsWith("to-") ? format.lanes === undefined : own.includes(name)) &&
        (selection.ops?.includes(name) ?? true),
    )
    .map((name) => operationNamed(format, name));
}

/** The semantics that the run asks for, in one rounding mode. */
export function contextFor(selection: Selection, rounding: Rounding): Context {
  return contextOf({ ...(selection.options?.context as Partial<Context> | undefined), rounding });
}

/** An operation in a context on a backend: what one obligation is about. */
export interface Subject {
  readonly operation: Operation;
  readonly context: Context;
  readonly backend: Backend;
  readonly labels: Labels;
}

/** One subject for each backend that implements the operation, so that a claim runs against all that apply. */
export function subjectsOf(selection: Selection, operation: Operation, context: Context): Subject[] {
  return backendsFor(operation, context)
    .filter(({ name }) => selection.backends?.includes(name) ?? true)
    .map((backend) => ({
      operation,
      context,
      backend,
      labels: {
        format: operation.format.name,
        op: operation.name,
        rounding: context.rounding,
        backend: backend.name,
      },
    }));
}

/** One obligation for each set of labels. */
export function distinct(obligations: readonly Obligation[]): Obligation[] {
  return [...new Map(obligations.map((each) => [LABELS.map((label) => each[label]).join(), each])).values()];
}

/** A sample size that costs about the same at any width: `narrow` cases at level quick, up to 64 bits. */
export function samplesFor({ level }: Selection, { width }: Format, narrow: number): number {
  const quick = Math.max(narrow / 20, Math.min(narrow, narrow * (64 / width) ** 0.75));
  return Math.ceil(level === "full" ? 4 * quick : quick);
}
