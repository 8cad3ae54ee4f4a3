import { once } from "node:events";
import { UsageError } from "../../checker/errors.ts";
import { generate } from "../../refinements/vectors/generate.ts";
import {
  contextFor,
  isFunctionName,
  type Named,
  operationOf,
  operationOfType,
  splitFunction,
} from "../../refinements/vectors/names.ts";
import { contextChanges } from "../options.ts";
import type { GenFlags } from "./command.ts";

export async function run(
  name: string | undefined,
  operands: number | undefined,
  flags: GenFlags,
): Promise<void> {
  const named: Named = name !== undefined && isFunctionName(name) ? splitFunction(name) : { format: name };
  const { format = named.format, op = named.op } = flags;
  const isType = name !== undefined && op === undefined;
  if (operands !== undefined && !isType)
    throw new UsageError("A number of operands goes with a format, as in `gen f32 2`.");
  const operation = isType
    ? operationOfType(name, operands ?? 1)
    : operationOf({ format, op }, flags.precision);
  const chunks = generate(operation, contextFor(operation, contextChanges(flags)), {
    level: flags.level === "2" || flags.level === "full" ? 2 : 1,
    count: flags.forever ? Number.POSITIVE_INFINITY : flags.count,
    seed: flags.seed ?? 1,
    operandsOnly: isType || flags.operandsOnly === true,
  });
  if (flags.prefix !== undefined) process.stdout.write(`${flags.prefix}\n`);
  for (const chunk of chunks) {
    // Waiting also lets the error of a closed pipe through, which is what ends --forever.
    if (process.stdout.write(chunk)) await new Promise(setImmediate);
    else await once(process.stdout, "drain");
  }
}
