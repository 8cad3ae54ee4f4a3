import type { Backend } from "../backend.ts";

export const twoWordBackends: readonly Backend[] = [];
