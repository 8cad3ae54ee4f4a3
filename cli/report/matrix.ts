// Results arranged as claims by backend and claims by format.
import { type Result, standing } from "../../checker/result.ts";

/** What a cell can show, the most urgent first. Each has its own symbol, so that colour is never needed. */
export const MARKS = {
  refuted: { symbol: "✗", meaning: "refuted" },
  undecided: { symbol: "?", meaning: "undecided" },
  vacuous: { symbol: "∅", meaning: "vacuous" },
  tested: { symbol: "○", meaning: "tested on a sample" },
  proved: { symbol: "✓", meaning: "proved" },
  sharp: { symbol: "◆", meaning: "sharp edge, refuted as expected" },
} as const;
export type Mark = keyof typeof MARKS;

export function markOf(result: Result): Mark {
  if (result.expect === undefined) return result.verdict;
  return ({ passed: "sharp", failed: "refuted", open: "undecided" } as const)[standing(result)];
}

/** How many of the results have each mark, the most urgent first. */
export function tally(results: readonly Result[]): [Mark, number][] {
  const marks = results.map(markOf);
  return (Object.keys(MARKS) as Mark[])
    .map((mark): [Mark, number] => [mark, marks.filter((one) => one === mark).length])
    .filter(([, count]) => count > 0);
}

export function groupBy<T>(items: readonly T[], key: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(key(item));
    if (group === undefined) groups.set(key(item), [item]);
    else group.push(item);
  }
  return groups;
}

export function byClaim(results: readonly Result[]): Map<string, Result[]> {
  return groupBy(results, ({ claim }) => claim);
}

export interface Matrix {
  readonly columns: readonly string[];
  readonly rows: readonly { readonly claim: string; readonly cells: readonly (readonly Result[])[] }[];
}

/** The column of results that are about no particular format or backend. */
const GENERAL = "any";

export function matrixOf(results: readonly Result[], label: "backend" | "format"): Matrix {
  const columnOf = (result: Result): string => result[label] ?? GENERAL;
  const columns = [...new Set(results.map(columnOf))];
  if (label === "format") columns.sort(new Intl.Collator("en", { numeric: true }).compare);
  const rows = [...byClaim(results)].map(([claim, own]) => {
    const cells = groupBy(own, columnOf);
    return { claim, cells: columns.map((column) => cells.get(column) ?? []) };
  });
  return { columns, rows };
}

/** Results that share a statement and its source. */
export function byStatement(results: readonly Result[]): Result[][] {
  return [...groupBy(results, ({ statement, source }) => JSON.stringify([statement, source])).values()];
}
