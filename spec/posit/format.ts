import { InputError } from "../core/errors.ts";
import type { Family, Format, Operator } from "../core/format.ts";
import { MAX_WIDTH } from "../core/limits.ts";
import { BOOL } from "../integer/format.ts";
import { decode, EXPONENT_BITS, fields } from "./decode.ts";
import { arithmeticOperators, comparisons, simpleFunctions } from "./operators.ts";
import { quireFormat, quireOperators } from "./quire.ts";
import { roundValue } from "./rounding.ts";

export interface PositFormat extends Format {
  readonly family: "posit";
  readonly quire: Format;
}

export function isPosit(format: Format): format is PositFormat {
  return format.family === "posit";
}

const built = new Map<number, PositFormat>();

/** The posit of `width` bits, always as the same object. Throws an InputError if there is none. */
export function positFormat(width: number): PositFormat {
  if (!Number.isInteger(width) || width < 2 || width > MAX_WIDTH) {
    throw new InputError(`No posit has ${width} bits: widths run from 2 to ${MAX_WIDTH}.`);
  }
  const format = built.get(width) ?? build(width);
  built.set(width, format);
  return format;
}

function build(width: number): PositFormat {
  const operations: Record<string, Operator> = {};
  const format: PositFormat = {
    name: `posit${width}`,
    family: "posit",
    width,
    quire: quireFormat(width),
    hasFlags: false,
    roundings: ["rne"],
    operations,
    decode: (word) => decode(width, word),
    quantize: (value) => ({ word: roundValue(width, value), flags: 0 }),
    fields: (word) => fields(width, word),
  };
  Object.assign(
    operations,
    arithmeticOperators(format),
    simpleFunctions(format),
    comparisons(format, BOOL),
    quireOperators(format, format.quire),
  );
  return format;
}

export const positFamily: Family = {
  name: "posit",
  pattern: "posit<N>, and quire<N> for its quire",
  examples: ["posit8", "posit16", "posit32", "posit64"],
  parse(name) {
    const quire = /^quire(\d{1,9})$/.exec(name);
    if (quire !== null) return positFormat(Number(quire[1])).quire;
    const posit = /^(?:posit|p)(\d{1,9})(?:_?es?(\d{1,9}))?$/.exec(name);
    if (posit === null) return undefined;
    if (posit[2] !== undefined && Number(posit[2]) !== EXPONENT_BITS) {
      throw new InputError(
        `${name} is not a posit of the 2022 standard, which has ${EXPONENT_BITS} exponent bits at every width.`,
      );
    }
    return positFormat(Number(posit[1]));
  },
};
