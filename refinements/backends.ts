// The obligations that follow from a backend's registration, so that no backend goes unchecked.
import { type Obligation, type Selection, type Suite, suite } from "../checker/suite.ts";
import type { EngineName, Theorem } from "../checker/theorem.ts";
import type { Backend } from "../impl/backend.ts";
import { allBackends, backendNames } from "../impl/backends.ts";
import { reference } from "../impl/reference.ts";
import { type Context, contextOf } from "../spec/core/context.ts";
import type { Format, Operation } from "../spec/core/format.ts";
import { ROUNDINGS } from "../spec/numerics/rounding.ts";
import { operationNames } from "../spec/operations.ts";
import { batchEqualsSpec, equalsSpec, relationOf } from "./equality.ts";
import { operandBits } from "./operands.ts";
import {
  atLevel,
  contextFor,
  type Defaults,
  formatsOf,
  operationsOf,
  roundingsOf,
  type Subject,
  samplesFor,
  subjectsOf,
} from "./selection.ts";

/** Each format is converted to these, where the backend can. */
const TARGETS: Defaults<string> = {
  quick: ["e4m3fn", "binary16", "binary64", "posit16"],
  full: [
    "e2m1fn",
    "e5m2fnuz",
    "bfloat16",
    "binary32",
    "binary128",
    "binary256",
    "posit8",
    "posit64",
    "binary8p4se",
  ],
};

/** Domains up to this many bits are enumerated against the spec. */
const ENUMERATED_BITS = { quick: 14, full: 18 };
/** A table is compared whole. For 8-bit fma that takes most of a minute, so only its default mode gets this. */
const ENUMERATED_TABLE_BITS = { quick: 16, full: 24 };
const SAMPLES = 600;

/** Every rounding mode, and each other choice of semantics in at least one of them. */
const VARIANTS: readonly Partial<Context>[] = [
  ...ROUNDINGS.map((rounding) => ({ rounding })),
  { rounding: "rne", tininess: "before", saturate: "finite" },
  { rounding: "rup", tininess: "before", saturate: "propagate" },
];

function engineFor(selection: Selection, { backend, operation, context }: Subject): EngineName {
  const { engine, formats, level } = selection;
  // Enumerating at any size is for a format that the run names; over all the defaults it would take days.
  if (engine === "random" || (engine === "exhaustive" && formats !== undefined)) return engine;
  const isDefaultMode = context.rounding === operation.result.roundings[0];
  const limits = backend.name === "table" && isDefaultMode ? ENUMERATED_TABLE_BITS : ENUMERATED_BITS;
  return operandBits(operation) <= limits[level] ? "exhaustive" : "random";
}

function inEachMode(selection: Selection, backend: Backend, operation: Operation): Obligation[] {
  const modes = { quick: operation.result.roundings.slice(0, 1), full: ROUNDINGS };
  const samples = samplesFor(selection, operation.format, SAMPLES);
  return roundingsOf(selection, operation.result, modes)
    .flatMap((rounding) => subjectsOf(selection, operation, contextFor(selection, rounding)))
    .filter((subject) => subject.backend === backend)
    .map((subject) => ({
      ...subject.labels,
      engine: engineFor(selection, subject),
      build: () => equalsSpec(subject, samples),
    }));
}

function inBatches(selection: Selection, backend: Backend, operation: Operation): Obligation[] {
  const contexts = VARIANTS.map(contextOf).filter(
    (context) =>
      operation.result.roundings.includes(context.rounding) && backend.supports(operation, context),
  );
  if (contexts.length === 0) return [];
  const samples = samplesFor(selection, operation.format, SAMPLES / 2);
  const labels = { format: operation.format.name, op: operation.name, backend: backend.name };
  const build = (): Theorem => batchEqualsSpec(backend, operation, contexts, samples);
  return [{ ...labels, part: "batches, every mode", engine: "random", build }];
}

function operationsToCheck(selection: Selection, format: Format): Operation[] {
  const conversions = atLevel(selection, TARGETS).map((target) => `to-${target}`);
  return operationsOf(selection, format, selection.ops ?? [...operationNames(format), ...conversions]);
}

function obligationsOf(selection: Selection, backend: Backend): Obligation[] {
  return formatsOf(selection, backend.checkedOn)
    .flatMap((format) => operationsToCheck(selection, format))
    .flatMap((operation) => [
      ...inEachMode(selection, backend, operation),
      ...inBatches(selection, backend, operation),
    ]);
}

/** `refines/<name>` for every backend registered so far. The reference is the spec, so it has none. */
export function backendSuites(): Suite[] {
  return backendNames()
    .filter((name) => name !== reference.name)
    .map((name) => {
      const registrations = allBackends().filter((backend) => backend.name === name);
      return suite({
        name: `refines/${name}`,
        statement: relationOf(registrations[0]),
        paper: "Section 3.1, Section 3.2",
        obligations: (selection) => registrations.flatMap((backend) => obligationsOf(selection, backend)),
      });
    });
}
