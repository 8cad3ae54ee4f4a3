import type { Backend } from "../backend.ts";

export const nativeBackends: readonly Backend[] = [];
