import type { Backend } from "../backend.ts";

export const tableBackends: readonly Backend[] = [];
