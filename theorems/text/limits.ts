import { oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { unlessRefused } from "../../spec/core/errors.ts";
import { parseDatum } from "../../spec/decimal/text.ts";
import { formatNamed } from "../../spec/formats.ts";
import { readNumber } from "../../spec/text/parse.ts";
import { printWord } from "../../spec/text/print.ts";

const name = "text-limits";
const statement = "Text just within a limit is read or printed rightly, and text just beyond it is refused.";

/** Undefined stands for a refusal. */
function read(format: string, text: string): bigint | undefined {
  const known = formatNamed(format);
  return unlessRefused(() => readNumber(known, text, DEFAULT_CONTEXT).word);
}

function zeroTo(digits: number): string | undefined {
  return unlessRefused(() => printWord(formatNamed("e5m2"), 0n, { notation: "fixed", digits }));
}

const LIMITS: Readonly<Record<string, () => boolean>> = {
  length: () => read("e5m2", "0".repeat(300_000)) === 0n && read("e5m2", "0".repeat(300_001)) === undefined,
  syntax: () => [read("e5m2", "1x"), read("e5m2", "1/0"), parseDatum("1x")].every((x) => x === undefined),
  "digits that offset the exponent": () =>
    read("e5m2", `1${"0".repeat(9999)}e-9999`) === 0x3cn && read("e5m2", `1/${2n ** 9999n}*2^9999`) === 0x3cn,
  "a threshold beside zero": () =>
    read(`codebook:-1:1.${"0".repeat(1999)}1`, "1e-4500") === 0n &&
    read(`codebook:-1:1.${"0".repeat(1999)}1`, "1e-1999") === 1n,
  wrapping: () =>
    read("fixed8f0-wrap", "1e999999999") === 0n &&
    read("fixed8f0-wrap", "1/3*2^1000000") === 0x55n &&
    read("fixed8f0-wrap", "1/3*2^1000001") === undefined,
  "signalling NaNs": () =>
    read("e2m2-ieee", "snan") === 0b0_11_01n && read("e2m1-ieee", "snan") === undefined,
  blocks: () => read("mxfp4", "1") === undefined,
  "printed digits": () =>
    zeroTo(300_000)?.length === 300_002 && [300_001, -1, 0.5].every((digits) => zeroTo(digits) === undefined),
  hexadecimal: () =>
    unlessRefused(() => printWord(formatNamed("codebook:0:1/3"), 1n, { notation: "hex" })) === undefined,
};

export const textLimits = suite({
  name,
  statement,
  obligations: () => [
    {
      engine: "exhaustive",
      build: () =>
        theorem({
          name,
          statement,
          forall: { limit: oneOf(Object.keys(LIMITS)) },
          holds: ({ limit }) => LIMITS[limit](),
        }),
    },
  ],
});
