import type { Rounding } from "../numerics/rounding.ts";
import type { Context } from "./context.ts";
import { InputError } from "./errors.ts";
import type { Value } from "./value.ts";

/** A result word with the exceptions that producing it raised. */
export interface Outcome {
  readonly word: bigint;
  readonly flags: number;
}

/** A named run of bits in a word, for display. */
export interface Field {
  readonly name: string;
  readonly width: number;
}

/**
 * The paper's representation interface: codes, what each denotes, and a quantizer that takes a context.
 * It assumes no radix and no bit layout; a code is any integer below 2^width.
 */
export interface Format {
  /** The canonical name, from which `formatNamed` rebuilds it. */
  readonly name: string;
  readonly family: string;
  readonly width: number;
  /** Whether its operations report exceptions. Where they do not, flags are 0. */
  readonly hasFlags: boolean;
  /** The modes that its quantizer knows, the default first. */
  readonly roundings: readonly Rounding[];
  /** Its own operations by name. Conversions are the same for all formats and are not listed. */
  readonly operations: Readonly<Record<string, Operator>>;
  /** Set for a block, whose word holds a scale and this many elements. A block has only its own operations. */
  readonly lanes?: number;
  decode(word: bigint): Value;
  /** A word for people to read, where its value alone does not say enough, as for a decimal cohort. */
  show?(word: bigint): string;
  /** The value that an operation sees, where the context can change it (as flushing does). */
  read?(word: bigint, context: Context): Value;
  /** The code that the context selects for an exact value. */
  quantize(value: Value, context: Context): Outcome;
  /** The fields of a word, from its high end. */
  fields(word: bigint): readonly Field[];
}

/** An operation as its format defines it. All operands are words of that format unless `operands` says otherwise. */
export interface Operator {
  readonly arity: number;
  readonly operands?: readonly Format[];
  /** The result's format, if it is another. */
  readonly result?: Format;
  apply(words: readonly bigint[], context: Context): Outcome;
}

/** An operation with its signature spelled out: what a backend implements and an audit compares with. */
export interface Operation {
  /** `add`, `sqrt`, `to-binary16` and so on. */
  readonly name: string;
  readonly format: Format;
  readonly operands: readonly Format[];
  readonly result: Format;
  apply(words: readonly bigint[], context: Context): Outcome;
}

/** One registration: the formats that share a folder of the spec. */
export interface Family {
  readonly name: string;
  /** The pattern of its names, for help, such as `posit<N>`. */
  readonly pattern: string;
  /** Canonical names of its well-known members. */
  readonly examples: readonly string[];
  /** The format of a lower-case name, or undefined if the name is not of this family. Throws if it is, but cannot exist. */
  parse(name: string): Format | undefined;
}

/** The operations that every arithmetic format has. */
export const ARITHMETIC = ["add", "sub", "mul", "div", "sqrt", "fma"] as const;
export type ArithmeticName = (typeof ARITHMETIC)[number];

/** A word as vector files write it: upper-case hex, padded to the format's width. */
export function hex(word: bigint, { width }: { readonly width: number }): string {
  return word
    .toString(16)
    .toUpperCase()
    .padStart((width + 3) >> 2, "0");
}

/** Throws an InputError unless `word` is a code of `format`. */
export function checkCode(word: bigint, format: Format): void {
  if (word >= 0n && word >> BigInt(format.width) === 0n) return;
  const cause = word < 0n ? "codes are unsigned" : `it needs ${word.toString(2).length} bits`;
  const shown = word < 0n ? `${word}` : `0x${word.toString(16).toUpperCase()}`;
  throw new InputError(`${shown} is not a code of the ${format.width}-bit format ${format.name}: ${cause}.`);
}
