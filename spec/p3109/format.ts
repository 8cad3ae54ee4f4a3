import { InputError } from "../core/errors.ts";
import type { Family, Field, Format, Operator } from "../core/format.ts";
import type { Representation } from "../core/operators.ts";
import { ROUNDINGS, STOCHASTIC_ROUNDINGS } from "../numerics/rounding.ts";
import { P3109_ARITHMETIC, roundedOnce } from "./arithmetic.ts";
import { decodeP3109, describeP3109, type P3109Layout } from "./descriptor.ts";
import { project } from "./projection.ts";

export interface P3109Format extends Format {
  readonly family: "p3109";
  readonly layout: P3109Layout;
}

export function isP3109(format: Format): format is P3109Format {
  return format.family === "p3109";
}

function nameOf({ width, precision, signed, extended }: P3109Layout): string {
  return `binary${width}p${precision}${signed ? "s" : "u"}${extended ? "e" : "f"}`;
}

/** The names of every P3109 format of one width. */
export function p3109Names(width: number): string[] {
  return ["se", "sf", "ue", "uf"].flatMap((kind) =>
    Array.from({ length: kind[0] === "s" ? width - 1 : width }, (_, i) => `binary${width}p${i + 1}${kind}`),
  );
}

function p3109Format(layout: P3109Layout): P3109Format {
  const representation: Representation & Pick<Format, "width"> = {
    width: layout.width,
    hasFlags: false,
    decode: (word) => decodeP3109(layout, word),
    quantize: (value, context) => ({ word: project(layout, value, context), flags: 0 }),
  };
  const operators = Object.entries(P3109_ARITHMETIC).map(([name, exactly]): [string, Operator] => {
    const sources = new Array<Representation>(exactly.arity).fill(representation);
    return [name, { arity: exactly.arity, apply: roundedOnce(exactly, sources, representation) }];
  });
  const fields: Field[] = [
    { name: "sign", width: layout.signed ? 1 : 0 },
    { name: "exponent", width: layout.exponentBits },
    { name: "fraction", width: layout.precision - 1 },
  ];
  return {
    ...representation,
    name: nameOf(layout),
    family: "p3109",
    layout,
    roundings: [...ROUNDINGS, ...STOCHASTIC_ROUNDINGS],
    operations: Object.fromEntries(operators),
    fields: () => fields.filter(({ width }) => width > 0),
  };
}

export const p3109Family: Family = {
  name: "p3109",
  pattern: "binary<K>p<P><s|u><e|f>",
  examples: ["binary8p4se", "binary8p3se", "binary8p4sf", "binary8p4ue", "binary8p1uf", "binary4p2sf"],
  parse(name) {
    const match = /^(?:binary|p3109[-_]k?)(\d{1,9})p(\d{1,9})([su][ef])?$/.exec(name);
    if (match === null) return undefined;
    const [, width, precision, kind] = match;
    if (kind === undefined) {
      throw new InputError(
        `${name} needs two more letters: s or u for signed or unsigned, then e or f for extended or finite, as in ${name}se.`,
      );
    }
    return p3109Format(describeP3109(Number(width), Number(precision), kind[0] === "s", kind[1] === "e"));
  },
};
