import type { Family } from "../core/format.ts";

export const extendedFamily: Family = { name: "extended", pattern: "", examples: [], parse: () => undefined };
