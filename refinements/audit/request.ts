// What a user asks of an audit, by the names of the command's options, and what follows from it.
import { UsageError } from "../../checker/errors.ts";
import type { Level, Obligation } from "../../checker/suite.ts";
import type { Backend } from "../../impl/backend.ts";
import { plan } from "../../impl/planner.ts";
import { reference } from "../../impl/reference.ts";
import type { NaNRule } from "../../spec/core/agreement.ts";
import { type Context, contextOf } from "../../spec/core/context.ts";
import type { Operation } from "../../spec/core/format.ts";
import { elementaryOperators } from "../../spec/elementary/operators.ts";
import { formatNamed } from "../../spec/formats.ts";
import { type Rounding, STOCHASTIC_ROUNDINGS } from "../../spec/numerics/rounding.ts";
import { operationNamed } from "../../spec/operations.ts";
import { variantOf } from "../../spec/p3109/variants.ts";
import { operandBits } from "../operands.ts";
import { samplesFor } from "../selection.ts";
import { proofOf } from "../word/proofs.ts";
import { checkCalling, type Passing } from "./calling.ts";
import type { Standard } from "./standard.ts";

/** Which results are right, and how they are passed. */
export interface Semantics extends Partial<Omit<Context, "rounding" | "random">> {
  /** The format of the operands, such as `binary32`. */
  readonly format: string;
  /** The operation, such as `add` or `to-binary16`. */
  readonly op: string;
  readonly round?: Rounding;
  /** Whether operands are passed as words, which is the default, or as values. */
  readonly in?: Passing;
  readonly out?: Passing;
  readonly nan?: NaNRule;
  /** Flags are compared whenever the implementation gives any, unless this is set. */
  readonly ignoreFlags?: boolean;
}

/** How hard to look. */
export interface Effort {
  readonly level?: Level;
  readonly engine?: "exhaustive" | "random";
  /** How many cases to run where the domain is not enumerated. */
  readonly samples?: number;
  /** The seconds after which a call counts as hung. */
  readonly hangAfter?: number;
}

export interface Strategy {
  readonly engine: "exhaustive" | "random";
  /** The size of the domain, or of the sample. */
  readonly cases: number;
  /** How many hard cases run before all else. */
  readonly firstCases: number;
  /** Whether an enumeration goes on once the hard cases have refuted, in order to count the failures. */
  readonly countsFailures: boolean;
  readonly chunkCases: number;
  /** The backend that stands in for the spec in a large enumeration. */
  readonly oracle?: Backend;
  /** That the oracle equals the spec. Without it, agreeing with the oracle is only a test. */
  readonly oracleProof?: Obligation;
}

export const DEFAULT_HANG_SECONDS = 5;

/** Domains of up to this many bits are enumerated. An elementary function costs the spec a hundred times more. */
const ENUMERATED_BITS = { quick: 20, full: 32 };
const ELEMENTARY_BITS = { quick: 16, full: 20 };
/** Up to this many bits the spec itself is fast enough. */
const SPEC_BITS = 24;
const SAMPLES = { quick: 120_000, full: 1_000_000 };
const FIRST_CASES = 30_000;
const ELEMENTARY_DISCOUNT = 16;
const CHUNK_CASES = { spec: 2 ** 15, oracle: 2 ** 24 };
const MOST_CHUNKS = 4096;

/** Throws an InputError or a UsageError. */
export function standardOf(semantics: Semantics): Standard {
  const { tininess, saturate, convention, flushInputs, flushOutputs, exact } = semantics;
  const operation = operationNamed(formatNamed(semantics.format), semantics.op);
  const { result } = operation;
  const { round: rounding = result.roundings[0], nan = "class" } = semantics;
  if (!result.roundings.includes(rounding)) {
    throw new UsageError(
      `${result.name} has no rounding mode ${rounding}. Choose from ${result.roundings.join(", ")}.`,
    );
  }
  if (
    (STOCHASTIC_ROUNDINGS as readonly Rounding[]).includes(rounding) &&
    variantOf(operation).randomBits === 0
  ) {
    throw new UsageError(
      `Rounding ${rounding} reads random bits. Give them as a last operand, as in --op random4-${operation.name}.`,
    );
  }
  const calling = { in: semantics.in ?? "bits", out: semantics.out ?? "bits" };
  if (result.lanes === undefined) checkCalling(operation, calling, nan);
  return {
    operation,
    context: contextOf({ rounding, tininess, saturate, convention, flushInputs, flushOutputs, exact }),
    calling,
    nan: calling.out === "number" ? "any" : nan,
    flags: result.hasFlags && !semantics.ignoreFlags,
    hasConvention: convention !== undefined,
  };
}

function isElementary({ name, format }: Operation): boolean {
  return Object.hasOwn(elementaryOperators(format), name);
}

/** Throws a UsageError if the domain is too large for the engine that was named. */
export function strategyOf({ operation, context }: Standard, effort: Effort): Strategy {
  const { level = "quick" } = effort;
  const bits = operandBits(operation);
  const [limits, discount] = isElementary(operation)
    ? [ELEMENTARY_BITS, ELEMENTARY_DISCOUNT]
    : [ENUMERATED_BITS, 1];
  const engine = effort.engine ?? (bits <= limits[level] ? "exhaustive" : "random");
  if (engine === "exhaustive" && bits > ENUMERATED_BITS.full) {
    const domain = `${operation.format.name} ${operation.name} has 2^${bits} inputs`;
    throw new UsageError(
      `${domain}, and an audit enumerates at most 2^${ENUMERATED_BITS.full}. Leave out --engine exhaustive to sample them.`,
    );
  }
  const samples = effort.samples ?? samplesFor({ level }, operation.format, SAMPLES[level] / discount);
  const cases = engine === "exhaustive" ? 2 ** bits : samples;
  const fastest =
    engine === "exhaustive" && bits > SPEC_BITS ? plan(operation, context, { cases }).backend : reference;
  const oracle = fastest === reference ? undefined : fastest;
  return {
    engine,
    cases,
    firstCases: Math.min(
      samples,
      cases,
      samplesFor({ level: "quick" }, operation.format, FIRST_CASES / discount),
    ),
    countsFailures: effort.engine === "exhaustive" || bits <= limits.quick,
    chunkCases: Math.max(
      oracle ? CHUNK_CASES.oracle : CHUNK_CASES.spec / discount,
      Math.ceil(cases / MOST_CHUNKS),
    ),
    oracle,
    oracleProof: oracle && proofOf(operation, context, oracle),
  };
}
