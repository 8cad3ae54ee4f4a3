// IBM FPgen's records: `<format><op> <rounding> [traps] operands -> result [flags]`.
import type { Context } from "../../spec/core/context.ts";
import { InputError, quoted } from "../../spec/core/errors.ts";
import { DIVIDE_BY_ZERO, INEXACT, INVALID, OVERFLOW, UNDERFLOW } from "../../spec/core/flags.ts";
import type { Operation } from "../../spec/core/format.ts";
import { formatNamed } from "../../spec/formats.ts";
import type { Rounding } from "../../spec/numerics/rounding.ts";
import { operationNamed, operationNames } from "../../spec/operations.ts";
import { fpgenWord } from "./fpgen-values.ts";
import { contextFor } from "./names.ts";
import { Reader } from "./reader.ts";

const OPERATIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "+": "add",
    "-": "sub",
    "*": "mul",
    "/": "div",
    "*+": "fma",
    V: "sqrt",
    "%": "rem",
    rfi: "roundToInt",
    cp: "copy",
    "~": "negate",
    A: "abs",
    "@": "copySign",
    S: "scaleB",
    Nu: "nextUp",
    Nd: "nextDown",
    quant: "quantize",
    "<C": "minNum",
    ">C": "maxNum",
    "<A": "minNumMag",
    ">A": "maxNumMag",
    "?-": "isSignMinus",
    "?n": "isNormal",
    "?f": "isFinite",
    "?0": "isZero",
    "?s": "isSubnormal",
    "?i": "isInfinite",
    "?N": "isNaN",
    "?sN": "isSignaling",
  }),
);

/** Operations in FPgen's syntax whose records do not say enough to check them, or that the spec lacks. */
const UNCHECKED = ["cfi", "cif", "cfd", "cdf", "qC", "sC", "L", "Na", "?", "=quant", "eq"];

const ROUNDINGS: ReadonlyMap<string, Rounding> = new Map([
  ["=0", "rne"],
  ["=^", "rna"],
  ["0", "rtz"],
  [">", "rup"],
  ["<", "rdn"],
]);

const FLAG_BITS: Readonly<Record<string, number>> = {
  x: INEXACT,
  u: UNDERFLOW,
  o: OVERFLOW,
  z: DIVIDE_BY_ZERO,
  i: INVALID,
};

const SIGN_OPERATIONS = ["copy", "negate", "abs", "copySign"];

const HEAD = /^([bd]\d{2,3})([bd]\d{2,3})?(\S*)$/;

export function isFpgenRecord(text: string): boolean {
  return /^[bd]\d{2,3}\S+\s+(=0|=\^|0|<|>)\s.*->/.test(text);
}

interface FpgenRecord {
  readonly head: string;
  readonly rounding: Rounding;
  readonly traps: string;
  readonly operands: readonly string[];
  readonly result: string;
  readonly letters: string;
}

function parseRecord(tokens: readonly string[]): FpgenRecord {
  const arrow = tokens.indexOf("->");
  if (arrow < 3 || arrow === tokens.length - 1)
    throw new InputError('the record lacks an operand, "->" or its result: the line is cut.');
  const rounding = ROUNDINGS.get(tokens[1]);
  if (rounding === undefined) {
    throw new InputError(
      `${quoted(tokens[1])} is not a rounding mode. FPgen's are ${[...ROUNDINGS.keys()].join(" ")}.`,
    );
  }
  const traps = /^[xuozi]+$/.test(tokens[2]) ? tokens[2] : "";
  const letters = tokens.slice(arrow + 2).join(" ");
  if (!/^[xuvwozi]*$/.test(letters))
    throw new InputError(`${quoted(letters)} is not a set of the flags x u v w o z i.`);
  return {
    head: tokens[0],
    rounding,
    traps,
    operands: tokens.slice(traps ? 3 : 2, arrow),
    result: tokens[arrow + 1],
    letters,
  };
}

