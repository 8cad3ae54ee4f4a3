import type { Backend } from "../backend.ts";

export const positBackends: readonly Backend[] = [];
