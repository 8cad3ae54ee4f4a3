// What TestFloat's function names and the names of vector files say about a case.
import { basename } from "node:path";
import { type Context, contextOf } from "../../spec/core/context.ts";
import { InputError, quoted, unknownName, unlessRefused } from "../../spec/core/errors.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import { formatNamed } from "../../spec/formats.ts";
import { ALL_ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { operationNamed } from "../../spec/operations.ts";

/** A format and an operation by name, either of which may be unknown so far. */
export interface Named {
  readonly format?: string;
  readonly op?: string;
}

const MAX_UNDERSCORES_IN_FORMAT = 2;

const EXTENSIONS = ["txt", "gz", "csv", "tsv", "tv", "vec", "hex", "dat", "log", "out"];

const MODIFIERS: ReadonlyMap<string, Partial<Context>> = new Map<string, Partial<Context>>([
  ...ALL_ROUNDINGS.map((rounding): [string, Partial<Context>] => [rounding, { rounding }]),
  ["before", { tininess: "before" }],
  ["after", { tininess: "after" }],
  ["sat", { saturate: "finite" }],
  ["exact", { exact: true }],
]);

/** TestFloat's -precision options, as the formats that they select in place of extf80. */
const PRECISION_CONTROL: Readonly<Record<string, string>> = {
  32: "extf80-pc24",
  64: "extf80-pc53",
  80: "extf80",
};

function formatIfKnown(name: string): Format | undefined {
  return unlessRefused(() => formatNamed(name));
}

/** Splits a function such as f32_mulAdd or float8_e4m3fn_to_f16 after its format, or else at its first underscore. */
export function splitFunction(name: string): Required<Named> {
  const cuts = [...name.matchAll(/_/g)].map(({ index }) => index).slice(0, MAX_UNDERSCORES_IN_FORMAT + 1);
  const cut = cuts.findLast((index) => formatIfKnown(name.slice(0, index)) !== undefined) ?? cuts[0];
  return { format: name.slice(0, cut), op: name.slice(cut + 1) };
}

interface FileName extends Named {
  readonly context: Partial<Context>;
  /** The part where the rounding mode belongs, if it is no mode. */
  readonly unknownMode?: string;
}

/** Reads `<format>.<op>.<rounding>[.before][.sat]`, in which a function may stand for format and operation. */
export function readFileName(path: string): FileName {
  const parts = basename(path).split(".");
  while (parts.length > 1 && EXTENSIONS.includes(parts[parts.length - 1].toLowerCase())) parts.pop();
  const asFunction = isFunctionName(parts[0]) ? splitFunction(parts[0]) : undefined;
  const named = asFunction ?? (parts.length > 1 ? { format: parts[0], op: parts[1] } : {});
  const rest = parts.slice(asFunction === undefined ? 2 : 1).map((part) => part.toLowerCase());
  const context = Object.assign({}, ...rest.map((part) => MODIFIERS.get(part)));
  return { ...named, context, unknownMode: MODIFIERS.has(rest[0]) ? undefined : rest[0] };
}

/** Whether a name is meant as a vector file's. A mode alone is enough, so that a misspelt format is refused. */
export function isVectorName({ format, context }: FileName): boolean {
  return context.rounding !== undefined || (format !== undefined && formatIfKnown(format) !== undefined);
}

/** Whether a name has the form of a TestFloat function, and is not a format such as float8_e5m2. */
export function isFunctionName(name: string): boolean {
  return /^[\w-]+_[\w-]+$/.test(name) && formatIfKnown(name) === undefined;
}

/** Throws an InputError unless both are named and exist. `precision` is the number in TestFloat's -precision. */
export function operationOf({ format, op }: Named, precision?: string): Operation {
  if (format === undefined || op === undefined) {
    throw new InputError("Name the operation: give --format and --op, or a function such as f32_add.");
  }
  const named = formatNamed(format);
  const isControlled = precision !== undefined && named.family === "extended";
  return operationNamed(isControlled ? formatNamed(PRECISION_CONTROL[precision]) : named, op);
}

/** TestFloat can write operands for no operation in particular. These take one, two and three, and round often. */
export function operationOfType(name: string, operands: number): Operation {
  const format = formatNamed(name);
  const ofOne = format.family === "integer" ? "to-binary32" : "to-bfloat16";
  return operationNamed(format, [ofOne, "add", "fma"][operands - 1]);
}

/** The operation of a file. Options come before its name. */
export function operationOfFile(
  name: FileName,
  given: Named & { context: Partial<Context>; precision?: string },
): Operation {
  const { format = name.format, op = name.op } = given;
  const isGuess = given.format === undefined && !isVectorName(name);
  if (format === undefined || op === undefined || isGuess) {
    throw new InputError(
      "nothing says which operation this is. Give --format and --op, or a function such as f32_add, " +
        "or name the file like binary32.add.rne.txt.",
    );
  }
  const operation = operationOf({ format, op }, given.precision);
  if (given.op === undefined && name.unknownMode !== undefined && given.context.rounding === undefined) {
    throw unknownName("rounding mode", name.unknownMode, ALL_ROUNDINGS, "Rename the file or give --round.");
  }
  return operation;
}

/** The context with `changes` applied. Throws an InputError if the operation has no such rounding mode. */
export function contextFor({ format, result }: Operation, changes: Partial<Context>): Context {
  const context = contextOf({ rounding: result.roundings[0], ...changes });
  // A comparison rounds nothing, so the modes of its operands are as good as any.
  const known = result.width === 1 ? [...format.roundings, ...result.roundings] : result.roundings;
  if (known.includes(context.rounding)) return context;
  throw new InputError(
    `${result.name} has no rounding mode ${quoted(context.rounding)}. Choose from ${result.roundings.join(", ")}.`,
  );
}
