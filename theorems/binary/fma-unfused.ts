import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { asWords, explainCase, type Operands } from "../../refinements/operands.ts";
import { formatsOf } from "../../refinements/selection.ts";
import { isBinary } from "../../spec/binary/format.ts";
import type { Outcome } from "../../spec/core/format.ts";
import { operationNamed } from "../../spec/operations.ts";
import { isDefined } from "./expressions.ts";
import { type BinarySubject, binarySubjects, engineFor, obligation } from "./instances.ts";
import { onOperands } from "./on-operands.ts";

const name = "arithmetic-bridge/unfused-fma";
const statement = "On finite operands, multiplying and then adding gives the same word as fma.";

function unfusedEqualsFused(subject: BinarySubject): Theorem<Operands> {
  const { format, operation: fma, context, backend } = subject;
  const mul = operationNamed(format, "mul");
  const add = operationNamed(format, "add");
  const unfused = ({ a, b, c }: Operands): Outcome =>
    add.apply([mul.apply([a, b], context).word, c], context);
  const fused = ({ a, b, c }: Operands): Outcome => fma.apply([a, b, c], context);
  return theorem<Operands>({
    name,
    statement,
    expect: "refuted",
    ...onOperands(subject, backend.kernel(fma, context)),
    given: (operands) => isDefined(fma, asWords(operands).map(format.decode)),
    holds: (operands) => unfused(operands).word === fused(operands).word,
    explain: (operands) => explainCase(fma, asWords(operands), unfused(operands), fused(operands)),
  });
}

export const unfusedFma = suite({
  name,
  statement,
  paper: "Section 2.2",
  expect: "refuted",
  obligations: (selection) =>
    formatsOf(selection, { quick: ["e8m15-ieee"], full: [] }, isBinary)
      .flatMap((format) => binarySubjects(selection, format, ["fma"]))
      .filter(({ backend }) => backend.name === "reference")
      .map((subject) =>
        obligation(subject, engineFor(selection, subject), () => unfusedEqualsFused(subject)),
      ),
});
