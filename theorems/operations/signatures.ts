import { suite } from "../../checker/suite.ts";
import { unlessRefused } from "../../spec/core/errors.ts";
import { formatNamed } from "../../spec/formats.ts";
import { operationNamed } from "../../spec/operations.ts";
import { onLists } from "../formats/listed.ts";

const name = "operation-signatures";
const statement =
  "An operation's name gives the operand and result formats that it spells, and one that does not suit its format is refused.";

/** A format and a name; then the canonical name, the operands and the result. An entry without those is refused. */
const SIGNATURES: Readonly<Record<string, string>> = {
  mixed: `binary8p4se mul-with-binary8p3se-to-f16 = mul-with-binary8p3se-to-binary16 binary8p4se binary8p3se binary16;
    binary16 fma-with-bf16 = fma-with-bfloat16-to-binary16 binary16 bfloat16 bfloat16 binary16;
    binary16 div-to-f32 = div-to-binary32 binary16 binary16 binary32; binary16 sqrt-to-f32 = sqrt-to-binary32 binary16 binary32;
    binary16 sqrt-to-binary8p4se = sqrt-to-binary8p4se binary16 binary8p4se; binary16 sqrt-to-posit8; binary32 rem-to-binary64;
    decimal32 add-to-binary32; binary32 add-to-mxfp4; binary32 sqrt-with-binary16`,
  stochastic: `e5m2 random1-sqrt = random1-sqrt e5m2 ui1 e5m2; e5m2 random64-sqrt = random64-sqrt e5m2 ui64 e5m2;
    e5m2 random0-sqrt; e5m2 random65-sqrt; posit8 random4-add`,
  blocks: `mxfp4 dequantize = dequantize mxfp4 ui5 binary32;
    block33-of-i8-by-e8m0 dequantize = dequantize block33-of-i8-by-e8m0 ui6 binary32;
    nvfp4 dotScaled = dotScaled nvfp4 nvfp4 binary32 binary32 binary32; mxfp4 dotScaled;
    block2-of-e2m1fn-by-posit8 quantizeUp; mxfp4 to-binary32; binary32 to-mxfp4; mxfp4 isNaN`,
  predicates: "e5m2 isNaN = isNaN e5m2 bool; posit8 isNaN; quire8 isNaN; e4m3fnuz totalOrder",
};

function isAsListed(entry: string): boolean {
  const [asked, wanted] = entry.split(" = ");
  const [format, op] = [formatNamed(asked.split(" ")[0]), asked.split(" ")[1]];
  const operation = unlessRefused(() => operationNamed(format, op));
  if (operation === undefined) return wanted === undefined;
  const spelled = [operation, ...operation.operands, operation.result].map((each) => each.name);
  return operation.format === format && spelled.join(" ") === wanted;
}

export const signatures = suite({
  name,
  statement,
  obligations: () => onLists({ name, statement }, SIGNATURES, isAsListed),
});
