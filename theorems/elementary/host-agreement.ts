import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { hasNumbers, numberOf, valueOfNumber } from "../../refinements/audit/numbers.ts";
import { asWords, explainCase, type Operands } from "../../refinements/operands.ts";
import { formatsOf, samplesFor } from "../../refinements/selection.ts";
import { order } from "../../spec/core/arithmetic.ts";
import type { Format, Operation } from "../../spec/core/format.ts";
import type { Value } from "../../spec/core/value.ts";
import { canRoundReals } from "../../spec/elementary/rounding.ts";
import { HOST, hasMinus, hostError } from "./host.ts";
import { isAlike, nearestWord, onFunctions, onNumbers, usualContext, valuesOf } from "./instances.ts";

const name = "elementary-host";
const statement =
  "Each elementary function returns the rounding of a number that is within the host's error of the host's result.";

/** The host's result y and the ends of its error, rounded. A zero or infinite y may be exact or out of range. */
function allowed(format: Format, op: string, y: number): Value[] {
  const magnitude = Math.min(Math.abs(y), Number.MAX_VALUE);
  const error = hostError(op, magnitude);
  const ends = [Math.max(magnitude - error, 0), magnitude + error].map((end) => (hasMinus(y) ? -end : end));
  return [y, ...ends].map((each) => format.decode(nearestWord(format, valueOfNumber(each))));
}

function agreement(operation: Operation, samples: number): Theorem {
  const { format } = operation;
  const context = usualContext(format);
  const onHost = (words: bigint[]): number =>
    HOST[operation.name](...valuesOf(operation, words).map(numberOf));
  return theorem<Operands>({
    name,
    statement,
    ...onNumbers(operation),
    holds: (inputs) => {
      const words = asWords(inputs);
      const got = format.decode(operation.apply(words, context).word);
      const marks = allowed(format, operation.name, onHost(words));
      const sides = marks.map((mark) => order(mark, got));
      return marks.some((mark) => isAlike(mark, got)) || (sides.includes(-1) && sides.includes(1));
    },
    samples,
    explain: (inputs) => {
      const words = asWords(inputs);
      const note = `The host gives ${onHost(words)}.`;
      return { ...explainCase(operation, words, operation.apply(words, context)), note };
    },
  });
}

const FORMATS = { quick: ["binary32", "posit16"], full: ["binary16", "bfloat16", "binary64", "posit32"] };

export const hostAgreement = suite({
  name,
  statement,
  obligations: (selection) =>
    onFunctions(
      selection,
      formatsOf(selection, FORMATS, (format) => canRoundReals(format) && hasNumbers(format)),
      "random",
      (operation) => agreement(operation, samplesFor(selection, operation.format, 50)),
    ),
});
