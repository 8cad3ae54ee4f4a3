import type { Backend } from "../backend.ts";

export const wordBackends: readonly Backend[] = [];
