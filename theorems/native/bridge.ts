import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { hardCases } from "../../refinements/cases/index.ts";
import {
  asOperands,
  asWords,
  explainCase,
  type Operands,
  operandDomains,
} from "../../refinements/operands.ts";
import { wordsAgree } from "../../spec/core/agreement.ts";
import type { BinarySubject } from "../binary/instances.ts";
import { againstSoftware, type HostType } from "./host.ts";

const name = "native-bridge";
const statement =
  "The host's sum and difference of finite values, and its square root of any, import as the software results; " +
  "only the sign and payload of a NaN may differ.";

const HOST_OPERATIONS: Readonly<Record<string, (x: number, y: number) => number>> = {
  add: (x, y) => x + y,
  sub: (x, y) => x - y,
  sqrt: (x) => Math.sqrt(x),
};

function bridge(
  { format, operation, context, backend, samples }: BinarySubject,
  host: HostType,
): Theorem<Operands> {
  const kernel = backend.kernel(operation, context);
  const draw = hardCases(operation);
  const imported = (operands: Operands): bigint => {
    const [x, y] = asWords(operands).map(host.fromWord);
    return host.toWord(host.round(HOST_OPERATIONS[operation.name](x, y)));
  };
  return theorem<Operands>({
    name,
    statement,
    forall: operandDomains(operation),
    given: (operands) =>
      operation.name === "sqrt" || asWords(operands).map(host.fromWord).every(Number.isFinite),
    holds: (operands) => wordsAgree(format, imported(operands), kernel.apply(asWords(operands)).word, "any"),
    aim: (random) => asOperands(draw(random)),
    samples,
    explain: (operands) => {
      const software = kernel.apply(asWords(operands));
      return explainCase(operation, asWords(operands), { ...software, word: imported(operands) }, software);
    },
  });
}

export const nativeBridge = suite({
  name,
  statement,
  paper: "Section 3.6",
  obligations: (selection) => againstSoftware(selection, Object.keys(HOST_OPERATIONS), bridge),
});
