// Words that know their format, so that neither the type checker nor a running program mixes two formats.
import { limbCount, loadWord } from "../../impl/batch.ts";
import { InputError } from "../../spec/core/errors.ts";
import { checkCode, type Format, type Operation } from "../../spec/core/format.ts";
import { showWord } from "../../spec/core/show.ts";
import { formatNamed } from "../../spec/formats.ts";

declare const BRAND: unique symbol;

/** An encoded value of the format called `Name`. */
export class Word<Name extends string = string> {
  declare readonly [BRAND]: Name;
  /** The format's canonical name. */
  readonly format: string;
  readonly bits: bigint;
  /** The exceptions that the call which gave this word raised. `flagNames` spells them out. */
  readonly flags: number;

  constructor(format: Format, bits: bigint, flags: number) {
    this.format = format.name;
    this.bits = bits;
    this.flags = flags;
    Object.freeze(this);
  }

  toString(): string {
    return showWord(formatNamed(this.format), this.bits);
  }

  /** Throws, so that `a + b` and `a < b` cannot quietly work on text. */
  valueOf(): never {
    throw new TypeError(
      `A ${this.format} word is not a number: use its arithmetic's operations or toNumber.`,
    );
  }
}

const limbsByArray = new WeakMap<Words, Uint32Array>();

/** The words of an array as the kernels take them. */
export function limbsOf(words: Words): Uint32Array {
  return limbsByArray.get(words) as Uint32Array;
}

/** An array of encoded values of the format called `Name`. */
export class Words<Name extends string = string> {
  declare readonly [BRAND]: Name;
  /** The format's canonical name. */
  readonly format: string;
  readonly length: number;
  /** The exceptions that each word raised in the call which gave this array. */
  readonly flags: Uint8Array;

  constructor(format: Format, limbs: Uint32Array, flags: Uint8Array) {
    this.format = format.name;
    this.length = flags.length;
    this.flags = flags;
    limbsByArray.set(this, limbs);
    Object.freeze(this);
  }

  /** Throws a RangeError unless the index is from 0 to length - 1. */
  at(index: number): Word<Name> {
    if (!Number.isInteger(index) || index < 0 || index >= this.length) {
      throw new InputError(`There is no word at index ${index} of an array of ${this.length}.`);
    }
    const format = formatNamed(this.format);
    return new Word(format, loadWord(limbsOf(this), index, limbCount(format)), this.flags[index]);
  }

  /** A copy of the codes in the narrowest typed array that holds them, or in a plain one beyond 64 bits. */
  toBits(): Uint8Array | Uint16Array | Uint32Array | BigUint64Array | bigint[] {
    const format = formatNamed(this.format);
    const limbs = limbsOf(this);
    if (format.width <= 8) return new Uint8Array(limbs);
    if (format.width <= 32) return format.width <= 16 ? new Uint16Array(limbs) : limbs.slice();
    const codes = Array.from({ length: this.length }, (_, i) => loadWord(limbs, i, limbCount(format)));
    return format.width <= 64 ? BigUint64Array.from(codes) : codes;
  }
}

export function described(given: unknown): string {
  if (given instanceof Word) return `a ${given.format} word`;
  if (given instanceof Words) return `an array of ${given.format} words`;
  if (given === null || given === undefined) return String(given);
  return `a value of type ${typeof given === "object" ? (given.constructor?.name ?? "object") : typeof given}`;
}

/** Throws a TypeError unless `given` is a word, or an array of words, and of `format` if that is named. */
export function checkKind(
  kind: typeof Word | typeof Words,
  given: unknown,
  role: string,
  format?: Format,
): void {
  if (given instanceof kind && (format === undefined || given.format === format.name)) return;
  const name = format === undefined ? "" : `${format.name} `;
  const wanted = kind === Word ? `a ${name}word` : `an array of ${name}words`;
  const advice = given instanceof kind ? " Convert it first." : "";
  throw new TypeError(`${role} must be ${wanted}, but is ${described(given)}.${advice}`);
}

/** Throws a TypeError unless there is one operand of the right kind and format for each of the operation's. */
export function checkOperands(
  kind: typeof Word | typeof Words,
  { name, operands }: Operation,
  given: readonly unknown[],
): void {
  if (given.length !== operands.length) {
    throw new TypeError(`${name} takes ${operands.length} operands, but was given ${given.length}.`);
  }
  for (let i = 0; i < given.length; i++) {
    const operand = given[i];
    if (operand instanceof kind && operand.format === operands[i].name) continue;
    checkKind(kind, operand, `Operand ${i + 1} of ${name}`, operands[i]);
  }
}

/** A code as a bigint. Throws unless it is a whole number that fits the format. */
export function codeOf(given: unknown, format: Format): bigint {
  if (typeof given === "number" && !Number.isSafeInteger(given)) {
    throw new InputError(
      `${given} is not a code: give a whole number below 2^53 or a bigint, or use fromNumber.`,
    );
  }
  if (typeof given !== "number" && typeof given !== "bigint") {
    throw new TypeError(`A code must be a number or a bigint, but is ${described(given)}.`);
  }
  checkCode(BigInt(given), format);
  return BigInt(given);
}
