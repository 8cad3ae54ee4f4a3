import { stripVTControlCharacters } from "node:util";
import picocolors from "picocolors";

/** Colour is for a terminal, unless NO_COLOR or FORCE_COLOR says otherwise. */
export function colours(): ReturnType<typeof picocolors.createColors> {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isForced = FORCE_COLOR !== undefined && !["", "0", "false"].includes(FORCE_COLOR);
  return picocolors.createColors(
    !NO_COLOR && (isForced || (process.stdout.isTTY === true && TERM !== "dumb")),
  );
}

/** A pipe or a file has no width unless COLUMNS gives one. */
export function terminalWidth(): number {
  return Number(process.env.COLUMNS) > 0 ? Number(process.env.COLUMNS) : process.stdout.columns || Infinity;
}

/** Users' text on one line, with nothing in it that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/\s*\n\s*/g, " ").replace(/\p{Cc}/gu, "\uFFFD");
}

/** Fills lines with `pieces`, none of which is cut. Lines after the first get `hanging` for their indent. */
export function fill(
  pieces: readonly string[],
  width: number,
  indent = "",
  hanging = indent,
  gap = " ",
): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const joined = `${lines.at(-1)}${gap}${piece}`;
    if (lines.length > 0 && stripVTControlCharacters(joined).length <= width)
      lines[lines.length - 1] = joined;
    else lines.push((lines.length === 0 ? indent : hanging) + piece);
  }
  return lines;
}

export function wrap(text: string, width: number, indent = "", hanging = indent): string[] {
  return fill(printable(text).split(" "), width, indent, hanging);
}

/** Rows with their columns lined up. Colour takes no room. */
export function aligned(rows: readonly (readonly string[])[], indent = ""): string[] {
  const widthOf = (cell = ""): number => stripVTControlCharacters(cell).length;
  const widths = (rows[0] ?? []).map((_, i) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[i])), 0),
  );
  const padded = (cell: string, i: number): string => cell + " ".repeat(widths[i] - widthOf(cell));
  return rows.map((row) => (indent + row.map(padded).join("  ")).trimEnd());
}

export function fits(lines: readonly string[], width: number): boolean {
  return lines.every((line) => stripVTControlCharacters(line).length <= width);
}
