// One operation on one backend in several contexts: the common setting of the families' theorems.
import { int } from "../../checker/domain.ts";
import type { Labels, Obligation, Selection } from "../../checker/suite.ts";
import type { EngineName, Statement, Theorem } from "../../checker/theorem.ts";
import type { Backend } from "../../impl/backend.ts";
import { type Context, describeContext } from "../../spec/core/context.ts";
import type { Operation, Outcome } from "../../spec/core/format.ts";
import type { Value } from "../../spec/core/value.ts";
import { add, div, type Exact, mul, sub } from "../../spec/numerics/exact.ts";
import { variantOf } from "../../spec/p3109/variants.ts";
import { hardCases } from "../cases/index.ts";
import { asOperands, asWords, explainCase, operandBits, operandDomains } from "../operands.ts";
import { samplesFor, subjectsOf } from "../selection.ts";

/** The operand words a, b and so on, and the index of a context. */
export type Trial = { readonly mode: number; readonly a: bigint; readonly b: bigint };

export interface Trials {
  readonly operation: Operation;
  /** The domain, hard cases, and how a failure reads. */
  readonly setting: Pick<Statement<Trial>, "domain" | "forall" | "aim" | "samples" | "explain">;
  context(trial: Trial): Context;
  words(trial: Trial): bigint[];
  /** The operands' values. */
  values(trial: Trial): Value[];
  /** The real result of a rational operation or a conversion, if its operands are finite and it has one. */
  exact(trial: Trial): Exact | undefined;
  /** What the backend gives. */
  outcome(trial: Trial): Outcome;
  result(trial: Trial): Value;
}

const ENUMERATED_POINTS = { quick: 2 ** 13, full: 2 ** 17 };
const SAMPLES = 200;

const EXPRESSIONS: Readonly<Record<string, (x: readonly Exact[]) => Exact | undefined>> = {
  to: ([x]) => x,
  add: ([x, y]) => add(x, y),
  sub: ([x, y]) => sub(x, y),
  mul: ([x, y]) => mul(x, y),
  div: ([x, y]) => (y.num === 0n ? undefined : div(x, y)),
  fma: ([x, y, z]) => add(mul(x, y), z),
};

/** Enumeration where the domain is small for the level, else sampling. A run may ask for either. */
export function engineFor({ engine, level }: Selection, points: number): EngineName {
  if (engine === "exhaustive" || engine === "random") return engine;
  return points <= ENUMERATED_POINTS[level] ? "exhaustive" : "random";
}

/** The rounding mode as a label, if the contexts share one. */
export function roundingLabel(contexts: readonly Pick<Context, "rounding">[]): Labels {
  const [{ rounding }] = contexts;
  return contexts.every((context) => context.rounding === rounding) ? { rounding } : {};
}

function trialsOf(
  operation: Operation,
  contexts: readonly Context[],
  backend: Backend,
  samples: number,
): Trials {
  const kernels = contexts.map((context) => backend.kernel(operation, context));
  const expression = EXPRESSIONS[variantOf(operation).base];
  const words = ({ mode: _, ...operands }: Trial): bigint[] => asWords(operands);
  const values = (trial: Trial): Value[] => words(trial).map((word, i) => operation.operands[i].decode(word));
  const outcome = (trial: Trial): Outcome => kernels[trial.mode].apply(words(trial));
  const draw = hardCases(operation);
  return {
    operation,
    words,
    values,
    outcome,
    context: ({ mode }) => contexts[mode],
    result: (trial) => operation.result.decode(outcome(trial).word),
    exact(trial) {
      const operands = values(trial);
      return operands.every((x) => x.kind === "finite") ? expression(operands) : undefined;
    },
    setting: {
      domain: `all operands of ${operation.format.name} ${operation.name}, in each mode of: ${contexts.map(describeContext).join("; ")}`,
      forall: { mode: int(0, contexts.length - 1), ...(operandDomains(operation) as { a: never; b: never }) },
      aim: (random) => ({ mode: random.int(0, contexts.length - 1), ...asOperands(draw(random)) }) as Trial,
      samples,
      explain: (trial) => ({
        ...explainCase(operation, words(trial), outcome(trial)),
        note: `mode ${describeContext(contexts[trial.mode])}`,
      }),
    },
  };
}

/** One obligation for each backend that has the operation in all of the contexts. `labels` replace the operation's own. */
export function onEveryBackend(
  selection: Selection,
  operation: Operation,
  contexts: readonly Context[],
  state: (trials: Trials) => Theorem,
  labels: Labels = { format: operation.format.name, op: operation.name },
): Obligation[] {
  if (contexts.length === 0) return [];
  const samples = samplesFor(selection, operation.result, SAMPLES);
  return subjectsOf(selection, operation, contexts[0])
    .filter(({ backend }) => contexts.every((context) => backend.supports(operation, context)))
    .map(({ backend }) => ({
      ...labels,
      ...roundingLabel(contexts),
      backend: backend.name,
      engine: engineFor(selection, contexts.length * 2 ** operandBits(operation)),
      build: () => state(trialsOf(operation, contexts, backend, samples)),
    }));
}
