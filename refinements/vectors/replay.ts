import { shellCommand } from "../../checker/shell.ts";
import { type Context, DEFAULT_CONTEXT } from "../../spec/core/context.ts";
import { type Case, lineOf, type Tolerance } from "./judge.ts";

function contextArguments(context: Partial<Context>): string[] {
  return Object.entries(context).flatMap(([field, value]) => {
    if (field !== "rounding" && value === DEFAULT_CONTEXT[field as keyof Context]) return [];
    const option = field === "rounding" ? "--round" : `--${field.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
    return value === true ? [option] : [option, String(value)];
  });
}

function toleranceArguments({ nan, exactInvalidIntegers, ignoreFlags }: Tolerance): string[] {
  return [
    ...(nan === "class" ? [] : ["--nan", nan]),
    ...(exactInvalidIntegers ? ["--check-invalid-integers"] : []),
    ...(ignoreFlags ? ["--ignore-flags"] : []),
  ];
}

/** A command that checks one case again. It carries the case, since a stream cannot be read twice. */
export function replayCase(given: Case, backend: string, tolerance: Tolerance): string {
  const { operation, context, words, claim } = given;
  const named = ["--format", operation.format.name, "--op", operation.name, "--backend", backend];
  const options = [...named, ...contextArguments(context), ...toleranceArguments(tolerance)];
  return `echo ${lineOf(operation, words, claim)} | ${shellCommand(["floatcheck", "verify", ...options])}`;
}

export function replayFile(path: string): string {
  return shellCommand(["floatcheck", "verify", path]);
}
