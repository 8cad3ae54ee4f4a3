import { endianness } from "node:os";
import { limbCount, storeWord } from "../../impl/batch.ts";
import { fusedDot } from "../../impl/posit/dot.ts";
import { InputError } from "../../spec/core/errors.ts";
import type { Format } from "../../spec/core/format.ts";
import { formatNamed } from "../../spec/formats.ts";
import { isPosit } from "../../spec/posit/format.ts";
import { BINARY64, type Prepared, type Setting } from "./setting.ts";
import { checkKind, checkOperands, codeOf, described, limbsOf, Word, Words } from "./words.ts";

type Codes = Uint8Array | Uint16Array | Uint32Array | BigUint64Array | readonly (number | bigint)[];
type Numbers = Float32Array | Float64Array | readonly number[];

function commonLength(name: string, operands: readonly Words[]): number {
  const lengths = operands.map(({ length }) => length);
  if (lengths.every((length) => length === lengths[0])) return lengths[0];
  throw new InputError(`The operands of ${name} must have one length, but have ${lengths.join(", ")}.`);
}

function run<Name extends string>({ operation, kernel }: Prepared, operands: readonly Words[]): Words<Name> {
  checkOperands(Words, operation, operands);
  const length = commonLength(operation.name, operands);
  const results = new Uint32Array(length * limbCount(operation.result));
  const flags = new Uint8Array(length);
  kernel.batch(operands.map(limbsOf), results, flags, length);
  return new Words(operation.result, results, flags);
}

function isUnsigned(codes: unknown): codes is Uint8Array | Uint16Array | Uint32Array {
  return codes instanceof Uint8Array || codes instanceof Uint16Array || codes instanceof Uint32Array;
}

function limbsFrom(codes: Codes, format: Format): Uint32Array {
  const size = limbCount(format);
  if (size === 1 && isUnsigned(codes) && 8 * codes.BYTES_PER_ELEMENT <= format.width)
    return new Uint32Array(codes);
  const limbs = new Uint32Array(codes.length * size);
  const limit = 2 ** Math.min(format.width, 32);
  for (let i = 0; i < codes.length; i++) {
    const code = codes[i];
    if (typeof code === "number" && code >>> 0 === code && code < limit) limbs[i * size] = code;
    else storeWord(limbs, i, size, codeAt(codes, i, format));
  }
  return limbs;
}

function codeAt(codes: Codes, index: number, format: Format): bigint {
  try {
    return codeOf(codes[index], format);
  } catch (error) {
    (error as Error).message = `At index ${index}: ${(error as Error).message}`;
    throw error;
  }
}

/** Operations on arrays of words, element by element. Each returns a new array. */
export class BatchArithmetic<Name extends string = string> {
  readonly #setting: Setting;

  constructor(setting: Setting) {
    this.#setting = setting;
  }

  /** The words with these encodings. Throws a RangeError, with its index, for a code that the format lacks. */
  fromBits(codes: Codes): Words<Name> {
    if (!isUnsigned(codes) && !(codes instanceof BigUint64Array) && !Array.isArray(codes)) {
      throw new TypeError(`fromBits takes an array of unsigned codes, but was given ${described(codes)}.`);
    }
    const { format } = this.#setting;
    return new Words(format, limbsFrom(codes, format), new Uint8Array(codes.length));
  }

  /** The numbers, each rounded once. */
  fromNumbers(numbers: Numbers): Words<Name> {
    const isFloats = numbers instanceof Float32Array || numbers instanceof Float64Array;
    if (!isFloats && !Array.isArray(numbers)) {
      throw new TypeError(`fromNumbers takes an array of numbers, but was given ${described(numbers)}.`);
    }
    const stray = isFloats ? -1 : numbers.findIndex((x) => typeof x !== "number");
    if (stray >= 0) throw new TypeError(`At index ${stray}: ${described(numbers[stray])} is not a number.`);
    const limbs = new Uint32Array(new Float64Array(numbers).buffer);
    return this.convert(new Words(BINARY64, inHostOrder(limbs), new Uint8Array(numbers.length)));
  }

  /** The nearest numbers. */
  toNumbers(words: Words<Name>): Float64Array {
    checkKind(Words, words, "The argument of toNumbers", this.#setting.format);
    return new Float64Array(inHostOrder(limbsOf(run(this.#setting.toNumber("batch"), [words]))).buffer);
  }

  /** Words of any format, each rounded once into this one. */
  convert(words: Words): Words<Name> {
    checkKind(Words, words, "The argument of convert");
    return run(this.#setting.conversion(formatNamed(words.format), "batch"), [words]);
  }

  add(a: Words<Name>, b: Words<Name>): Words<Name> {
    return this.apply("add", a, b);
  }

  sub(a: Words<Name>, b: Words<Name>): Words<Name> {
    return this.apply("sub", a, b);
  }

  mul(a: Words<Name>, b: Words<Name>): Words<Name> {
    return this.apply("mul", a, b);
  }

  div(a: Words<Name>, b: Words<Name>): Words<Name> {
    return this.apply("div", a, b);
  }

  sqrt(a: Words<Name>): Words<Name> {
    return this.apply("sqrt", a);
  }

  fma(a: Words<Name>, b: Words<Name>, c: Words<Name>): Words<Name> {
    return this.apply("fma", a, b, c);
  }

  /** For posits: the sum of the products, kept exact in a quire and rounded once. */
  dot(a: Words<Name>, b: Words<Name>): Word<Name> {
    const { format } = this.#setting;
    if (!isPosit(format))
      throw new InputError(`dot needs a quire, which posits have and ${format.name} has not.`);
    checkKind(Words, a, "Operand 1 of dot", format);
    checkKind(Words, b, "Operand 2 of dot", format);
    commonLength("dot", [a, b]);
    return new Word(format, fusedDot(format, limbsOf(a), limbsOf(b)), 0);
  }

  /** Any operation of the format, such as `lt` or `exp`. Its formats are checked only when it runs. */
  apply<Result extends string = Name>(operation: string, ...operands: readonly Words[]): Words<Result> {
    return run(this.#setting.operation(operation, "batch"), operands);
  }
}

/** Exchanges the limbs of each double in place if the host keeps the high one first. It undoes itself. */
function inHostOrder(limbs: Uint32Array): Uint32Array {
  if (endianness() === "LE") return limbs;
  for (let i = 0; i < limbs.length; i += 2) [limbs[i], limbs[i + 1]] = [limbs[i + 1], limbs[i]];
  return limbs;
}
