import { suite } from "../../checker/suite.ts";
import { contextOf } from "../../spec/core/context.ts";
import { STOCHASTIC_ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { atLevel, formatsOf, operationsOf, samplesFor } from "../selection.ts";
import { agreement } from "./agreement.ts";

const name = "kernels/stochastic";
const statement = "With the random bits fixed in the context, each stochastic mode gives what the spec does.";

const FORMATS = {
  quick: ["binary4p2sf", "binary12p7se"],
  full: ["fixed4f2", "log4b2", "codebook:-1:0:1/3:2"],
};
const OPERATIONS = { quick: ["mul", "sqrt"], full: ["div", "fma"] };
const DRAWS = {
  quick: [0n, 1n].map((value) => ({ bits: 1, value })),
  full: [0n, 1n, 2n, 3n].map((value) => ({ bits: 2, value })),
};
const SAMPLES = 40;

export const stochasticKernels = suite({
  name,
  statement,
  obligations: (selection) =>
    formatsOf(selection, FORMATS)
      .flatMap((format) => operationsOf(selection, format, atLevel(selection, OPERATIONS)))
      .flatMap((operation) =>
        atLevel(selection, DRAWS).flatMap((random) => {
          const contexts = STOCHASTIC_ROUNDINGS.map((rounding) => contextOf({ rounding, random }));
          const samples = samplesFor(selection, operation.format, SAMPLES);
          const part = `random bits ${random.value.toString(2).padStart(random.bits, "0")}`;
          return agreement(operation, contexts, { name, statement, samples }).map((one) => ({
            ...one,
            part,
          }));
        }),
      ),
});
