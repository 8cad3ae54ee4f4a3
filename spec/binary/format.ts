import type { Family, Format } from "../core/format.ts";
import { arithmeticOperators, type Representation } from "../core/operators.ts";
import { ROUNDINGS, STOCHASTIC_ROUNDINGS } from "../numerics/rounding.ts";
import { decode, read } from "./decode.ts";
import type { Descriptor } from "./descriptor.ts";
import { canonicalName, layoutNamed, WELL_KNOWN_NAMES } from "./names.ts";
import { quantize } from "./quantize.ts";

export interface BinaryFormat extends Format {
  readonly family: "binary";
  readonly layout: Descriptor;
}

export function isBinary(format: Format): format is BinaryFormat {
  return format.family === "binary";
}

export function binaryFormat(layout: Descriptor): BinaryFormat {
  const representation: Representation = {
    hasFlags: true,
    decode: (word) => decode(layout, word),
    read: (word, context) => read(layout, word, context),
    quantize: (value, context) => quantize(layout, value, context),
  };
  return {
    ...representation,
    name: canonicalName(layout),
    family: "binary",
    width: layout.width,
    layout,
    roundings: [...ROUNDINGS, ...STOCHASTIC_ROUNDINGS],
    operations: arithmeticOperators(representation, layout.precision + 1),
    fields: () => [
      { name: "sign", width: 1 },
      { name: "exponent", width: layout.exponentBits },
      { name: "fraction", width: layout.fractionBits },
    ],
  };
}

export const binaryFamily: Family = {
  name: "binary",
  pattern: "e<E>m<F>-<ieee|fn|fnuz|finite>[-b<bias>]",
  examples: WELL_KNOWN_NAMES,
  parse(name) {
    const layout = layoutNamed(name);
    return layout && binaryFormat(layout);
  },
};
