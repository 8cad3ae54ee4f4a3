// Where a standard or a convention settles a case by decree, no law implies it and few vector files hold it.
import { suite } from "../../checker/suite.ts";
import { wordIn } from "../../refinements/explain/evaluation.ts";
import { contextOf, DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { flagNames } from "../../spec/core/flags.ts";
import type { Format } from "../../spec/core/format.ts";
import { formatNamed } from "../../spec/formats.ts";
import { operationNamed } from "../../spec/operations.ts";
import { readNumber } from "../../spec/text/parse.ts";
import { onLists } from "./listed.ts";

const name = "stated-cases";
const statement =
  "Each listed case of a special value, a range end or an unusual encoding gives the word and flags that its family defines.";

const MX = "block2-of-e2m1fn-by-e8m0";
const NV = "block2-of-e2m1fn-by-e4m3fn";
const X87_NAN = "0x7FFFC00000000000000";

/** A format, an operation, any settings and the operands; then the result and its flags. */
const CASES: Readonly<Record<string, string>> = {
  binary: `binary32 to-binary16 saturate=propagate inf = 0x7C00; binary32 to-e4m3fn inf = 0x7F invalid;
    binary32 to-e4m3fn saturate=propagate inf = 0x7E inexact; binary32 to-e4m3fnuz nan = 0x80;
    binary32 to-e4m3fnuz -2^-10 = 0x81; binary32 to-e4m3fnuz -2^-12 = 0x00 inexact underflow;
    binary32 to-e4m3fnuz 240 = 0x7F; binary32 to-e2m1fn 6 = 0x7; binary32 to-bfloat16 3 = 0x4040;
    e4m3fn to-binary16 0xFF = 0xFE00; e4m3fnuz to-binary16 0x80 = 0x7E00; binary16 to-binary32 0x8001 = 0xB3800000;
    binary16 div 1 0 = 0x7C00 divide-by-zero; binary16 mul 65504 2 = 0x7C00 inexact overflow;
    binary16 nextUp 0x7C01 = 0x7E01 invalid; binary16 totalOrder snan 1 = 0; binary16 rem 5 2 = 1;
    e2m1fn random8-sqrt rounding=sra 2 43 = 1 inexact; e2m1fn random8-sqrt rounding=sra 2 44 = 1.5 inexact`,
  extended: `extf80 add 0x3FFF0000000000000001 1 = 0xFFFFC000000000000000 invalid;
    extf80 add ${X87_NAN}1 ${X87_NAN}2 = ${X87_NAN}2; extf80 add convention=arm ${X87_NAN}1 ${X87_NAN}2 = ${X87_NAN}1;
    extf80-pc24 add ${X87_NAN}1 1 = ${X87_NAN}1; extf80-pc24 div 1 3 = 0x3FFDAAAAAB0000000000 inexact;
    extf80-pc53 div 1 3 = 0x3FFDAAAAAAAAAAAAA800 inexact`,
  decimal: `decimal32 canonical 0x6CB89680 = 0x32800000; decimal32 isCanonical 0x6CB89680 = 0;
    decimal32 isCanonical 0x6CB8967F = 1; decimal32 minimumNumber snan 1 = 1 invalid;
    decimal32 scaleB 0x7E000005 1 = 0x7C000005 invalid; binary32 to-decimal32 100 = 0x32800064;
    decimal32 canonical 0x7C0F4240 = 0x7C000000; decimal32 canonical 0x7C0F423F = 0x7C0F423F;
    decimal32-dpd to-decimal64-dpd 0x7C000005 = 0x7C00000140000000`,
  codes: `binary32 to-codebook:nan:1:2:3 nan = 0x0; binary32 to-codebook:2:0:1:3 nan = 0x1;
    binary32 to-codebook:1:5:5:1 5 = 0x1; binary32 to-codebook:1:5:5:1 1 = 0x0;
    codebook:nan:inf:-1:4 sqrt -1 = 0x0; codebook:nan:inf:-1:4 sqrt inf = 0x1; fixed4f1 sqrt -1 = 0x0;
    binary32 to-fixed4f0 nan = 0x0; binary32 to-fixed4f0-wrap 17 = 0x1; binary32 to-fixed4f0-wrap saturate=finite 17 = 0x7;
    fixed4f1 random8-sqrt rounding=sra 2 43 = 1; fixed4f1 random8-sqrt rounding=sra 2 44 = 1.5;
    log4b2 to-binary32 0x0 = 0; log4b2 to-binary32 0x8 = 0x7FC00000; log4b2 to-binary32 0x5 = 2; log4b2 to-binary32 0xC = -1`,
  blocks: `binary64 to-e8m0 2^200 = 0xFF; binary64 to-e8m0 rounding=rtz 2^200 = 0xFE; binary64 to-e8m0 rounding=rdn 2^200 = 0xFE;
    binary64 to-e8m0 rounding=rup 3*2^-128 = 0x01; e8m0 sqrt rounding=rna 2 = 1; e8m0 sqrt rounding=rup 2 = 2;
    ${MX} quantize 6 -1 = 0x7F7A; ${MX} quantize inf 1 = 0xFF00; ${MX} quantizeUp 7 1 = 0x8061; ${MX} quantizeAt 3 1 2 = 0x8031;
    ${MX} dequantize 0x807A 1 = -2; block3-of-e2m1fn-by-e8m0 dequantize 0x7F222 3 = 0xFFC00000 invalid;
    ${MX} dot 0x7F22 0x7F22 = 2; ${NV} quantizeScaled 12 4 2 = 0x3874; ${NV} quantizeAt 1 1 0 = 0x0000`,
  functions: `binary32 asinpi 0.5 = 1/6 inexact; binary32 acospi -0.5 = 2/3 inexact; binary8p4se exp2 3 = 8;
    extf80 exp2 rounding=rup 3 = 8; decimal32 exp10 rounding=rup 0.5 = 3.162278 inexact;
    decimal128 exp10 0.5 = 3.162277660168379331998893544432719 inexact; binary32 tanh rounding=rtz 2^30 = 0x3F7FFFFF inexact;
    binary8p8ue sqrt 0x82 = 0x81; binary8p8ue sqrt rounding=rup 0x81 = 0x81`,
};

function wordOf(format: Format, text: string): bigint {
  return wordIn(format, text) ?? readNumber(format, text, DEFAULT_CONTEXT).word;
}

function isAsStated(entry: string): boolean {
  const [[format, op, ...inputs], [result, ...flags]] = entry.split(" = ").map((side) => side.split(" "));
  const operation = operationNamed(formatNamed(format), op);
  const settings = inputs.filter((text) => text.includes("=")).map((text) => text.split("="));
  const words = inputs.slice(settings.length).map((text, i) => wordOf(operation.operands[i], text));
  const got = operation.apply(words, contextOf(Object.fromEntries(settings)));
  return got.word === wordOf(operation.result, result) && String(flagNames(got.flags)) === String(flags);
}

export const statedCases = suite({
  name,
  statement,
  obligations: () => onLists({ name, statement }, CASES, isAsStated),
});
