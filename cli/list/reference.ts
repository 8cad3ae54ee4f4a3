// The reference page of built-in claims, generated from the theorem files.
import { markdownText } from "../report/markup.ts";
import { groupBy } from "../report/matrix.ts";
import type { ClaimFacts } from "./inventory.ts";

/** The paper's sections and theorems in order, with the code that implements each. */
const PAPER: readonly (readonly [place: string, title: string, code: string])[] = [
  ["Section 2.1", "Representations and rounding contracts", "spec/core/format.ts"],
  ["Section 2.2", "Binary representations", "spec/binary"],
  ["Section 2.3", "Generic rounding theory", "spec/numerics/grid.ts"],
  ["Theorem 1", "Rounding error", "spec/binary/quantize.ts"],
  ["Section 2.4", "Real interpretation of operations", "spec/core/arithmetic.ts"],
  ["Theorem 2", "Finite arithmetic bridge", "spec/core/operators.ts"],
  ["Section 2.5", "Exact subtraction with gradual underflow", "spec/binary"],
  ["Theorem 3", "Encoded Sterbenz lemma", "spec/binary"],
  ["Section 3.1", "Certificates and backend selection", "impl/planner.ts"],
  ["Section 3.2", "Tables, words and limbs", "impl"],
  ["Section 3.3", "Guard and sticky invariants", "impl/integer"],
  ["Theorem 4", "Rounding after jamming", "impl/integer"],
  ["Section 3.4, Theorem 5", "Soundness of the quotient check", "impl/two-word"],
  ["Section 3.5", "A rounding bound for a custom format", "docs/examples/formats"],
  ["Section 3.6", "Parsing and native types", "spec/text"],
  ["Section 3.7", "Compilation and runtime assumptions", "docs/trust.md"],
  ["Section 4.1", "Posit rounding thresholds", "spec/posit"],
  ["Theorem 6", "Posit rounding from exact comparisons", "spec/posit/rounding.ts"],
  ["Section 4.2", "Exact comparison for elementary functions", "spec/elementary"],
  ["Section 4.3, Theorem 7", "Exact quire accumulation", "spec/posit/quire.ts"],
  ["Section 4.4", "Binary, decimal and scaled formats", "spec/families.ts"],
  ["Section 5", "Evaluation", "docs/evaluation.md"],
  ["Appendix A", "Execution refinement invariants", "refinements"],
  ["Appendix B", "Exact comparison and quire invariants", "spec/elementary"],
];

const INTRODUCTION = `# Built-in claims

Generated from the theorem files by \`npm run docs\`. Run one with \`floatcheck check NAME\`.
A sharp edge is a false statement that is kept on purpose, and passes only when it is refuted.`;

function link(path: string, text = path): string {
  return `[${markdownText(text)}](../${path})`;
}

/** "Appendix A.2" belongs to "Appendix A", and a claim may cite several places. */
function cites({ paper = "" }: ClaimFacts, places: string): boolean {
  return places.split(", ").some((place) => paper.includes(place));
}

function paperTable(claims: readonly ClaimFacts[]): string {
  const rows = PAPER.map(([place, title, code]) => {
    const carriers = claims.filter((claim) => cites(claim, place)).map(({ name, file }) => link(file, name));
    return `| ${place} | ${title} | ${carriers.join(", ")} | ${link(code)} |`;
  });
  return ["| Paper | Subject | Claims | Code |", "|---|---|---|---|", ...rows].join("\n");
}

function statementItem({ statement, expect, file, engines, backends }: ClaimFacts): string {
  const how = [`Engines: ${engines.join(", ")}.`, backends.length > 0 && `Backends: ${backends.join(", ")}.`];
  return `- ${expect ? "**Sharp edge.** " : ""}${markdownText(statement)}\n  ${[...how, link(file)].filter(Boolean).join(" ")}`;
}

export function claimsReference(claims: readonly ClaimFacts[]): string {
  const statements = [...groupBy(claims, ({ name }) => name)].map(
    ([name, own]) => `### ${markdownText(name)}\n\n${own.map(statementItem).join("\n")}`,
  );
  return `${[INTRODUCTION, "## From the paper to the claims", paperTable(claims), "## Statements", ...statements].join("\n\n")}\n`;
}
