// The cells of a line as people and spreadsheets write them, and the words in them.

import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { InputError, quoted } from "../../spec/core/errors.ts";
import type { Format } from "../../spec/core/format.ts";
import { finite, infinity, quietNaN, type Value } from "../../spec/core/value.ts";
import { dyadic } from "../../spec/numerics/exact.ts";
import type { Claim } from "./judge.ts";

/** What a column holds: the words of a format, or flags. */
export type Column = Pick<Format, "name" | "width">;

export const FLAGS: Column = { name: "flags", width: 5 };

/** Results that a report may give by name. */
const NAMED_VALUES: ReadonlyMap<string, Value> = new Map<string, Value>([
  ["nan", quietNaN()],
  ["nar", quietNaN()],
  ["inf", infinity(false)],
  ["+inf", infinity(false)],
  ["-inf", infinity(true)],
  ["+0", finite(dyadic(false, 0n, 0))],
  ["-0", finite(dyadic(true, 0n, 0))],
]);

const SPREADSHEET_ADVICE = "Import the columns as text, or write words with 0x.";

/** A spreadsheet's error values start like a comment, but stand where a word was. */
const COMMENT = /(#(?!N\/A|NAME\?|VALUE!|NUM!|REF!|DIV\/0!)|\/\/).*/s;

/** The line without its comment. Spreadsheets put quotes around a comment that holds their separator. */
export function uncommented(text: string): string {
  return /^"?(--|%)/.test(text) ? "" : text.replace(COMMENT, "");
}

/** A cell without quotes, or the marks that keep a spreadsheet from reading it as a number. */
export function unquoted(cell: string): string {
  return cell
    .trim()
    .replace(/^=?["']|["']$/g, "")
    .trim();
}

/** The cells of a line, without empty ones at either end. Spaces and tabs separate them as commas and semicolons do. */
export function cellsOf(text: string): string[] {
  const cells = text
    .replace(/=?"|'/g, "")
    .split(/[,;]/)
    .flatMap((cell) => cell.trim().split(/\s+/));
  const first = cells.findIndex((cell) => cell !== "");
  return first < 0 ? [] : cells.slice(first, cells.findLastIndex((cell) => cell !== "") + 1);
}

export function digitsOf({ width }: Column): number {
  return (width + 3) >> 2;
}

/** A number in decimal or scientific form, which is what a spreadsheet makes of words such as 1E05. */
const SPREADSHEET_NUMBER = /^[-+]?\d*(\.\d+(e[-+]?\d+)?|e[-+]\d+)$/i;

/** Throws if a spreadsheet has rewritten a word. It takes the whole line, since a decimal comma splits a cell. */
export function refuseSpreadsheetNumbers(text: string): void {
  const number =
    text.split(/[\s;"]+/).find((cell) => /^\d,\d+e[-+]\d+$/i.test(cell)) ??
    cellsOf(text).find((cell) => SPREADSHEET_NUMBER.test(cell));
  if (number === undefined) return;
  throw new InputError(
    `${quoted(number)} is not a hex word: a spreadsheet may have turned it into a number. ${SPREADSHEET_ADVICE}`,
  );
}

function whyNotHex(cell: string): string {
  if (cell === "") return "a cell is empty.";
  if (/^[\da-fxz]+$/i.test(cell) && !/^0x$/i.test(cell))
    return `${quoted(cell)} has unknown or undriven bits (x or z).`;
  return `${quoted(cell)} is not a hex word.`;
}

/**
 * The word in a cell. Without 0x it needs exactly its column's digits: that is the only sign of a line
 * that was cut, or of a spreadsheet that dropped zeros and may have changed more.
 */
export function wordIn(cell: string, column: Column): bigint {
  const match = /^(0x)?([\da-f]+)$/i.exec(cell);
  if (match === null) throw new InputError(whyNotHex(cell));
  const [, prefix, digits] = match;
  const word = BigInt(`0x${digits}`);
  const wanted = digitsOf(column);
  if (word >> BigInt(column.width) !== 0n || (prefix === undefined && digits.length > wanted)) {
    throw new InputError(
      `${quoted(cell)} is too wide for ${column.name} (${column.width} bits, ${wanted} hex digits).`,
    );
  }
  if (prefix !== undefined || digits.length === wanted) return word;
  const cause = /^\d+$/.test(digits)
    ? `the line is cut, or a spreadsheet turned the word into a number. ${SPREADSHEET_ADVICE}`
    : "the line is cut, or the word lacks its leading zeros. Pad words, or write them with 0x.";
  throw new InputError(`${quoted(cell)} is too short for ${column.name} (${wanted} hex digits): ${cause}`);
}

/** The result in a cell: a word, or a value by name. `NaN` stands for any NaN. */
export function claimIn(cell: string, format: Format): Claim {
  const value = NAMED_VALUES.get(cell.toLowerCase());
  if (value === undefined) return { word: wordIn(cell, format) };
  const { word } = format.quantize(value, DEFAULT_CONTEXT);
  if (format.decode(word).kind !== value.kind) throw new InputError(`${format.name} has no ${cell}.`);
  return value.kind === "nan" ? { word, nan: "any" } : { word };
}
