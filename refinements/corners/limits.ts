// Where the built-in backends stop, and where they change method. Each case is a format and an operation.
import type { Operation } from "../../spec/core/format.ts";
import { formatNamed } from "../../spec/formats.ts";
import { operationNamed } from "../../spec/operations.ts";

/** A backend, the last case that it takes, and the first that it leaves to others. */
export const LIMITS: readonly (readonly [backend: string, within: string, beyond: string])[] = [
  ["table", "e4m3fn add", "e4m4-fn add"],
  ["table", "binary16 to-e4m3fn", "e5m11-ieee to-e4m3fn"],
  ["table", "binary8p4se add", "binary9p4se add"],
  ["table", "posit8 add", "posit9 add"],
  ["table", "fixed8f4 add", "fixed9f4 add"],
  ["table", "binary16 to-e8m0", "binary16 to-ui8"],
  ["table", "codebook:-1:0:1:2 add", "binary32 to-codebook:-1:0:1:2"],
  ["table", "e2m1fn fma", "e2m1fn rem"],
  ["word", "binary32 to-binary16", "binary32 rem"],
  ["word", "e11m52-fn fma", "e11m53-fn fma"],
  ["two-word", "e8m65-ieee div", "e8m64-ieee div"],
  ["two-word", "e8m126-ieee div", "e8m127-ieee div"],
  ["two-word", "e8m125-ieee div", "e8m125-fn div"],
  ["two-word", "e8m126-ieee to-e7m127-ieee", "e7m127-ieee to-e8m126-ieee"],
  ["limb", "e8m120-ieee mul", "e8m119-ieee mul"],
  ["word", "posit32 fma", "posit33 fma"],
  ...["qAddP", "qSubP", "qMulAdd", "qMulSub"].map(
    (op) => ["word", `posit32 ${op}`, `posit33 ${op}`] as const,
  ),
  ["word", "posit32 to-posit31", "posit32 to-posit33"],
  ["word", "binary32 to-posit32", "e8m24-ieee to-posit32"],
  ["word", "posit16 to-posit8", "posit16 exp"],
  ...["e11m51-ieee", "e11m53-ieee"].flatMap((near) => [
    ["word", "binary64 to-posit32", `${near} to-posit32`] as const,
    ["word", "posit32 to-binary64", `posit32 to-${near}`] as const,
  ]),
  ["bigint", "posit64 to-posit40", "posit64 exp"],
  ["bigint", "binary64 to-posit40", "i32 to-posit40"],
  ["bigint", "posit40 to-binary64", "i32 to-binary64"],
  ["bigint", "posit40 qMulAdd", "posit40 to-i32"],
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
  ["word", "binary32p24se sqrt", "binary32p24se random1-sqrt"],
  ["word", "binary64 to-binary16p11se", "posit16 to-binary16p11se"],
  [
    "word",
    "binary32p24se random4-div-with-binary32p23se-to-binary32p24se",
    "binary32p23se random4-div-with-binary32p24se-to-binary32p24se",
  ],
  ["word", "binary32p23se random1-sqrt", "binary32p23se random2-sqrt"],
];

/** The two sides of each width or precision at which the binary word kernels take another method. */
export const CHANGES_OF_METHOD: readonly string[] = [
  ...["e5m12-ieee fma", "e5m13-ieee fma"],
  ...["e5m14-ieee mul", "e5m15-ieee mul"],
  ...["e8m23-fn fma", "e7m24-fn fma", "e9m23-fn fma"],
  ...["e5m30-ieee mul", "e5m31-ieee mul", "e5m32-ieee mul"],
  ...["e4m59-ieee add", "e3m60-ieee add", "e3m60-ieee sub"],
];

export function operationOf(text: string): Operation {
  const [format, op] = text.split(" ");
  return operationNamed(formatNamed(format), op);
}
