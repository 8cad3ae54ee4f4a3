import type { Backend } from "../backend.ts";

export const limbBackends: readonly Backend[] = [];
