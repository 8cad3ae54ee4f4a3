import type { Random } from "../../checker/random.ts";
import { suite } from "../../checker/suite.ts";
import { contextOf } from "../../spec/core/context.ts";
import type { Operation } from "../../spec/core/format.ts";
import { specialWords } from "../cases/words.ts";
import { aimedOperands, type Operands } from "../operands.ts";
import { atLevel, formatsOf, operationsOf, samplesFor } from "../selection.ts";
import { agreement } from "./agreement.ts";

const name = "kernels/conversions";
const statement =
  "A conversion gives the spec's word and flags where the target lacks NaNs, infinities, a sign, a zero or the precision.";

const SOURCES = {
  quick: ["e3m2-ieee", "binary64", "posit16"],
  full: ["e5m2", "e4m3fnuz", "binary32", "binary128", "posit32", "posit64", "binary8p4se"],
};
const TARGETS = {
  quick: ["e2m1fn", "e2m2-fnuz", "e8m0", "bfloat16", "e8m40-finite", "binary9p4se"],
  full: ["e4m3fnuz", "binary32", "e8m70-fn", "posit8", "binary8p4ue"],
};
const CONTEXTS = (
  [
    { rounding: "rne" },
    { rounding: "rup", saturate: "finite", convention: "arm" },
    { rounding: "rdn", convention: "riscv", tininess: "before" },
    { rounding: "rto", saturate: "propagate", convention: "arm-default-nan" },
    { rounding: "rna", flushInputs: true, flushOutputs: true },
  ] as const
).map(contextOf);
const SAMPLES = 60;

function oftenSpecial(operation: Operation): (random: Random) => Operands {
  let hard: ((random: Random) => Operands) | undefined;
  let specials: readonly bigint[] | undefined;
  return (random) => {
    hard ??= aimedOperands(operation);
    specials ??= specialWords(operation.format);
    return random.bool() ? hard(random) : { a: random.pick(specials) };
  };
}

export const conversionKernels = suite({
  name,
  statement,
  obligations: (selection) => {
    const conversions = atLevel(selection, TARGETS).map((target) => `to-${target}`);
    return formatsOf(selection, SOURCES)
      .flatMap((format) => operationsOf(selection, format, conversions))
      .flatMap((operation) => {
        const samples = samplesFor(selection, operation.format, SAMPLES);
        return agreement(operation, CONTEXTS, { name, statement, samples, aim: oftenSpecial(operation) });
      });
  },
});
