import type { FormatFacts } from "../../refinements/explain/format.ts";
import { aligned, colours, fill, fits, printable, wrap } from "../render/terminal.ts";
import type { BackendFacts, ClaimFacts, PlanFacts } from "./inventory.ts";

export interface Inventory {
  readonly formats?: readonly FormatFacts[];
  readonly families?: readonly { readonly name: string; readonly pattern: string }[];
  readonly operations?: readonly { readonly of: string; readonly names: readonly string[] }[];
  readonly backends?: readonly BackendFacts[];
  readonly plans?: readonly PlanFacts[];
  readonly claims?: readonly ClaimFacts[];
}

/** Prose is easier to read when it is no wider than this. */
const PROSE_WIDTH = 110;

/** A table, or where that is too wide, each row as a paragraph of headings and cells. */
function table(header: readonly string[], rows: readonly (readonly string[])[], width: number): string[] {
  const lines = aligned([header, ...rows.map((row) => row.map(printable))], "  ");
  if (fits(lines, width)) return lines;
  const described = (cell: string, i: number): string[] =>
    cell === "" ? [] : [i === 0 ? `${cell}:` : `${header[i]} ${cell};`];
  return rows.flatMap((row) => wrap(row.flatMap(described).join(" ").replace(/;$/, ""), width, "  ", "    "));
}

function formatRow({
  name,
  width,
  lanes,
  largest = "",
  leastPositive = "",
  epsilon = "",
  specials,
}: FormatFacts): string[] {
  return [
    name,
    `${width}`,
    largest,
    leastPositive,
    epsilon,
    lanes ? `block of ${lanes}` : specials.join(", "),
  ];
}

function planRows({ format, op, candidates }: PlanFacts): string[][] {
  return candidates.map(({ backend, selected, operationNs, setupNs, bytes, reason }, i) => [
    i === 0 ? `${format} ${op}` : "",
    `${backend}${selected ? " (chosen)" : ""}`,
    `${Math.round(operationNs)} ns`,
    `${(setupNs / 1e6).toFixed(1)} ms`,
    `${Math.ceil(bytes / 1024)} KiB`,
    reason,
  ]);
}

function entry(name: string, text: string, width: number): string[] {
  return [...wrap(name, width, "  ", "    "), ...wrap(text, Math.min(width, PROSE_WIDTH), "      ")];
}

function claimEntry({ name, statement, paper, expect, engines }: ClaimFacts, width: number): string[] {
  const notes = [paper, engines.join(", "), expect && "sharp edge: passes when refuted"].filter(Boolean);
  return entry(`${name} (${notes.join("; ")})`, statement, width);
}

export function inventoryText(inventory: Inventory, width: number): string {
  const { formats, families, operations, backends, plans, claims } = inventory;
  const sections: Record<string, readonly string[] | undefined> = {
    Formats:
      formats &&
      table(
        ["name", "bits", "largest", "least positive", "step above 1", "special"],
        formats.map(formatRow),
        width,
      ),
    "Other formats": families?.flatMap(({ name, pattern }) =>
      wrap(`${name}: ${pattern}`, width, "  ", "    "),
    ),
    Operations: operations && [
      ...operations.flatMap(({ of, names }) =>
        fill([`${of}:`, ...names], Math.min(width, PROSE_WIDTH), "  ", "      "),
      ),
      ...wrap("Conversions are named to-<format>.", width, "  "),
    ],
    Backends: backends?.flatMap(({ name, summary, unchecked }) =>
      entry(unchecked ? `${name} (unchecked)` : name, `${summary} ${unchecked ?? ""}`.trim(), width),
    ),
    "Planner's estimates":
      plans &&
      table(["operation", "backend", "warm", "set-up", "memory", "why"], plans.flatMap(planRows), width),
    Claims: claims?.flatMap((claim) => claimEntry(claim, width)),
  };
  return Object.entries(sections)
    .flatMap(([title, lines]) => (lines?.length ? [[colours().bold(title), ...lines].join("\n")] : []))
    .join("\n\n");
}
