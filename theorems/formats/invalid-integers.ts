import { oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { formatsOf } from "../../refinements/selection.ts";
import { CONVENTIONS, type Context, contextOf, SATURATIONS } from "../../spec/core/context.ts";
import { INVALID } from "../../spec/core/flags.ts";
import type { Format } from "../../spec/core/format.ts";
import { finite, infinity, quietNaN, type Value } from "../../spec/core/value.ts";
import { isInteger } from "../../spec/integer/format.ts";
import { rational } from "../../spec/numerics/exact.ts";
import { pow2 } from "../../spec/numerics/integer.ts";

const name = "invalid-integers";
const statement =
  "A NaN or a value out of range converts to the integer that the convention gives, and raises invalid alone. " +
  "Saturation clamps all but NaNs.";

const FORMATS = { quick: ["i32", "ui32", "i64", "ui64"], full: ["i1", "ui1", "i8", "ui128"] };

type Answer = "least" | "most" | "zero" | "indefinite";
type Answers = Readonly<Record<"nan" | "above" | "below", Answer>>;

const INTEL: Answers = { nan: "indefinite", above: "indefinite", below: "indefinite" };
const ARM: Answers = { nan: "zero", above: "most", below: "least" };
const ANSWERS: Readonly<Record<Context["convention"], Answers>> = {
  x86: INTEL,
  x87: INTEL,
  arm: ARM,
  "arm-default-nan": ARM,
  riscv: { nan: "most", above: "most", below: "least" },
};

function invalidIn(format: Format): Theorem {
  const signed = format.name.startsWith("i");
  const least = signed ? -pow2(format.width - 1) : 0n;
  const most = least + pow2(format.width) - 1n;
  const integers = { least, most, zero: 0n, indefinite: signed ? least : most };
  const inputs: Record<keyof Answers, Value[]> = {
    nan: [quietNaN(false), quietNaN(true)],
    above: [finite(rational(most + 1n)), finite(rational(4n * most + 3n, 4n)), infinity(false)],
    below: [finite(rational(least - 1n)), finite(rational(4n * least - 3n, 4n)), infinity(true)],
  };
  return theorem({
    name,
    statement,
    domain:
      "NaNs, infinities, and the values 3/4 and 1 beyond each end, under each convention and saturation",
    forall: {
      input: oneOf(["nan", "above", "below"]),
      convention: oneOf(CONVENTIONS),
      saturate: oneOf(SATURATIONS),
    },
    holds: ({ input, convention, saturate }) => {
      const answer = (saturate === "none" || input === "nan" ? ANSWERS[convention] : ARM)[input];
      return inputs[input].every((value) => {
        const { word, flags } = format.quantize(value, contextOf({ convention, saturate, exact: true }));
        return word === BigInt.asUintN(format.width, integers[answer]) && flags === INVALID;
      });
    },
  });
}

export const invalidIntegers = suite({
  name,
  statement,
  obligations: (selection) =>
    formatsOf(selection, FORMATS, isInteger).map((format) => ({
      format: format.name,
      engine: "exhaustive",
      build: () => invalidIn(format),
    })),
});
