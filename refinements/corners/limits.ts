// Where the built-in backends stop, and where they change method. Each case is a format and an operation.
import type { Operation } from "../../spec/core/format.ts";
import { formatNamed } from "../../spec/formats.ts";
import { operationNamed } from "../../spec/operations.ts";

/** A backend, the last case that it takes, and the first that it leaves to others. */
export const LIMITS: readonly (readonly [backend: string, within: string, beyond: string])[] = [
  ["table", "e4m3fn add", "e4m4-fn add"],
  ["table", "binary16 to-e4m3fn", "e5m11-ieee to-e4m3fn"],
  ["word", "e11m52-fn fma", "e11m53-fn fma"],
  ["two-word", "e8m65-ieee div", "e8m64-ieee div"],
  ["two-word", "e8m126-ieee div", "e8m127-ieee div"],
  ["limb", "e8m120-ieee mul", "e8m119-ieee mul"],
  ["word", "posit32 fma", "posit33 fma"],
  ...["qAddP", "qSubP", "qMulAdd", "qMulSub"].map(
    (op) => ["word", `posit32 ${op}`, `posit33 ${op}`] as const,
  ),
  ["word", "posit32 to-posit31", "posit32 to-posit33"],
  ["word", "binary32 to-posit32", "e8m24-ieee to-posit32"],
  // posit8 runs from 2^-24 to 2^24, and these targets' normal ranges end just there.
  ["word", "posit8 to-e6m9-ieee-b25", "posit8 to-e6m9-ieee-b24"],
  ["word", "posit8 to-e6m9-ieee-b38", "posit8 to-e6m9-ieee-b39"],
  ["word", "posit8 to-e6m25-ieee", "posit8 to-e6m26-ieee"],
  ["word", "posit2 to-e3m28-ieee", "posit2 to-e2m29-ieee"],
  ["word", "binary32p24se fma", "binary33p24se fma"],
  ["word", "binary32p24ue mul", "binary32p25ue mul"],
  ["word", "binary32p24se random23-fma", "binary32p24se random24-fma"],
  ["word", "binary32p24se random32-mul", "binary32p24se random33-mul"],
  ["word", "binary32p24se random3-div", "binary32p24se random4-div"],
  ["word", "binary32p23se random1-sqrt", "binary32p23se random2-sqrt"],
];

/** The two sides of each width or precision at which the binary word kernels take another method. */
export const CHANGES_OF_METHOD: readonly string[] = [
  ...["e5m12-ieee fma", "e5m13-ieee fma"],
  ...["e5m14-ieee mul", "e5m15-ieee mul"],
  ...["e8m23-fn fma", "e7m24-fn fma", "e9m23-fn fma"],
  ...["e4m59-ieee add", "e3m60-ieee add"],
];

export function operationOf(text: string): Operation {
  const [format, op] = text.split(" ");
  return operationNamed(formatNamed(format), op);
}
