import { type Result, standing } from "../../checker/result.ts";
import type { AuditResult, Diagnosis } from "../../refinements/audit/diagnosis.ts";
import { causeText, classText } from "../audit/render.ts";
import { markdownBlock, markdownText } from "./markup.ts";
import { byClaim, byStatement, MARKS, markOf, matrixOf, tally } from "./matrix.ts";
import {
  counterexampleText,
  countsOf,
  factsOf,
  instanceOf,
  secondsOf,
  sourceOf,
  summaryOf,
  verdictOf,
} from "./wording.ts";

export function markdownTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string => `| ${cells.map(markdownText).join(" | ")} |`;
  return [line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n");
}

function matrix(results: readonly Result[], label: "backend" | "format"): string {
  const { columns, rows } = matrixOf(results, label);
  const cell = (own: readonly Result[]): string =>
    tally(own)
      .map(([mark, count]) => `${MARKS[mark].symbol} ${count}`)
      .join(" ");
  return markdownTable(
    ["Claim", ...columns],
    rows.map(({ claim, cells }) => [claim, ...cells.map(cell)]),
  );
}

function diagnosisBlocks({ explanation, classes, regressionTest }: Diagnosis): string[] {
  return [
    explanation ? `**Diagnosis.** ${markdownText(causeText(explanation))}` : "",
    classes.map((failure) => `- ${markdownText(classText(failure))}`).join("\n"),
    markdownBlock("text", regressionTest),
  ];
}

function finding(result: Result): string[] {
  const { diagnosis } = result as AuditResult;
  const example = result.counterexamples?.[0];
  return [
    `#### ${markdownText([verdictOf(result), instanceOf(result)].filter(Boolean).join(": "))}`,
    factsOf(result)
      .map(([name, text]) => `- ${name}: ${markdownText(text)}`)
      .join("\n"),
    example ? markdownBlock("text", counterexampleText(example)) : "",
    ...(diagnosis ? diagnosisBlocks(diagnosis) : []),
    result.replay ? markdownBlock("sh", result.replay) : "",
  ];
}

function instanceRow(result: Result): string[] {
  const { engine = "", domain = "", replay = "", lemmas = [] } = result;
  const restsOn = lemmas.map(({ claim, verdict }) => `${claim} (${verdict})`).join(", ");
  const verdict = `${MARKS[markOf(result)].symbol} ${verdictOf(result)}`;
  return [verdict, instanceOf(result), engine, domain, countsOf(result), secondsOf(result), restsOn, replay];
}

function statementPart(results: readonly Result[]): string[] {
  const source = sourceOf(results[0]);
  const notable = results.filter(
    (result) => results.length === 1 || standing(result) !== "passed" || result.verdict === "refuted",
  );
  const header = ["Verdict", "Instance", "Engine", "Domain", "Counts", "Time", "Rests on", "Replay"];
  return [
    markdownText(results[0].statement ?? ""),
    source ? markdownBlock("js", source) : "",
    notable.length < results.length ? markdownTable(header, results.map(instanceRow)) : "",
    ...notable.flatMap(finding),
  ];
}

export function reportMarkdown(results: readonly Result[]): string {
  const blocks = [
    "# floatcheck report",
    summaryOf(results),
    Object.values(MARKS)
      .map(({ symbol, meaning }) => `${symbol} ${meaning}`)
      .join(" · "),
    "## By backend",
    matrix(results, "backend"),
    "## By format",
    matrix(results, "format"),
    "## Claims",
    ...[...byClaim(results)].flatMap(([claim, own]) => [
      `### ${markdownText(claim)}`,
      ...byStatement(own).flatMap(statementPart),
    ]),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
