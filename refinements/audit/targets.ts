// The things that the command audits: a module's export, a WebAssembly export, or a program.
import { createRequire } from "node:module";
import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import { UsageError } from "../../checker/errors.ts";
import type { Job } from "../../checker/job.ts";
import { isFile, loadFunction, resolveModule } from "../../checker/load/module.ts";
import { asArguments, shellCommand } from "../../checker/shell.ts";
import type { UserFunction } from "./function.ts";
import { excerpt } from "./implementation.ts";
import { type AuditOptions, auditJob, functionJob } from "./job.ts";
import { programImplementation } from "./program.ts";
import type { Origin } from "./regression.ts";
import { DEFAULT_HANG_SECONDS, standardOf } from "./request.ts";
import { loadWasmFunction } from "./wasm.ts";

/** An audit by the names of the command's arguments, as plain JSON. Paths are relative to the current folder. */
export interface AuditRequest extends AuditOptions {
  readonly module?: string;
  /** `default` if absent. */
  readonly export?: string;
  readonly cmd?: string;
  readonly at?: string;
}

export interface Loaded {
  readonly fn: UserFunction;
  /** Both are absent for WebAssembly. */
  readonly url?: string;
  readonly origin?: Origin;
}

/** A bound function is slower to call, so one is bound only if its text could refer to its owner. */
const MAY_USE_OWNER = /\b(this|super|eval)\b|\[native code\]/;
const HOST = fileURLToPath(new URL("./host.js", import.meta.url));
/** What the host process may take to start, on top of the time that a call may take. */
const HOST_START_SECONDS = 20;

/** The options that a replay repeats: those that say what is run and what is right, but not how much is run. */
const REPLAYED = [
  "export",
  "cmd",
  "format",
  "op",
  "in",
  "out",
  "round",
  "tininess",
  "saturate",
  "flushInputs",
  "flushOutputs",
  "convention",
  "exact",
  "nan",
  "ignoreFlags",
  "hangAfter",
] as const;

function replayOf(request: AuditRequest): string[] {
  const options = asArguments(Object.fromEntries(REPLAYED.map((name) => [name, request[name]])));
  return ["audit", ...(request.module === undefined ? [] : [request.module]), ...options];
}

/** Runs the module. Throws a UsageError or an InputError. */
export async function loadExport(module: string, exported = "default"): Promise<Loaded> {
  if (module.endsWith(".wasm") && isFile(module)) return { fn: await loadWasmFunction(module, exported) };
  const url = resolveModule(module);
  const { fn, owner } = await loadFunction(module, exported);
  const isBarePath = isFile(module) && !isAbsolute(module) && !/^\.\.?\//.test(module);
  const isCommonJs = fileURLToPath(url) in createRequire(url).cache;
  return {
    fn: MAY_USE_OWNER.test(Function.prototype.toString.call(fn)) ? fn.bind(owner) : fn,
    url,
    origin: { specifier: isBarePath ? `./${module}` : module, exported, isCommonJs },
  };
}

async function moduleJob(module: string, request: AuditRequest): Promise<Job> {
  const { operation } = standardOf(request);
  const { fn, url, origin } = await loadExport(module, request.export);
  const about = {
    implementation: `${request.export ?? "default"} of ${module}`,
    origin,
    replay: replayOf(request),
  };
  const host = shellCommand([process.execPath, HOST, JSON.stringify(request)]);
  const isolated = programImplementation(
    host,
    operation,
    (request.hangAfter ?? DEFAULT_HANG_SECONDS) + HOST_START_SECONDS,
  );
  // Like a program, a module may read anything, so its checkpoints are kept but never its verdict.
  const reach = { modules: url === undefined ? [] : [url], commands: [module, request.format] };
  return { ...functionJob(fn, request, { about, isolated }, request.at), reach };
}

function programJob(command: string, request: AuditRequest): Job {
  if (request.in === "number" || request.out === "number") {
    throw new UsageError(
      "A program reads and writes hex words, so --cmd takes neither --in number nor --out number.",
    );
  }
  const standard = standardOf(request);
  const implementation = programImplementation(
    command,
    standard.operation,
    request.hangAfter ?? DEFAULT_HANG_SECONDS,
  );
  const about = { implementation: excerpt(command), replay: replayOf(request) };
  return {
    ...auditJob({ implementation, about }, standard, request, request.at),
    reach: { modules: [], commands: [command, request.format] },
  };
}

/** The one job of a request. Throws a UsageError or an InputError. */
export async function auditJobs(request: AuditRequest): Promise<Job[]> {
  const { module, cmd } = request;
  if (module !== undefined && cmd === undefined) return [await moduleJob(module, request)];
  if (module === undefined && cmd?.trim() && request.export === undefined) return [programJob(cmd, request)];
  throw new UsageError(
    "Name one thing to audit: a module with --export NAME, or a program with --cmd COMMAND.",
  );
}