function formatName(code: string): string {
  return code.startsWith("b") ? `binary${code.slice(1)}` : `decimal${code.slice(1)}-bid`;
}

/** The operation that a record starts with, or why it is skipped. */
function operationAt(head: string): Operation | string {
  const [, source, target, symbol] = HEAD.exec(head) as RegExpExecArray;
  const format = formatNamed(formatName(source));
  if (symbol === "cff" && target !== undefined) return operationNamed(format, `to-${formatName(target)}`);
  const name = OPERATIONS.get(symbol);
  if (name === undefined && !UNCHECKED.includes(symbol))
    throw new InputError(`${quoted(symbol)} is not an FPgen operation.`);
  if (name === undefined || !operationNames(format).includes(name))
    return `operation ${symbol} is not checked`;
  return target === undefined || target === source
    ? operationNamed(format, name)
    : "the result has another format";
}

/** Why a record does not describe the default result, if it does not. */
function whySkipped(
  { traps, operands, result, letters }: FpgenRecord,
  operation: Operation,
): string | undefined {
  if (result === "#") return "a trap leaves no result";
  if (/[ou]/.test([...letters.replace(/[vw]/, "u")].filter((letter) => traps.includes(letter)).join(""))) {
    return "a trapped overflow or underflow scales the result";
  }
  const nans = operands.filter((operand) => operand === "Q" || operand === "S").join("");
  if (SIGN_OPERATIONS.includes(operation.name)) {
    return nans.includes("S") && letters === "i"
      ? "signals on copying a signalling NaN, as only IEEE 754-1985 allowed"
      : undefined;
  }
  if (/^Q+S/.test(nans) && letters === "") {
    return "omits the invalid flag that a signalling NaN after a quiet one requires";
  }
  return operation.name === "isSignMinus" && nans !== "" ? "a NaN's sign is not given" : undefined;
}

/** v and w are underflow with tininess after and before rounding; u is underflow under the file's own rule. */
function flagsOf(letters: string, { tininess }: Context): number {
  const raised = letters.replace(tininess === "before" ? "w" : "v", "u");
  return [...raised].reduce((flags, letter) => flags | (FLAG_BITS[letter] ?? 0), 0);
}

export class FpgenReader extends Reader {
  private readonly operations = new Map<string, Operation | string>();

  protected readLine(text: string): void {
    const tokens = text.split(/\s+/);
    if (HEAD.test(tokens[0])) this.takeRecord(parseRecord(tokens));
    else if (!/^(#|\/\/|--)/.test(text) && !this.isHeading(text)) {
      throw new InputError(
        `${quoted(text)} is not a record: one starts with a format and an operation, such as b32+.`,
      );
    }
  }

  /** Prose may come first, and IBM's own heading again where files were joined. */
  private isHeading(text: string): boolean {
    return (
      !text.includes("->") && (this.operations.size === 0 || /floating point tests|^copyright/i.test(text))
    );
  }

  private takeRecord(record: FpgenRecord): void {
    const operation = this.operations.get(record.head) ?? operationAt(record.head);
    this.operations.set(record.head, operation);
    const reason = typeof operation === "string" ? operation : whySkipped(record, operation);
    if (typeof operation === "string" || reason !== undefined) {
      this.ledger.skip(reason as string);
      return;
    }
    if (record.operands.length !== operation.operands.length) {
      throw new InputError(
        `found ${record.operands.length} operands, but ${operation.name} takes ${operation.operands.length}.`,
      );
    }
    const context = contextFor(operation, {
      tininess: "before",
      exact: true,
      ...this.subject.context,
      rounding: record.rounding,
    });
    const words = operation.operands.map((format, i) => fpgenWord(format, record.operands[i]));
    const word = fpgenWord(operation.result, record.result);
    const claim = { word, flags: flagsOf(record.letters, context), nan: "class" as const };
    this.ledger.check({ line: this.line, operation, context, words, claim });
  }
}
