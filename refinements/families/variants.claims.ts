// What the obligations that follow from a registration leave out: random bits, mixed formats, and conversions into small formats.
import { type Obligation, type Selection, type Suite, suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { reference } from "../../impl/reference.ts";
import { type Context, contextOf, SATURATIONS } from "../../spec/core/context.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import { formatNamed } from "../../spec/formats.ts";
import { STOCHASTIC_ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { operationNamed } from "../../spec/operations.ts";
import { isP3109 } from "../../spec/p3109/format.ts";
import { relationOf } from "../equality.ts";
import { operandBits } from "../operands.ts";
import { type Defaults, formatsOf } from "../selection.ts";
import { onEveryBackend, type Trial, type Trials } from "./trials.ts";

const statement = relationOf(reference);

const TABLE_BITS = 16;

/** Each mode that the run allows and the operation can use, with each saturation. */
function contextsOf({ roundings }: Selection, { name, result }: Operation): Context[] {
  const stochastic: readonly string[] = STOCHASTIC_ROUNDINGS;
  return result.roundings
    .filter((rounding) => stochastic.includes(rounding) === name.startsWith("random"))
    .filter((rounding) => roundings?.includes(rounding) ?? true)
    .flatMap((rounding) => SATURATIONS.map((saturate) => contextOf({ rounding, saturate })));
}

function equality(name: string, { setting, operation, context, words, outcome }: Trials): Theorem<Trial> {
  return theorem<Trial>({
    name,
    statement,
    ...setting,
    holds: (trial) => {
      const [got, expected] = [outcome(trial), operation.apply(words(trial), context(trial))];
      return got.word === expected.word && got.flags === expected.flags;
    },
  });
}

/** Level full enumerates what a table could hold, however many contexts there are. */
function wholeIfShort(selection: Selection, operation: Operation): Selection {
  const isShort = selection.level === "full" && operandBits(operation) <= TABLE_BITS;
  return isShort ? { ...selection, engine: selection.engine ?? "exhaustive" } : selection;
}

function refinement(
  backend: string,
  formats: Defaults<string>,
  operationsOn: (format: Format) => Operation[],
): Suite {
  const name = `refines/${backend}`;
  const obligations = (selection: Selection): Obligation[] =>
    formatsOf(selection, formats, ({ lanes, family }) => lanes === undefined && family !== "decimal").flatMap(
      (format) =>
        operationsOn(format).flatMap((operation) => {
          const labels = { format: format.name, part: `${operation.format.name} ${operation.name}` };
          return onEveryBackend(
            wholeIfShort(selection, operation),
            operation,
            contextsOf(selection, operation),
            (trials) => equality(name, trials),
            labels,
          );
        }),
    );
  return suite({
    name,
    statement,
    paper: "Section 3.1",
    obligations: (selection) => obligations(selection).filter((obligation) => obligation.backend === backend),
  });
}

function into(format: Format, source: string, name: string): Operation {
  return operationNamed(formatNamed(source), `${name}to-${format.name}`);
}

export const tableVariants = refinement(
  "table",
  {
    quick: ["e2m1fn", "binary4p2sf", "codebook:-1:0:1/3:2"],
    full: ["e4m3fn", "e5m2", "posit8", "binary8p4se", "e8m0"],
  },
  (format) => [
    into(format, "binary16", ""),
    into(format, "e5m2", ""),
    into(format, "e2m1fn", "mul-with-binary3p1ue-"),
    into(format, "e2m1fn", "fma-with-binary3p1ue-with-binary5p2se-"),
  ],
);

export const p3109WordVariants = refinement(
  "word",
  {
    quick: ["binary4p2sf", "binary8p4se"],
    full: ["binary3p1ue", "binary8p3se", "binary16p11se", "binary32p24sf"],
  },
  (format) =>
    isP3109(format)
      ? [
          ...["", "random3-", "random32-"].map((prefix) => into(format, "binary32", prefix)),
          ...["", "random32-"].map((prefix) => into(format, "binary64", prefix)),
          ...["add", "mul", "div", "sqrt", "fma"].map((name) => operationNamed(format, `random3-${name}`)),
          operationNamed(format, "random1-mul"),
          into(format, "binary8p3se", "fma-with-e4m3fn-with-binary32-"),
        ]
      : [],
);
