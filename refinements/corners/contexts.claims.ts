// Without this, a backend that took fewer contexts would merely have fewer obligations.
import { bool, oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { backendsFor } from "../../impl/backends.ts";
import { CONVENTIONS, type Context, contextOf, SATURATIONS } from "../../spec/core/context.ts";
import { operationOf } from "./limits.ts";

const name = "kernels/contexts";
const statement = "Each backend takes an operation in exactly the contexts that its rule admits.";

type Rule = (context: Context) => boolean;

const isDeterministic: Rule = ({ rounding }) => !rounding.startsWith("sr");
const isDetermined: Rule = (context) => isDeterministic(context) || context.random !== undefined;
const keepsSubnormals: Rule = ({ flushInputs, flushOutputs }) => !flushInputs && !flushOutputs;

const RULES: readonly (readonly [backend: string, operation: string, takes: Rule])[] = [
  ["reference", "binary32 add", () => true],
  ["table", "e2m1fn add", isDetermined],
  ["word", "binary32 add", (c) => isDeterministic(c) && keepsSubnormals(c) && c.convention !== "x87"],
  ["word", "binary16p11se add", isDetermined],
  ["word", "binary16p11se random3-add", () => true],
  ["word", "binary16p11se recip", () => false],
  ["word", "binary32 to-binary16p11se", (c) => isDetermined(c) && !c.flushInputs],
  ["word", "posit16 add", () => true],
  ["two-word", "binary128 add", isDeterministic],
  ["limb", "binary256 add", isDeterministic],
  ["bigint", "binary32 add", isDeterministic],
  ["bigint", "posit64 to-binary32", isDeterministic],
  ["native", "binary32 add", (c) => c.rounding === "rne" && c.saturate === "none" && keepsSubnormals(c)],
  ["native", "binary32 fma", () => false],
];

function follows(backend: string, text: string, takes: Rule): Theorem {
  const operation = operationOf(text);
  return theorem({
    name,
    statement,
    forall: {
      rounding: oneOf(operation.result.roundings),
      saturate: oneOf(SATURATIONS),
      convention: oneOf(CONVENTIONS),
      flushInputs: bool(),
      flushOutputs: bool(),
      hasRandomBits: bool(),
    },
    holds: ({ hasRandomBits, ...semantics }) => {
      const context = contextOf({ ...semantics, random: hasRandomBits ? { bits: 2, value: 1n } : undefined });
      return backendsFor(operation, context).some((able) => able.name === backend) === takes(context);
    },
  });
}

export const kernelContexts = suite({
  name,
  statement,
  obligations: () =>
    RULES.map(([backend, part, takes]) => ({
      backend,
      part,
      engine: "exhaustive",
      build: () => follows(backend, part, takes),
    })),
});
