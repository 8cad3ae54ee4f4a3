import { run } from "../../checker/run/run.ts";
import type { Level } from "../../checker/suite.ts";
import type { EngineName } from "../../checker/theorem.ts";
import type { CheckRequest } from "../../refinements/catalog/request.ts";
import { contextChanges, type SemanticOptions } from "../options.ts";
import { emit } from "../render/emit.ts";
import { type RunFlags, runOptionsFrom } from "../run-options.ts";

interface CheckFlags extends RunFlags, SemanticOptions {
  readonly format?: string[];
  readonly op?: string[];
  readonly backend?: string[];
  readonly part?: string;
  readonly claim?: string;
  readonly engine?: EngineName;
  readonly level?: Level;
  readonly load?: string[];
}

const CATALOG = new URL("../../refinements/catalog.js", import.meta.url).href;

/** `{ flushInputs: true, nan: "bits" }` as `--flush-inputs --nan bits`. */
function asArguments(options: object): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    return value === undefined ? [] : value === true ? [flag] : [flag, String(value)];
  });
}

function requestOf(targets: readonly string[], flags: CheckFlags): CheckRequest {
  const { claim, load, level, part, engine, nan } = flags;
  const { rounding, ...context } = contextChanges(flags);
  return {
    ...{ targets, claim, load, level, part, engine },
    formats: flags.format,
    ops: flags.op,
    backends: flags.backend,
    roundings: rounding && [rounding],
    options: { context, nan },
    optionArguments: asArguments({ ...context, nan }),
    isReplay: flags.at !== undefined,
  };
}

export async function check(targets: readonly string[], flags: CheckFlags): Promise<void> {
  const source = { module: CATALOG, export: "checkJobs", argument: requestOf(targets, flags) };
  await emit(await run(source, runOptionsFrom(flags)), flags);
}
