// From what a user asks `prove` to the job that the runner decides.
import { z } from "zod";
import { decide } from "../../checker/decide.ts";
import { OUTLIVING_STATE, UsageError } from "../../checker/errors.ts";
import type { Job } from "../../checker/job.ts";
import { loadFunction, resolveModule } from "../../checker/load/module.ts";
import { asArguments } from "../../checker/shell.ts";
import { ENGINES, type EngineName, theorem } from "../../checker/theorem.ts";
import { isBinary } from "../../spec/binary/format.ts";
import { standardOf } from "../audit/request.ts";
import { auditOptions } from "../audit/schema.ts";
import type { Standard } from "../audit/standard.ts";
import { asWords, type Operands, operandBits, operandDomains } from "../operands.ts";
import { keepsBehaviour, type Version } from "./against-old.ts";
import { callerOf, equalsSpec } from "./against-spec.ts";
import { parameterNamed, typesOf } from "./parameters.ts";

/** One proof, by the names of the command's arguments. Paths are relative to the current folder. */
export const proofSpec = auditOptions
  .omit({ level: true, engine: true, samples: true, hangAfter: true })
  .partial()
  .extend({
    file: z.string(),
    export: z.string().optional(),
    against: z.string().optional(),
    args: z.string().optional(),
    engine: z.enum(ENGINES).optional(),
  });

export type ProofRequest = z.infer<typeof proofSpec>;

/** A domain of up to this many bits is enumerated in seconds. */
const ENUMERATED_BITS = 20;

async function versionIn(file: string, { export: name = "default" }: ProofRequest): Promise<Version> {
  return { ...(await loadFunction(file, name)), name: `${name} of ${file}` };
}

/**
 * Small domains are enumerated where the spec is hard on the solver. That is a proof only of a function that
 * keeps no state, which lifting it shows; any other goes to the solver, which says what is in the way.
 */
async function engineFor(version: Version, standard: Standard, asked?: EngineName): Promise<EngineName> {
  const { operation } = standard;
  const isEasy =
    isBinary(operation.format) && isBinary(operation.result) && /^(add|sub|mul|to-)/.test(operation.name);
  const wanted = asked ?? (isEasy || operandBits(operation) > ENUMERATED_BITS ? "smt" : "exhaustive");
  if (wanted !== "exhaustive") return wanted;
  const call = callerOf(version, standard);
  const returns = theorem<Operands>({
    name: "returns",
    statement: "The function returns.",
    forall: operandDomains(operation),
    holds: (operands) => call(asWords(operands)) !== undefined,
  });
  const { verdict, reason = "" } = await decide(returns, { engine: "smt" });
  return verdict === "undecided" && (asked === undefined || reason.includes(OUTLIVING_STATE))
    ? "smt"
    : wanted;
}

async function specJob(request: ProofRequest): Promise<Omit<Job, "claim">> {
  const { file, format, op, args } = request;
  if (format === undefined || op === undefined) {
    throw new UsageError(
      "Say what to prove the function equal to: the spec, with --format and --op, or an older version, with --against.",
    );
  }
  if (args !== undefined)
    throw new UsageError(
      "--args goes with --against. With --format and --op, the operation gives the types.",
    );
  const standard = standardOf({ ...request, format, op });
  const { operation, context } = standard;
  if (operation.result.lanes !== undefined) {
    throw new UsageError(
      `prove cannot compare whole blocks, as ${operation.name} gives. Use \`floatcheck audit\`.`,
    );
  }
  const version = await versionIn(file, request);
  return {
    format: operation.format.name,
    op: operation.name,
    rounding: context.rounding,
    engine: await engineFor(version, standard, request.engine),
    build: () => equalsSpec(version.name, version, standard),
  };
}

async function editJob(request: ProofRequest, against: string): Promise<Omit<Job, "claim">> {
  const { file, export: _name, against: _old, args, engine = "smt", ...semantics } = request;
  const [unused] = asArguments(semantics);
  if (unused !== undefined)
    throw new UsageError(
      `${unused} is about the spec, so it cannot be used with --against. Give types with --args.`,
    );
  const [edited, old] = [await versionIn(file, request), await versionIn(against, request)];
  const signatures =
    args === undefined ? [await typesOf(edited.fn), await typesOf(old.fn)] : [args.split(",")];
  const types = signatures.reduce((first, second) => (second.length > first.length ? second : first));
  if (types.length === 0)
    throw new UsageError(
      `${edited.name} declares no parameters. Give their types with --args, such as --args u32,u32.`,
    );
  const parameters = types.map(parameterNamed);
  return {
    engine,
    build: () => keepsBehaviour(edited, old, parameters, `all arguments of types ${types.join(", ")}`),
  };
}

/** The one job of a request. Throws a UsageError or an InputError. */
export async function proveJobs(request: ProofRequest): Promise<Job[]> {
  const { file, against, ...options } = request;
  const job = against === undefined ? await specJob(request) : await editJob(request, against);
  const modules = [file, against].flatMap((name) => (name === undefined ? [] : [resolveModule(name)]));
  // A module may read anything as it loads, so only the answers to its lifted form are kept, never its verdict.
  const reach = { modules, commands: [file] };
  return [
    { ...job, claim: "prove", replay: ["prove", file, ...asArguments({ against, ...options })], reach },
  ];
}
