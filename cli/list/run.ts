import type { Policy } from "../../impl/planner.ts";
import { loadFiles } from "../../refinements/catalog/files.ts";
import { factsOf } from "../../refinements/explain/format.ts";
import { FAMILIES } from "../../spec/families.ts";
import { addedFormats, formatNamed } from "../../spec/formats.ts";
import { operationNames } from "../../spec/operations.ts";
import { contextFrom, type SemanticOptions } from "../options.ts";
import { terminalWidth } from "../render/terminal.ts";
import { TOPICS } from "./command.ts";
import { backendFacts, claimFacts, planFacts } from "./inventory.ts";
import { claimsReference } from "./reference.ts";
import { type Inventory, inventoryText } from "./text.ts";

type Topic = (typeof TOPICS)[number];

interface ListFlags extends SemanticOptions {
  readonly format?: string;
  readonly op?: string;
  readonly policy?: Policy;
  readonly load?: string[];
  readonly json?: boolean;
  readonly markdown?: boolean;
}

/** The planner's choices are shown for these when no format is named. */
const PLANNED = [
  "e4m3fn",
  "binary16",
  "binary32",
  "binary64",
  "binary128",
  "binary256",
  "posit32",
  "posit64",
];

async function inventoryOf(topics: readonly Topic[], flags: ListFlags): Promise<Inventory> {
  const named = flags.format === undefined ? undefined : formatNamed(flags.format);
  const formats = named
    ? [named]
    : [...FAMILIES.flatMap(({ examples }) => examples), ...addedFormats()].map(formatNamed);
  const representatives = formats.filter(
    (format) => formats.find(({ family }) => family === format.family) === format,
  );
  const planned = named ? [named] : PLANNED.map(formatNamed);
  const opOf = (names: readonly string[]): string => flags.op ?? (names.includes("add") ? "add" : names[0]);
  return {
    ...(topics.includes("formats") && {
      formats: formats.map(factsOf),
      families: named ? [] : FAMILIES.map(({ name, pattern }) => ({ name, pattern })),
    }),
    ...(topics.includes("operations") && {
      operations: representatives.map((format) => ({
        of: named?.name ?? format.family,
        names: operationNames(format),
      })),
    }),
    ...(topics.includes("backends") && {
      backends: backendFacts(),
      plans: planned.map((format) =>
        planFacts(format, opOf(operationNames(format)), contextFrom(flags), flags.policy),
      ),
    }),
    ...(topics.includes("claims") && { claims: await claimFacts() }),
  };
}

export async function list(topic: Topic | undefined, flags: ListFlags): Promise<void> {
  await loadFiles(flags.load ?? []);
  if (flags.markdown) {
    process.stdout.write(claimsReference(await claimFacts()));
    return;
  }
  const topics = topic ? [topic] : TOPICS.filter((one) => one !== "claims" || flags.format === undefined);
  const inventory = await inventoryOf(topics, flags);
  console.log(
    flags.json
      ? JSON.stringify({ schema: 1, ...inventory }, null, 2)
      : inventoryText(inventory, terminalWidth()),
  );
}
