// Results for a person at a terminal.
import { type Counterexample, type Result, standing } from "../../checker/result.ts";
import type { Diagnosis } from "../../refinements/audit/diagnosis.ts";
import { diagnosisLines } from "../audit/render.ts";
import { groupBy, MARKS, markOf } from "../report/matrix.ts";
import { count, countsOf, instanceOf, rowsOf, secondsOf, summaryOf, verdictOf } from "../report/wording.ts";
import { inked, tableLines } from "./table.ts";
import { aligned, fill, fits, printable, wrap } from "./terminal.ts";

/** Up to this many results get a line each; more get the table. */
const MOST_LISTED = 12;
/** One fault often fails many instances of a claim. A few of them say enough. */
const MOST_DETAILED = 3;
const MOST_EXAMPLES = 3;
const INDENT = "    ";

function headline(result: Result, width: number): string[] {
  const mark = markOf(result);
  const name = [result.claim, instanceOf(result), result.shard && `shard ${result.shard}`]
    .filter(Boolean)
    .join(", ");
  const facts = [result.engine, countsOf(result), secondsOf(result)].filter(Boolean).join(", ");
  const words = printable(`${name} (${facts})`).split(" ");
  return fill([inked(mark, `${MARKS[mark].symbol} ${verdictOf(result)}:`), ...words], width, "", INDENT);
}

/** Bits and values side by side, or one under the other where the line is too short. */
export function exampleLines(example: Counterexample, width: number): string[] {
  const rows = rowsOf(example).map((row) => row.map(printable));
  const beside = aligned(rows, INDENT);
  const stacked = aligned(
    rows.flatMap(([name, word, value]) => [[name, word], ...(value ? [["", value]] : [])]),
    INDENT,
  );
  return [
    ...(example.line === undefined ? [] : [`${INDENT}line ${example.line}`]),
    ...(fits(beside, width) ? beside : stacked),
    ...(example.note === undefined ? [] : wrap(example.note, width, INDENT)),
  ];
}

function findingLines(
  { counterexamples = [], diagnosis }: Result,
  width: number,
  examples: number,
): string[] {
  if (diagnosis !== undefined)
    return diagnosisLines(diagnosis as Diagnosis, width, (example) => exampleLines(example, width - 2));
  return counterexamples
    .slice(0, examples)
    .flatMap((example, i) => [...(i > 0 ? [""] : []), ...exampleLines(example, width)]);
}

function resultLines(result: Result, width: number, examples: number): string[] {
  const { verdict, reason, domain, statement, replay, lemmas } = result;
  const hasPassed = standing(result) === "passed";
  const notes = [
    !hasPassed && statement,
    verdict === "proved" && domain && `for ${domain}`,
    result.oracle && `compared with the ${result.oracle} backend`,
    verdict === "proved" && lemmas && `rests on ${[...new Set(lemmas.map(({ claim }) => claim))].join(", ")}`,
    reason,
  ];
  return [
    ...headline(result, width),
    ...notes.flatMap((note) => (note ? wrap(note, width, INDENT) : [])),
    ...findingLines(result, width, hasPassed ? 1 : examples),
    // A command is never wrapped, so that it can be copied.
    ...(!hasPassed && replay !== undefined ? [`${INDENT}replay: ${printable(replay)}`] : []),
  ];
}

function troubleLines(results: readonly Result[], width: number): string[] {
  const troubled = results.filter((result) => standing(result) !== "passed");
  return [...groupBy(troubled, ({ claim, verdict }) => `${claim} ${verdict}`).values()].flatMap((group) => {
    const more = group.length - MOST_DETAILED;
    const rest = `... and ${count(more, "more result")} of ${group[0].claim} ${group[0].verdict}; --json lists all.`;
    const detailed = group
      .slice(0, MOST_DETAILED)
      .flatMap((result) => ["", ...resultLines(result, width, 1)]);
    return more > 0 ? [...detailed, "", ...wrap(rest, width)] : detailed;
  });
}

export function resultsText(results: readonly Result[], width: number): string {
  const isListed = results.length <= MOST_LISTED || results.every(({ backend }) => backend === undefined);
  const body = isListed
    ? results.flatMap((result) => resultLines(result, width, results.length === 1 ? MOST_EXAMPLES : 1))
    : [...tableLines(results, width), ...troubleLines(results, width)];
  const cached = results.filter((result) => result.cached).length;
  const summary = results.length === 0 ? "Nothing was checked." : summaryOf(results);
  const closing = wrap(
    cached > 0 ? `${summary} ${cached.toLocaleString("en-US")} from the cache.` : summary,
    width,
  );
  return `${[...body, ...(body.length > 0 ? [""] : []), ...closing].join("\n")}\n`;
}
