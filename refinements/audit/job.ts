// From an implementation and a request to the job that the runner decides.
import { UsageError } from "../../checker/errors.ts";
import type { Job } from "../../checker/job.ts";
import { readPoint } from "../../checker/notation.ts";
import { asArguments } from "../../checker/shell.ts";
import { type Theorem, theorem } from "../../checker/theorem.ts";
import { describeContext } from "../../spec/core/context.ts";
import { type BlockQuantizer, quantizerEqualsSpec } from "../blocks/quantizer.ts";
import { asWords, type Operands, operandBits, operandDomains } from "../operands.ts";
import { functionImplementation, type UserFunction } from "./function.ts";
import { auditProcedure, type Subject } from "./procedure.ts";
import {
  DEFAULT_HANG_SECONDS,
  type Effort,
  type Semantics,
  type Strategy,
  standardOf,
  strategyOf,
} from "./request.ts";
import type { Standard } from "./standard.ts";
import { guarded } from "./watchdog.ts";

export type AuditOptions = Semantics & Effort;

const CLAIM = "audit";
const BLOCK_SAMPLES = { quick: 3000, full: 100_000 };

function labelsOf({ operation, context }: Standard): Pick<Job, "claim" | "format" | "op" | "rounding"> {
  return { claim: CLAIM, format: operation.format.name, op: operation.name, rounding: context.rounding };
}

/** The whole audit again. The replay of a failure leaves the effort out, since it runs one input. */
function replayOf(
  { about }: Pick<Subject, "about">,
  { level, engine, samples }: Effort,
): string[] | undefined {
  return about.replay && [...about.replay, ...asArguments({ level, engine, samples })];
}

function claimAbout({ operation, context }: Standard): Theorem<Operands> {
  return theorem({
    name: CLAIM,
    statement: `Every result equals the specification's (${describeContext(context)}).`,
    domain: `all 2^${operandBits(operation)} inputs`,
    forall: operandDomains(operation),
    holds: () => {
      throw new Error("An audit runs in batches, by its own procedure.");
    },
  });
}

function lemmasOf({ oracleProof }: Strategy): Theorem[] {
  return oracleProof === undefined ? [] : [{ ...oracleProof.build(), engine: oracleProof.engine }];
}

/** With `at`, as `--at` gives it, the job runs that one input. Throws a UsageError or an InputError. */
export function auditJob(subject: Subject, standard: Standard, effort: Effort, at?: string): Job {
  const strategy = strategyOf(standard, effort);
  const claim = claimAbout(standard);
  const point = at === undefined ? undefined : readPoint(claim, at);
  if (at !== undefined && point === undefined) {
    throw new UsageError(
      `--at ${at} does not name the operands. Give them as ${Object.keys(claim.forall).map((name) => `${name}=0xWORD`)}.`,
    );
  }
  return {
    ...labelsOf(standard),
    engine: point === undefined ? strategy.engine : "random",
    build: () =>
      point === undefined
        ? { ...claim, uses: lemmasOf(strategy) }
        : { ...claim, domain: `the one input ${at}` },
    procedure: auditProcedure(subject, standard, strategy, point && asWords(point as Operands)),
    replay: replayOf(subject, effort),
  };
}

/** The job of auditing a function. One that returns a whole block has a claim of its own. */
export function functionJob(
  fn: UserFunction,
  options: AuditOptions,
  subject: Omit<Subject, "implementation">,
  at?: string,
): Job {
  const standard = standardOf(options);
  const { operation, context, calling } = standard;
  const { level = "quick", samples = BLOCK_SAMPLES[level], hangAfter = DEFAULT_HANG_SECONDS } = options;
  if (operation.result.lanes === undefined) {
    const implementation = functionImplementation(fn, operation, calling, hangAfter);
    return auditJob({ ...subject, implementation }, standard, options, at);
  }
  const build = (): Theorem =>
    quantizerEqualsSpec(operation, context, guarded(fn, hangAfter) as BlockQuantizer, calling.out, samples);
  return { ...labelsOf(standard), engine: "random", build, replay: replayOf(subject, options) };
}
