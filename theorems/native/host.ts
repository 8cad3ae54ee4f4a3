// The host's floating-point types, and the software arithmetic that the bridge theorems relate them to.
import type { Obligation, Selection } from "../../checker/suite.ts";
import type { Theorem } from "../../checker/theorem.ts";
import { formatsOf } from "../../refinements/selection.ts";
import { type BinaryFormat, isBinary } from "../../spec/binary/format.ts";
import { type BinarySubject, binarySubjects, obligation } from "../binary/instances.ts";

/** A host type: how it rounds a double, and the codec between its values and words. */
export interface HostType {
  round(x: number): number;
  toWord(x: number): bigint;
  fromWord(word: bigint): number;
}

const bytes = new DataView(new ArrayBuffer(8));

export const FLOAT32: HostType = {
  round: Math.fround,
  toWord(x) {
    bytes.setFloat32(0, x);
    return BigInt(bytes.getUint32(0));
  },
  fromWord(word) {
    bytes.setUint32(0, Number(word));
    return bytes.getFloat32(0);
  },
};

const FLOAT64: HostType = {
  round: (x) => x,
  toWord(x) {
    bytes.setFloat64(0, x);
    return bytes.getBigUint64(0);
  },
  fromWord(word) {
    bytes.setBigUint64(0, word);
    return bytes.getFloat64(0);
  },
};

const HOST_TYPES: Readonly<Record<string, HostType>> = { binary32: FLOAT32, binary64: FLOAT64 };

export function hostFormats(selection: Selection): [BinaryFormat, HostType][] {
  return formatsOf(selection, { quick: Object.keys(HOST_TYPES), full: [] }, isBinary)
    .filter(({ name }) => Object.hasOwn(HOST_TYPES, name))
    .map((format) => [format, HOST_TYPES[format.name]]);
}

/** One sampled obligation for each host type, named operation and checked backend. */
export function againstSoftware(
  selection: Selection,
  ops: readonly string[],
  state: (subject: BinarySubject, host: HostType) => Theorem,
): Obligation[] {
  // The host has one set of semantics, whatever the run asks for.
  const plain = { ...selection, options: undefined };
  return hostFormats(selection).flatMap(([format, host]) =>
    binarySubjects(plain, format, ops)
      .filter(({ backend }) => backend.unchecked === undefined)
      .map((subject) => obligation(subject, "random", () => state(subject, host))),
  );
}
