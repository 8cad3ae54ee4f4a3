import type { Format, Outcome } from "../../spec/core/format.ts";
import { formatNamed } from "../../spec/formats.ts";
import { readNumber } from "../../spec/text/parse.ts";
import { type Notation, printWord } from "../../spec/text/print.ts";
import { BatchArithmetic } from "./batch.ts";
import { BINARY64, type Prepared, type Setting } from "./setting.ts";
import { checkKind, checkOperands, codeOf, described, Word } from "./words.ts";

const double = new DataView(new ArrayBuffer(8));

function wordOf<Name extends string>(format: Format, { word, flags }: Outcome): Word<Name> {
  return new Word(format, word, flags);
}

function run<Name extends string>({ operation, kernel }: Prepared, operands: readonly Word[]): Word<Name> {
  checkOperands(Word, operation, operands);
  return wordOf(operation.result, kernel.apply(operands.map(({ bits }) => bits)));
}

/** Operations on single words. Each throws a TypeError for an operand that is not a word of the format. */
export class Arithmetic<Name extends string = string> {
  /** The format's canonical name. */
  readonly format: string;
  readonly width: number;
  /** The same operations on arrays. */
  readonly batch: BatchArithmetic<Name>;
  readonly #setting: Setting;

  constructor(setting: Setting) {
    this.format = setting.format.name;
    this.width = setting.format.width;
    this.batch = new BatchArithmetic(setting);
    this.#setting = setting;
  }

  /** The word with this encoding. Throws a RangeError if the format has no such code. */
  fromBits(bits: number | bigint): Word<Name> {
    return new Word(this.#setting.format, codeOf(bits, this.#setting.format), 0);
  }

  /** The number, rounded once. */
  fromNumber(x: number): Word<Name> {
    if (typeof x !== "number")
      throw new TypeError(`fromNumber takes a number, but was given ${described(x)}.`);
    double.setFloat64(0, x);
    const { kernel } = this.#setting.conversion(BINARY64, "scalar");
    return wordOf(this.#setting.format, kernel.apply([double.getBigUint64(0)]));
  }

  /** The nearest number. */
  toNumber(word: Word<Name>): number {
    checkKind(Word, word, "The argument of toNumber", this.#setting.format);
    double.setBigUint64(0, this.#setting.toNumber("scalar").kernel.apply([word.bits]).word);
    return double.getFloat64(0);
  }

  /** Decimal, hexadecimal or rational text, rounded once. Throws a RangeError if it is not a number. */
  parse(text: string): Word<Name> {
    if (typeof text !== "string")
      throw new TypeError(`parse takes a string, but was given ${described(text)}.`);
    const { format, context } = this.#setting;
    return wordOf(format, readNumber(format, text, context));
  }

  /** By default, the shortest decimal that `parse` rounds to nearest as this word. */
  print(word: Word<Name>, style?: Notation): string {
    checkKind(Word, word, "The argument of print", this.#setting.format);
    return printWord(this.#setting.format, word.bits, style);
  }

  /** A word of any format, rounded once into this one. */
  convert(word: Word): Word<Name> {
    checkKind(Word, word, "The argument of convert");
    return run(this.#setting.conversion(formatNamed(word.format), "scalar"), [word]);
  }

  add(a: Word<Name>, b: Word<Name>): Word<Name> {
    return this.apply("add", a, b);
  }

  sub(a: Word<Name>, b: Word<Name>): Word<Name> {
    return this.apply("sub", a, b);
  }

  mul(a: Word<Name>, b: Word<Name>): Word<Name> {
    return this.apply("mul", a, b);
  }

  div(a: Word<Name>, b: Word<Name>): Word<Name> {
    return this.apply("div", a, b);
  }

  sqrt(a: Word<Name>): Word<Name> {
    return this.apply("sqrt", a);
  }

  /** a * b + c, rounded once. */
  fma(a: Word<Name>, b: Word<Name>, c: Word<Name>): Word<Name> {
    return this.apply("fma", a, b, c);
  }

  /** Any operation of the format, such as `lt` or `exp`. Its formats are checked only when it runs. */
  apply<Result extends string = Name>(operation: string, ...operands: readonly Word[]): Word<Result> {
    return run(this.#setting.operation(operation, "scalar"), operands);
  }
}
