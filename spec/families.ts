import { binaryFamily } from "./binary/format.ts";
import { fixedFamily } from "./codes/fixed.ts";
import { codebookFamily } from "./codes/listed.ts";
import { logarithmicFamily } from "./codes/logarithmic.ts";
import type { Family } from "./core/format.ts";
import { decimalFamily } from "./decimal/format.ts";
import { extendedFamily } from "./extended/format.ts";
import { integerFamily } from "./integer/format.ts";
import { e8m0Family } from "./mx/e8m0.ts";
import { blockFamily } from "./mx/format.ts";
import { p3109Family } from "./p3109/format.ts";
import { positFamily } from "./posit/format.ts";

/** Adding a family takes a folder and a line here. */
const SCALARS: readonly Family[] = [
  binaryFamily,
  decimalFamily,
  positFamily,
  p3109Family,
  e8m0Family,
  fixedFamily,
  logarithmicFamily,
  codebookFamily,
  integerFamily,
  extendedFamily,
];

/** Every family of formats. */
export const FAMILIES: readonly Family[] = [...SCALARS, blockFamily(SCALARS)];
