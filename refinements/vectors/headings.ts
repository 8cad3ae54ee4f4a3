// The lines before the first case: telling a title from a damaged case, and what a header says about the columns.
import type { Operation } from "../../spec/core/format.ts";
import { digitsOf } from "./cells.ts";

const OPERAND_NAMES = ["a", "b", "c"];
const RESULT_NAME = /^(result|res|r|expected|got|actual|output|out)$/;
const FLAGS_NAME = /^(f?flags?|exceptions?|status)$/;

/** What the first case, or a header before it, says about every line. */
export interface Shape {
  readonly cells: number;
  /** The cell of each operand, then of the result, then of the flags if there are any. */
  readonly positions: readonly number[];
  /** Where it was learnt, for messages. */
  readonly source: string;
}

/** Whether a cell is a word, or what is left of one after a simulator or a spreadsheet has been at it. */
function isWordLike(cell: string, digits: number): boolean {
  if (/^0x|^\d[\d.]*(e[-+]\d+)?$/i.test(cell)) return true;
  // Short runs of these letters are more often names, such as "add" or "x1".
  return /^[\da-fxz]+$/i.test(cell) && (cell.length >= 4 || (cell.length === digits && digits > 1));
}

/** Whether a line is meant as a case. A damaged first case must be refused, not passed over as a title. */
export function looksLikeCase(cells: readonly string[], { operands }: Operation): boolean {
  const digits = digitsOf(operands[0]);
  const words = cells.filter((cell) => isWordLike(cell, digits)).length;
  const startsWithWord = isWordLike(cells[0], digits) && cells[0].replace(/^0x/i, "").length === digits;
  const hasEnoughCells = cells.length > operands.length;
  return (
    startsWithWord ||
    2 * words > cells.length ||
    (2 * words === cells.length && hasEnoughCells) ||
    cells.every((cell) => /^[\da-f]+$/i.test(cell))
  );
}

/** The shape of a header that names the operands a, b and c and the result, in another order or among other columns. */
export function unusualShape(
  cells: readonly string[],
  { operands }: Operation,
  line: number,
): Shape | undefined {
  const names = cells.map((cell) => cell.toLowerCase());
  const named = operands.map((_, i) => names.indexOf(OPERAND_NAMES[i]));
  const results = names.flatMap((name, i) => (RESULT_NAME.test(name) ? [i] : []));
  if (named.includes(-1) || results.length !== 1) return undefined;
  const flags = names.findIndex((name) => FLAGS_NAME.test(name));
  const positions = [...named, ...results, ...(flags < 0 ? [] : [flags])];
  const isUsual = cells.length <= operands.length + 2 && positions.every((position, i) => position === i);
  return isUsual ? undefined : { cells: cells.length, positions, source: `the header on line ${line}` };
}
