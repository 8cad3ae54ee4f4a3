// Operands and results as IBM FPgen writes them.

import type { Descriptor } from "../../spec/binary/descriptor.ts";
import { isBinary } from "../../spec/binary/format.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { InputError, quoted } from "../../spec/core/errors.ts";
import type { Format } from "../../spec/core/format.ts";
import { sameDatum } from "../../spec/decimal/datum.ts";
import { type DecimalFormat, isDecimal } from "../../spec/decimal/format.ts";
import { fitDatum } from "../../spec/decimal/round.ts";
import { parseDatum } from "../../spec/decimal/text.ts";
import { formatNamed } from "../../spec/formats.ts";
import { isInteger } from "../../spec/integer/format.ts";
import { ones, pow2 } from "../../spec/numerics/integer.ts";
import { wordIn } from "./cells.ts";

/** The digits after the point are the fraction field as an integer, so this is not a C hex float. */
const BINARY_NUMBER = /^([01])\.([\da-f]+)p([-+]?\d{1,9})$/;

function binaryMagnitude({ exponentBits, fractionBits, bias }: Descriptor, text: string): bigint | undefined {
  const infinite = ones(exponentBits) << BigInt(fractionBits);
  if (text === "zero") return 0n;
  if (text === "inf") return infinite;
  if (text === "q" || text === "s") return infinite | pow2(fractionBits - (text === "q" ? 1 : 2));
  const match = BINARY_NUMBER.exec(text);
  if (match === null) return undefined;
  const fraction = BigInt(`0x${match[2]}`);
  const field = BigInt(Number(match[3]) + bias);
  if (fraction > ones(fractionBits)) return undefined;
  if (match[1] === "0") return field === 1n ? fraction : undefined;
  return field >= 1n && field < ones(exponentBits) ? (field << BigInt(fractionBits)) | fraction : undefined;
}

function binaryWord(layout: Descriptor, text: string): bigint | undefined {
  const magnitude = binaryMagnitude(layout, text.replace(/^[-+]/, ""));
  return magnitude !== undefined && text.startsWith("-") ? layout.signBit | magnitude : magnitude;
}

function decimalWord(format: DecimalFormat, text: string): bigint | undefined {
  if (text.startsWith("dpd_")) {
    const dpd = formatNamed(`decimal${format.width}-dpd`) as DecimalFormat;
    return format.encode(dpd.datum(wordIn(text.slice(4), dpd)));
  }
  const datum = parseDatum(text.replace(/^([-+]?)q$/, "$1nan").replace(/^([-+]?)s$/, "$1snan"));
  const isValid =
    datum !== undefined && sameDatum(fitDatum(datum, format.range, DEFAULT_CONTEXT).datum, datum);
  return isValid ? format.encode(datum) : undefined;
}

function wordOf(format: Format, text: string): bigint | undefined {
  if (isBinary(format)) return binaryWord(format.layout, text);
  if (isDecimal(format)) return decimalWord(format, text);
  if (!isInteger(format) || !/^([-+]?\d{1,40}|0x[01])$/.test(text)) return undefined;
  const integer = BigInt(text);
  return integer >= format.min && integer <= format.max ? BigInt.asUintN(format.width, integer) : undefined;
}

/** Throws an InputError unless the text is a value of the format. */
export function fpgenWord(format: Format, text: string): bigint {
  const word = wordOf(format, text.toLowerCase());
  if (word === undefined)
    throw new InputError(`${quoted(text)} is not a value of ${format.name} in FPgen's notation.`);
  return word;
}
