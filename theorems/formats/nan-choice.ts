import { bits, oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { contextOf } from "../../spec/core/context.ts";
import { formatNamed } from "../../spec/formats.ts";
import { operationNamed } from "../../spec/operations.ts";

const name = "nan-choice";
const statement =
  "Of two NaNs a sum keeps the first on x86, a signalling one before that on ARM, and on the x87 the one with the " +
  "greater significand, or else the positive one.";

const format = formatNamed("e2m3-ieee");
const add = operationNamed(format, "add");
const [SIGN, QUIET] = [0b10_0000n, 0b100n];

const KEEPS_FIRST = {
  x86: (): boolean => true,
  arm: (a: bigint, b: bigint): boolean => (a & QUIET) <= (b & QUIET),
  x87: (a: bigint, b: bigint): boolean => (a % SIGN === b % SIGN ? a <= b : a % SIGN > b % SIGN),
};

export const nanChoice = suite({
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
          forall: {
            a: bits(format.width),
            b: bits(format.width),
            convention: oneOf(["x86", "arm", "x87"] as const),
          },
          given: ({ a, b }) => [a, b].every((word) => format.decode(word).kind === "nan"),
          holds: ({ a, b, convention }) =>
            add.apply([a, b], contextOf({ convention })).word ===
            ((KEEPS_FIRST[convention](a, b) ? a : b) | QUIET),
        }),
    },
  ],
});
