// The results of `verify` for a person: a line for each file, every listed failure, and what was skipped.
import { exitStatus, type Result } from "../../checker/result.ts";
import { inked } from "../render/table.ts";
import { aligned, printable, wrap } from "../render/terminal.ts";
import { exampleLines } from "../render/text.ts";
import { groupBy, MARKS } from "../report/matrix.ts";
import { count, countsOf } from "../report/wording.ts";

/** Among more files than this, those that pass are only counted. */
const MOST_LISTED = 40;
const INDENT = "    ";

/** The results of one file on the backends that found the same. */
function findingLines(alike: readonly Result[], width: number): string[] {
  const [first] = alike;
  const { verdict, file, format, op, rounding, reason, failures, counterexamples = [], replay } = first;
  const name = file === "-" ? "standard input" : file;
  const subject = [format, op, rounding].filter(Boolean).join(" ");
  const backends = alike.map(({ backend }) => backend).join(", ");
  const facts = `${countsOf({ ...first, declined: Math.max(...alike.map(({ declined = 0 }) => declined)) })} on ${backends}`;
  const unlisted = failures - counterexamples.length;
  return [
    `${inked(verdict, `${MARKS[verdict].symbol} ${verdict}:`)} ${printable(`${name} (${subject && `${subject}; `}${facts})`)}`,
    ...(reason === undefined ? [] : wrap(reason, width, INDENT)),
    ...counterexamples.flatMap((example) => [...exampleLines(example, width), ""]),
    ...(unlisted > 0
      ? [`${INDENT}... and ${unlisted.toLocaleString("en-US")} more; --errors 0 lists all.`]
      : []),
    ...(replay === undefined ? [] : [`${INDENT}replay: ${printable(replay)}`, ""]),
  ];
}

/** A reason counts once for each file, although every backend's result repeats it. */
function skipLines(files: readonly (readonly Result[])[]): string[] {
  const totals = new Map<string, number>();
  for (const results of files) {
    const reasons: Record<string, number> = Object.assign(
      {},
      ...results.map(({ skipReasons }) => skipReasons),
    );
    for (const [reason, skipped] of Object.entries(reasons))
      totals.set(reason, (totals.get(reason) ?? 0) + skipped);
  }
  const rows = [...totals]
    .sort(([, a], [, b]) => b - a)
    .map(([reason, total]) => [total.toLocaleString("en-US"), printable(reason)]);
  return rows.length === 0 ? [] : ["Skipped:", ...aligned(rows, INDENT)];
}

function summaryLine(results: readonly Result[], files: readonly (readonly Result[])[]): string {
  const outcome = { 0: "Passed", 1: "Failed", 3: "Not decided" }[exitStatus(results)];
  const total = (field: "cases" | "failures"): number =>
    files.reduce((sum, ofFile) => sum + Math.max(...ofFile.map((result) => result[field])), 0);
  return `${outcome}. ${count(total("cases"), "case")} in ${count(files.length, "file")}, ${count(total("failures"), "failure")}.`;
}

export function filesText(results: readonly Result[], width: number): string {
  const files = [...groupBy(results, ({ file }) => String(file)).values()];
  const findings = files.flatMap((ofFile) => [
    ...groupBy(ofFile, ({ cases, failures, counterexamples }) =>
      JSON.stringify([cases, failures, counterexamples]),
    ).values(),
  ]);
  const shown = findings.filter(([{ verdict }]) => files.length <= MOST_LISTED || verdict !== "tested");
  const lines = [
    ...shown.flatMap((alike) => findingLines(alike, width)),
    ...skipLines(files),
    summaryLine(results, files),
  ];
  return `${lines.join("\n")}\n`;
}
