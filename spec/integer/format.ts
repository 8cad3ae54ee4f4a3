import type { Family } from "../core/format.ts";

export const integerFamily: Family = { name: "integer", pattern: "", examples: [], parse: () => undefined };
