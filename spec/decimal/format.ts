import type { Family, Format, Operator } from "../core/format.ts";
import { DECIMAL_ROUNDINGS, ROUNDINGS } from "../numerics/rounding.ts";
import { datumOf, wordOf } from "./codec.ts";
import type { Datum, Range } from "./datum.ts";
import { type DecimalLayout, decimalLayoutNamed, decimalName } from "./layout.ts";
import { decimalOperators } from "./operators.ts";
import { fitDatum } from "./round.ts";
import { showDatum } from "./text.ts";
import { datumOfValue, valueOfDatum } from "./values.ts";

export interface DecimalFormat extends Format {
  readonly family: "decimal";
  readonly layout: DecimalLayout;
  readonly range: Range;
  datum(word: bigint): Datum;
  /** The canonical word. Requires a datum of the range, such as `fitDatum` gives. */
  encode(datum: Datum): bigint;
}

export function isDecimal(format: Format): format is DecimalFormat {
  return format.family === "decimal";
}

function decimalFormat(layout: DecimalLayout): DecimalFormat {
  const { width, range, continuationBits, trailingBits } = layout;
  const operations: Record<string, Operator> = {};
  const fields = [
    { name: "sign", width: 1 },
    { name: "combination", width: 5 + continuationBits },
    { name: "trailing", width: trailingBits },
  ];
  const format: DecimalFormat = {
    name: decimalName(layout),
    family: "decimal",
    width,
    layout,
    range,
    hasFlags: true,
    roundings: [...ROUNDINGS, ...DECIMAL_ROUNDINGS],
    operations,
    datum: (word) => datumOf(layout, word),
    encode: (datum) => wordOf(layout, datum),
    decode: (word) => valueOfDatum(layout, datumOf(layout, word)),
    quantize(value, context) {
      const { datum, flags } = fitDatum(datumOfValue(layout, value), range, context);
      return { word: wordOf(layout, datum), flags };
    },
    show: (word) => showDatum(datumOf(layout, word)),
    fields: () => fields.filter((field) => field.width > 0),
  };
  Object.assign(operations, decimalOperators(format, layout));
  return format;
}

export const decimalFamily: Family = {
  name: "decimal",
  pattern: "decimal<N>-<bid|dpd>, decimal-p<digits>w<continuation bits>[b<bias>]-<bid|dpd>",
  examples: [32, 64, 128].flatMap((width) => [`decimal${width}-bid`, `decimal${width}-dpd`]),
  parse(name) {
    const layout = decimalLayoutNamed(name);
    return layout && decimalFormat(layout);
  },
};
