import { type Obligation, type Selection, suite } from "../../checker/suite.ts";
import { type EngineName, theorem } from "../../checker/theorem.ts";
import { isWordContext } from "../../impl/word/backend.ts";
import { MAX_WORD_WIDTH } from "../../impl/word/shape.ts";
import { isShort } from "../../impl/word/short/unit.ts";
import { shortUnitOf } from "../../impl/word/units.ts";
import type { Descriptor } from "../../spec/binary/descriptor.ts";
import { type BinaryFormat, isBinary } from "../../spec/binary/format.ts";
import { type Context, DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { contextFor, formatsOf, roundingsOf } from "../selection.ts";
import type { Clause } from "../wide/step.ts";
import {
  longAlignment,
  longCarries,
  longJamming,
  longNormalizing,
  longProduct,
  longQuotient,
  longRounding,
  longUnpacking,
} from "./long-steps.ts";
import { roundsLimbs } from "./products.ts";
import { MOST_CONVERTED_EXPONENT_BITS } from "./proofs.ts";
import { ENUMERATED_PRECISION, quotientIsExact } from "./quotients.ts";
import { shortAlignment, shortJamming, shortRoot, shortUnpacking } from "./short-steps.ts";
import { EFFORT } from "./words.ts";

// biome-ignore lint/suspicious/noExplicitAny: as for Theorem, no narrower type admits every clause
type Stated = (format: BinaryFormat, context: Context) => Clause<any>;

/** A contract, the strongest engine that can decide it, and whether it is cheap enough for level quick. */
type Step = readonly [part: string, state: Stated, engine: EngineName, isCheap?: boolean];

const name = "refines/word";
const SAMPLES = 500;

const quotient: Stated = ({ layout }, context) => quotientIsExact(shortUnitOf(layout, context));

/** For contracts about exact values, which are as long as the exponent range. */
function exactEngine({ exponentBits }: Descriptor): EngineName {
  return exponentBits <= MOST_CONVERTED_EXPONENT_BITS ? "smt" : "random";
}

function stepsOf({ layout }: BinaryFormat): Step[] {
  if (!isShort(layout)) {
    return [
      ["unpack", longUnpacking, "smt"],
      ["jam", longJamming, "smt"],
      ["multiply", longProduct, "smt"],
      ["align", longAlignment, "smt"],
      ["carry loop", longCarries, "smt"],
      ["normalize", longNormalizing, "smt"],
      ["division step", longQuotient, "random"],
    ];
  }
  const isNarrow = layout.precision <= ENUMERATED_PRECISION;
  return [
    ["unpack", shortUnpacking, "smt", isNarrow],
    ["jam", shortJamming, "smt", isNarrow],
    ["align", shortAlignment, exactEngine(layout)],
    ["quotient", quotient, isNarrow ? "exhaustive" : "random"],
    ["root", shortRoot, "exhaustive", isNarrow],
  ];
}

function obligationsOf(selection: Selection, format: BinaryFormat): Obligation[] {
  const obligation = ([part, state, best, isCheap]: Step, context: Context): Obligation => {
    const proves =
      selection.engine === undefined ? isCheap || selection.level === "full" : selection.engine === best;
    const build: Obligation["build"] = () =>
      theorem({ name, samples: SAMPLES, effort: EFFORT, ...state(format, context) });
    return { backend: "word", format: format.name, part, engine: proves ? best : "random", build };
  };
  const rounding: Step = [
    "round and pack",
    isShort(format.layout) ? roundsLimbs : longRounding,
    exactEngine(format.layout),
  ];
  const contexts = roundingsOf(selection, format, { quick: ["rne"], full: [] })
    .map((mode) => contextFor(selection, mode))
    .filter(isWordContext);
  return [
    ...stepsOf(format).map((step) => obligation(step, DEFAULT_CONTEXT)),
    ...contexts.map((context) => ({ ...obligation(rounding, context), rounding: context.rounding })),
  ];
}

export const wordSteps = suite({
  name,
  statement: "Each step of the binary word kernels meets its contract.",
  paper: "Appendix A",
  obligations: (selection) =>
    formatsOf(selection, { quick: ["binary16", "binary32", "binary64", "e9m30-fn"], full: [] }, isBinary)
      .filter(({ width }) => width <= MAX_WORD_WIDTH)
      .flatMap((format) => obligationsOf(selection, format)),
});
