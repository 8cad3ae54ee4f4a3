import { suite } from "../../checker/suite.ts";
import { unlessRefused } from "../../spec/core/errors.ts";
import { FAMILIES } from "../../spec/families.ts";
import { formatNamed } from "../../spec/formats.ts";
import { p3109Names } from "../../spec/p3109/format.ts";
import { onLists } from "./listed.ts";

const name = "format-names";
const statement =
  "A name within its family's limits gives the format that it spells, and one beyond them is refused.";

/** Each entry is a name, with its canonical form after "=" if that differs, and the first name beyond after "!". */
const NAMES: Readonly<Record<string, string>> = {
  binary: `e2m1-ieee ! e1m1-ieee; e2m1-fn ! e2m0-fn; e2m2-fn-b2 ! e1m1-fn-b1; e24m1-ieee ! e25m1-ieee; e15m65520-ieee ! e15m65521-ieee;
    e3m2-ieee-b1 ! e3m2-ieee-b0; e3m2-ieee-b6 ! e3m2-ieee-b7; e3m2-fn-b7 ! e3m2-fn-b8; e3m2b2ieee = e3m2-ieee-b2;
    e8m10-ieee = tf32; e5m2-fnuz = e5m2fnuz; e4m3-fnuz = e4m3fnuz; e4m3-fn = e4m3fn; e3m2-finite = e3m2fn;
    float8_e3m4 = e3m4-ieee ! e3m4; binary160 = e16m143-ieee ! binary144; binary0128 = binary128 ! binary096;
    binary224 = e18m205-ieee; binary512 = e23m488-ieee; binary640 = e24m615-ieee ! binary672`,
  decimal: `d32 = decimal32-bid ! decimal48; dpd64 = decimal64-dpd ! decimal0; decimal-p7w6 = decimal32-bid;
    decimal-p7w6b101-dpd = decimal32-dpd; decimal-p7w6b100-bid; decimal-p7w5-bid; decimal-p1w1b0-bid;
    decimal-p4w16-bid; decimal-p1w1bm1-dpd; decimal-p1w1-bid ! decimal-p1w0; decimal-p1w20-bid ! decimal-p1w21;
    decimal-p3001w1-bid ! decimal-p3004w1; decimal-p4w1b1-bid ! decimal-p4w0b1; decimal-p4w1-bid ! decimal-p5w1;
    decimal-p1w1b4194304-bid ! decimal-p1w1b4194305; decimal-p1w1bm4194304-bid ! decimal-p1w1bm4194305`,
  posit: "p2 = posit2 ! posit1; posit65536 ! posit65537; posit16es2 = posit16 ! posit16es1; quire8 ! quire1",
  p3109: `p3109_k8p4se = binary8p4se; binary8p7sf ! binary8p8sf; binary8p8ue ! binary8p9ue; binary8p1se ! binary8p0se;
    binary3p1se ! binary2p1se; binary65536p65530se ! binary65537p65530se; binary25p1se ! binary26p1se; binary8p4se ! binary8p4`,
  extended: "extf80-pc64 = extf80; fp80-pc24 = extf80-pc24 ! extf80-pc32",
  suggested: [...FAMILIES.flatMap(({ examples }) => examples), ...p3109Names(4)].join("; "),
  integer: "int1 = i1 ! i0; u65536 = ui65536 ! ui65537; boolean = bool; u32 = ui32",
  fixed: "fixed1f0 ! fixed0f0; fixed65536f0 ! fixed65537f0; ufixed8f65536 ! ufixed8f65537; fixed8d1-wrap",
  logarithmic:
    "log3b2 ! log2b2; log12b2 ! log13b2; log4b3over2 ! log4b2over2; log4b2over1 = log4b2 ! log4b2over0",
  codebook:
    "codebook:0:1 ! codebook:1; codebook:0:2^4096 ! codebook:0:2^4097; codebook:nan:0 ! codebook:nan:inf",
  block: `mxfp8_e4m3 = mxfp8-e4m3; block1-of-e2m1fn-by-e8m0 ! block0-of-e2m1fn-by-e8m0;
    block2-of-i32764-by-e8m0 ! block2-of-i32765-by-e8m0; block2-of-i2-by-e8m0 ! block2-of-i1-by-e8m0;
    block1024-of-i8-by-e8m0 ! block1025-of-i8-by-e8m0; block2-of-i8-by-e8m0 ! block2-of-nothing-by-e8m0`,
};

function canonical(given: string): string | undefined {
  return unlessRefused(() => formatNamed(given).name);
}

function isAsListed(entry: string): boolean {
  const [within, beyond] = entry.split(" ! ");
  const [given, wanted = given] = within.split(" = ");
  return canonical(given) === wanted && (beyond === undefined || canonical(beyond) === undefined);
}

export const formatNames = suite({
  name,
  statement,
  obligations: () => onLists({ name, statement }, NAMES, isAsListed),
});
