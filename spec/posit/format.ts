import type { Family } from "../core/format.ts";

export const positFamily: Family = { name: "posit", pattern: "", examples: [], parse: () => undefined };
