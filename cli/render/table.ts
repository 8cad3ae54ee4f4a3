// Claims by backend, each cell saying what was established and by which engines.
import type { Result } from "../../checker/result.ts";
import { ENGINES } from "../../checker/theorem.ts";
import { MARKS, type Mark, markOf, matrixOf, tally } from "../report/matrix.ts";
import { aligned, colours, fill, fits, printable } from "./terminal.ts";

const INKS = {
  refuted: "red",
  undecided: "yellow",
  vacuous: "yellow",
  tested: "cyan",
  proved: "green",
  sharp: "green",
} as const;

export function inked(mark: Mark, text: string): string {
  return colours()[INKS[mark]](text);
}

function initialOf(engine: string): string {
  return engine[0].toUpperCase();
}

/** Such as "✓ES ○R". Trouble comes first, and then the strongest evidence. */
function cellOf(results: readonly Result[]): string {
  const marks = tally(results).map(([mark]) => mark);
  const ordered = [
    ...marks.filter((mark) => mark !== "tested"),
    ...marks.filter((mark) => mark === "tested"),
  ];
  const withEngines = (mark: Mark): string => {
    const used = ENGINES.filter((engine) =>
      results.some((one) => one.engine === engine && markOf(one) === mark),
    );
    return inked(mark, MARKS[mark].symbol + used.map(initialOf).join(""));
  };
  return ordered.map(withEngines).join(" ");
}

function legendOf(results: readonly Result[], width: number): string[] {
  const marks = tally(results).map(([mark]) => `${inked(mark, MARKS[mark].symbol)} ${MARKS[mark].meaning}`);
  const engines = ENGINES.filter((engine) => results.some((result) => result.engine === engine));
  return fill([...marks, ...engines.map((engine) => `${initialOf(engine)} ${engine}`)], width, "", "", "   ");
}

export function tableLines(results: readonly Result[], width: number): string[] {
  const { columns, rows } = matrixOf(results, "backend");
  const names = columns.map(printable);
  const cells = rows.map(({ claim, cells }) => [printable(claim), ...cells.map(cellOf)]);
  const table = aligned([["claim", ...names].map(colours().bold), ...cells]);
  // Where the columns do not fit, each claim names its backends itself.
  const folded = cells.flatMap(([claim, ...own]) => [
    claim,
    ...fill(
      own.flatMap((cell, i) => (cell === "" ? [] : `${names[i]} ${cell}`)),
      width,
      "  ",
      "  ",
      "   ",
    ),
  ]);
  return [...(fits(table, width) ? table : folded), "", ...legendOf(results, width)];
}
