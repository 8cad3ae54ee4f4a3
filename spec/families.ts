import { binaryFamily } from "./binary/format.ts";
import type { Family } from "./core/format.ts";
import { extendedFamily } from "./extended/format.ts";
import { integerFamily } from "./integer/format.ts";
import { positFamily } from "./posit/format.ts";

/** Every family of formats. Adding one takes a folder and a line here. */
export const FAMILIES: readonly Family[] = [binaryFamily, positFamily, integerFamily, extendedFamily];
