import type { MutationReport } from "../../checker/mutate/campaign.ts";
import { type Finding, type Score, scoreOf } from "../../checker/mutate/finding.ts";
import type { Counterexample } from "../../checker/result.ts";
import { aligned, printable } from "../render/terminal.ts";

const LONGEST_EXCERPT = 100;

function excerpt(code: string): string {
  const line = printable(code) || "(nothing)";
  return line.length > LONGEST_EXCERPT ? `${line.slice(0, LONGEST_EXCERPT - 3)}...` : line;
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

function difference({ inputs, got, expected }: Counterexample): string {
  return `its function gives ${got}, not ${expected}, at (${Object.values(inputs).join(", ")})`;
}

function findingLines(finding: Finding): string[] {
  const { file, line, column, kind, original, replacement, verdict } = finding;
  if (finding.verdict === "refuted") return [];
  const lines = [
    `${file}:${line}:${column}  ${verdict}  ${kind}`,
    `  - ${excerpt(original)}`,
    `  + ${excerpt(replacement)}`,
  ];
  if (finding.verdict === "equivalent")
    return [...lines, `  proved to return the same for ${finding.domain}`, ""];
  const reason = {
    unreached: "no sample of any claim runs it",
    passed: `it passes ${counted(finding.claims, "claim")}`,
    timeout: `it passed ${counted(finding.claims, "claim")} before its time was up`,
  }[finding.reason];
  return [...lines, `  ${reason}${finding.differs ? `; ${difference(finding.differs)}` : ""}`, ""];
}

function row(name: string, { mutants, refuted, equivalent, surviving, score }: Score): string[] {
  return [
    name,
    ...[mutants, refuted, equivalent, surviving].map(String),
    score === undefined ? "-" : `${score}%`,
  ];
}

export function mutationText({ findings, population, claims, seed }: MutationReport): string {
  if (claims === 0) return "No claim was selected, so no mutant was tried.\n";
  if (findings.length === 0)
    return "There is nothing to mutate. Name the code under test, and not only its claims.\n";
  const files = [...new Set(findings.map(({ file }) => file))];
  const table = [
    ["file", "mutants", "refuted", "equivalent", "surviving", "score"],
    ...files.map((file) =>
      row(printable(file), scoreOf(findings.filter((finding) => finding.file === file))),
    ),
    ...(files.length > 1 ? [row("all", scoreOf(findings))] : []),
  ];
  const share = findings.length < population ? `${findings.length} of ` : "";
  const summary = `Tried ${share}${counted(population, "mutant")} against ${counted(claims, "claim")}, with seed ${seed}.`;
  return [...findings.flatMap(findingLines).map(printable), ...aligned(table), "", summary, ""].join("\n");
}
