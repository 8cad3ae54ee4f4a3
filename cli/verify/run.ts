import { existsSync } from "node:fs";
import { UsageError } from "../../checker/errors.ts";
import { backendName } from "../../impl/backends.ts";
import { listFiles } from "../../refinements/vectors/folders.ts";
import { isFunctionName, type Named, operationOf, splitFunction } from "../../refinements/vectors/names.ts";
import { STANDARD_INPUT, type VerifyOptions, verifyFiles } from "../../refinements/vectors/verify.ts";
import { formatNamed } from "../../spec/formats.ts";
import { contextChanges } from "../options.ts";
import { emit } from "../render/emit.ts";
import { printable } from "../render/terminal.ts";
import type { VerifyFlags } from "./command.ts";
import { filesText } from "./text.ts";

/** An argument is a TestFloat function if it is spelt like one and no file has that name. */
function isFunction(input: string): boolean {
  return isFunctionName(input) && !existsSync(input);
}

function optionsFrom(functions: readonly string[], flags: VerifyFlags): VerifyOptions {
  if (functions.length > 1) throw new UsageError(`Give one function, not ${functions.join(" and ")}.`);
  const named: Named = functions.length === 0 ? {} : splitFunction(functions[0]);
  const { format = named.format, op = named.op, precision, backend, errors } = flags;
  // A wrong name is refused before any input is awaited.
  if (format !== undefined) formatNamed(format);
  if (format !== undefined && op !== undefined) operationOf({ format, op });
  return {
    format,
    op,
    precision,
    errors,
    backend:
      backend === undefined || backend.toLowerCase() === "all"
        ? backend?.toLowerCase()
        : backendName(backend),
    context: contextChanges(flags),
    nan: flags.nan ?? "class",
    ignoreFlags: flags.ignoreFlags ?? false,
    exactInvalidIntegers: flags.checkInvalidIntegers ?? flags.convention !== undefined,
  };
}

export async function run(inputs: readonly string[], flags: VerifyFlags): Promise<void> {
  const options = optionsFrom(inputs.filter(isFunction), flags);
  const paths = inputs.filter((input) => !isFunction(input));
  if (paths.length === 0 && process.stdin.isTTY) {
    throw new UsageError("Name a file to verify, or pipe cases in. `floatcheck verify --help` has examples.");
  }
  const isNamed = options.format !== undefined && options.op !== undefined;
  const { files, passedOver } = listFiles(paths.length === 0 ? [STANDARD_INPUT] : paths, isNamed);
  if (passedOver.length > 0) {
    const more = passedOver.length > 3 ? ` and ${passedOver.length - 3} more` : "";
    process.stderr.write(
      `floatcheck: not named as vector files, so not read: ${printable(passedOver.slice(0, 3).join(", "))}${more}\n`,
    );
  }
  const { results, troubles } = await verifyFiles(files, options);
  for (const trouble of troubles) process.stderr.write(`floatcheck: ${printable(trouble)}\n`);
  if (results.length > 0 || troubles.length === 0) await emit(results, flags, filesText);
  if (troubles.length > 0) process.exitCode = 2;
}
