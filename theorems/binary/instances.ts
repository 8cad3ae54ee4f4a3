// The formats, backends and engines on which the binary theorems are stated.
import type { Obligation, Selection } from "../../checker/suite.ts";
import type { EngineName, Theorem } from "../../checker/theorem.ts";
import { operandBits } from "../../refinements/operands.ts";
import {
  contextFor,
  type Defaults,
  formatsOf,
  operationsOf,
  type Subject,
  samplesFor,
  subjectsOf,
} from "../../refinements/selection.ts";
import { type BinaryFormat, isBinary } from "../../spec/binary/format.ts";
import type { Format } from "../../spec/core/format.ts";
import type { Value } from "../../spec/core/value.ts";

/** Every IEEE-style layout of at most `width` bits. */
export function layoutsUpTo(width: number): string[] {
  const names: string[] = [];
  for (let exponentBits = 2; exponentBits <= width - 2; exponentBits++) {
    for (let fractionBits = 1; 1 + exponentBits + fractionBits <= width; fractionBits++) {
      names.push(`e${exponentBits}m${fractionBits}-ieee`);
    }
  }
  return names;
}

/** Formats too wide to enumerate, up to 4096 bits. */
export const WIDE: Defaults<string> = {
  quick: ["binary32", "binary64", "binary128", "binary256", "e19m4076-ieee"],
  full: [
    "binary16",
    "bfloat16",
    "e8m15-ieee",
    "e11m100-ieee",
    "e19m492-ieee",
    "e19m1004-ieee",
    "e19m2028-ieee",
  ],
};

/** The `small` layouts and the wide formats together. */
export function binaryFormats(selection: Selection, small: readonly string[]): BinaryFormat[] {
  return formatsOf(selection, { quick: [...small, ...WIDE.quick], full: WIDE.full }, isBinary);
}

export interface BinarySubject extends Subject {
  /** The format of the result. */
  readonly format: BinaryFormat;
  readonly samples: number;
}

const SAMPLES = 300;

/** Each named operation of a format, in round to nearest even, on each backend that has it. */
export function binarySubjects(
  selection: Selection,
  format: BinaryFormat,
  ops: readonly string[],
): BinarySubject[] {
  const samples = samplesFor(selection, format, SAMPLES);
  return operationsOf(selection, format, ops)
    .flatMap((operation) => subjectsOf(selection, operation, contextFor(selection, "rne")))
    .map((subject) => ({ ...subject, format, samples }));
}

/** Enumeration where the operands have at most `most` bits together, else sampling. A run may ask for either. */
export function engineFor({ engine }: Selection, { operation }: Subject, most = 18): EngineName {
  if (engine === "random") return engine;
  return operandBits(operation) <= most ? "exhaustive" : "random";
}

export function obligation(
  subject: Subject,
  engine: EngineName,
  build: () => Theorem,
  part?: string,
): Obligation {
  return { ...subject.labels, ...(part && { part }), engine, build };
}

/** `compute` on the words of a format, looked up in a table where the format is small enough for one. */
export function tabulated<T>({ width }: Format, compute: (word: bigint) => T): (word: bigint) => T {
  if (width > 16) return compute;
  const table = Array.from({ length: 2 ** width }, (_, word) => compute(BigInt(word)));
  return (word) => table[Number(word)];
}

/** The paper's val: what a word denotes. */
export function valuesOf(format: Format): (word: bigint) => Value {
  return tabulated(format, format.decode);
}
