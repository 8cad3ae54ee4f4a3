import { bits, oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { NAN_RULES, wordsAgree } from "../../spec/core/agreement.ts";
import { formatNamed } from "../../spec/formats.ts";

const name = "nan-rules";
const statement =
  "Equal words agree. Other words agree only if both are NaNs: under `any` always, and under `class` if both or neither is quiet.";

const format = formatNamed("e2m2-ieee");
const [INFINITY, QUIET] = [0b1100n, 0b0010n];

function isNaNWord(word: bigint): boolean {
  return word < 32n && (word & 15n) > INFINITY;
}

export const nanRules = suite({
  name,
  statement,
  obligations: () => [
    {
      format: format.name,
      engine: "exhaustive",
      build: () =>
        theorem({
          name,
          statement,
          // A result may be one bit too wide.
          forall: { got: bits(format.width + 1), expected: bits(format.width), rule: oneOf(NAN_RULES) },
          holds: ({ got, expected, rule }) => {
            const areAlike = rule === "any" || (rule === "class" && ((got ^ expected) & QUIET) === 0n);
            const agree = got === expected || (isNaNWord(got) && isNaNWord(expected) && areAlike);
            return wordsAgree(format, got, expected, rule) === agree;
          },
        }),
    },
  ],
});
