// One decTest case against the decimal spec. It runs on datums, since its precision may be no format's.
import type { Explanation } from "../../checker/theorem.ts";
import type { Context } from "../../spec/core/context.ts";
import { InputError, quoted } from "../../spec/core/errors.ts";
import { DIVIDE_BY_ZERO, flagNames, INEXACT, INVALID, OVERFLOW, UNDERFLOW } from "../../spec/core/flags.ts";
import { hex } from "../../spec/core/format.ts";
import { type Datum, type DatumOutcome, pow10, type Range, sameDatum } from "../../spec/decimal/datum.ts";
import type { DecimalFormat } from "../../spec/decimal/format.ts";
import { DATUM_OPERATIONS } from "../../spec/decimal/operations.ts";
import { fitDatum } from "../../spec/decimal/round.ts";
import { parseDatum, showDatum } from "../../spec/decimal/text.ts";
import { formatNamed } from "../../spec/formats.ts";

export interface DecimalCase {
  readonly id: string;
  /** In lower case, as are the conditions. */
  readonly operation: string;
  readonly operands: readonly string[];
  readonly result: string;
  readonly conditions: readonly string[];
}

/** Rounded, Clamped, Subnormal and Lost_digits are not exceptions of IEEE 754. */
const CONDITIONS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    inexact: INEXACT,
    underflow: UNDERFLOW,
    overflow: OVERFLOW,
    division_by_zero: DIVIDE_BY_ZERO,
    invalid_operation: INVALID,
    conversion_syntax: INVALID,
    division_impossible: INVALID,
    division_undefined: INVALID,
    rounded: 0,
    clamped: 0,
    subnormal: 0,
    lost_digits: 0,
  }),
);

const LIMIT_CONDITIONS = ["invalid_context", "insufficient_storage"];

/** These read their operand under the context; every other operation takes its operands exactly. */
const CONVERSIONS = ["apply", "tosci", "canonical"];

const QUIET_NAN: Datum = { kind: "nan", negative: false, signalling: false, payload: 0n };

/** The DPD word in `#<hex>`. */
function encodingIn(text: string): { format: DecimalFormat; word: bigint } | undefined {
  if (!text.startsWith("#")) return undefined;
  if (!/^#([\da-f]{8}|[\da-f]{16}|[\da-f]{32})$/i.test(text)) {
    throw new InputError(`${quoted(text)} is not an encoding: one has 8, 16 or 32 hex digits.`);
  }
  return { format: dpd(4 * (text.length - 1)), word: BigInt(`0x${text.slice(1)}`) };
}

function dpd(width: number): DecimalFormat {
  return formatNamed(`decimal${width}-dpd`) as DecimalFormat;
}

/** The format in `64#<number>`. */
function formatIn(text: string): DecimalFormat | undefined {
  const match = /^(32|64|128)#/.exec(text);
  return match === null ? undefined : dpd(Number(match[1]));
}

function datumIn(text: string): Datum {
  const encoding = encodingIn(text);
  if (encoding !== undefined) return encoding.format.datum(encoding.word);
  const datum = parseDatum(text.replace(/^(32|64|128)#/, ""));
  if (datum === undefined) throw new InputError(`${quoted(text)} is not a decimal number.`);
  return datum;
}

function isNonCanonical(text: string): boolean {
  const encoding = encodingIn(text);
  return encoding !== undefined && encoding.format.encode(datumIn(text)) !== encoding.word;
}

/** Why the spec has nothing to say about a case, if it has not. */
export function whySkipped({ operation, operands, result, conditions }: DecimalCase): string | undefined {
  if (!CONVERSIONS.includes(operation) && !Object.hasOwn(DATUM_OPERATIONS, operation)) {
    return `operation ${operation} is not checked`;
  }
  if (operands.includes("#")) return "null operand";
  if (result === "?") return "undefined result";
  if (conditions.some((condition) => LIMIT_CONDITIONS.includes(condition)))
    return "tests an implementation's limits";
  return operation.startsWith("copy") && isNonCanonical(result)
    ? "copies a non-canonical encoding"
    : undefined;
}

/** Text that is no number, or a payload too long, converts to NaN and is invalid. */
function convert(text: string, range: Range, context: Context): DatumOutcome {
  const datum = text.includes("#") ? datumIn(text) : parseDatum(text);
  const isValid = datum !== undefined && (datum.kind !== "nan" || datum.payload < pow10(range.payloadDigits));
  return isValid ? fitDatum(datum, range, context) : { datum: QUIET_NAN, flags: INVALID };
}

function compute({ operation, operands }: DecimalCase, range: Range, context: Context): DatumOutcome {
  const arity = CONVERSIONS.includes(operation) ? 1 : DATUM_OPERATIONS[operation].arity;
  if (operands.length !== arity)
    throw new InputError(`found ${operands.length} operands, but ${operation} takes ${arity}.`);
  let flags = 0;
  const datums = operands.map((text) => {
    const format = formatIn(text);
    if (format === undefined && !CONVERSIONS.includes(operation)) return datumIn(text);
    const converted = convert(text, format?.range ?? range, context);
    flags |= converted.flags;
    return converted.datum;
  });
  // The decimal arithmetic specification, unlike IEEE 754, always rounds a square root to even.
  const rule: Context = operation === "squareroot" ? { ...context, rounding: "rne" } : context;
  const outcome = CONVERSIONS.includes(operation)
    ? fitDatum(datums[0], range, rule)
    : DATUM_OPERATIONS[operation].apply(datums, range, rule);
  return { datum: outcome.datum, flags: outcome.flags | flags };
}

function flagsOf(conditions: readonly string[]): number {
  return conditions.reduce((flags, condition) => {
    const flag = CONDITIONS.get(condition);
    if (flag === undefined) throw new InputError(`${quoted(condition)} is not a decTest condition.`);
    return flags | flag;
  }, 0);
}

/** What is wrong with the case, if anything. The cohort member, and a NaN's sign and payload, all count. */
export function checkDecimalCase(
  given: DecimalCase,
  range: Range,
  context: Context,
  ignoreFlags: boolean,
): Explanation | undefined {
  const computed = compute(given, range, context);
  const encoding = encodingIn(given.result);
  const format = encoding?.format ?? formatIn(given.result);
  const stored =
    format === undefined ? { ...computed, flags: 0 } : fitDatum(computed.datum, format.range, context);
  const flags = computed.flags | stored.flags;
  const written = datumIn(given.result);
  const claimed = format === undefined ? written : fitDatum(written, format.range, context).datum;
  const claimedFlags = flagsOf(given.conditions);
  const isSame = sameDatum(claimed, stored.datum) && !isNonCanonical(given.result);
  if (isSame && (ignoreFlags || claimedFlags === flags)) return undefined;
  const withFlags = (datum: Datum, raised: number): string =>
    `${showDatum(datum)} [${flagNames(raised).join(", ") || "no flags"}]`;
  return {
    inputs: Object.fromEntries(given.operands.map((operand, i) => ["abc"[i], operand])),
    got: given.result,
    expected: encoding
      ? `#${hex(encoding.format.encode(stored.datum), encoding.format)}`
      : showDatum(stored.datum),
    values: { got: withFlags(claimed, claimedFlags), expected: withFlags(stored.datum, flags) },
    note: `${given.id}: ${given.operation} at ${range.precision} digits, ${context.rounding}`,
  };
}
