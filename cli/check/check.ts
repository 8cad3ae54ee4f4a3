import { existsSync } from "node:fs";
import { relative } from "node:path";
import { buildIfStale } from "../../checker/changes/checkout.ts";
import type { ChangedSelection } from "../../checker/changes/selection.ts";
import type { JobSource } from "../../checker/job.ts";
import { type RunOptions, run } from "../../checker/run/run.ts";
import { asArguments } from "../../checker/shell.ts";
import type { Level } from "../../checker/suite.ts";
import type { EngineName } from "../../checker/theorem.ts";
import { withDiagnosis } from "../../refinements/audit/diagnosis.ts";
import type { CheckRequest } from "../../refinements/catalog/request.ts";
import { asProof } from "../../refinements/prove/verdict.ts";
import { contextChanges, type SemanticOptions } from "../options.ts";
import { emit } from "../render/emit.ts";
import { terminalWidth, wrap } from "../render/terminal.ts";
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
  readonly changed?: string | true;
  readonly watch?: boolean;
}

const CATALOG = new URL("../../refinements/catalog.js", import.meta.url).href;
const PROJECT = new URL("../../refinements/project.js", import.meta.url).href;
const PROJECT_FILE = "floatcheck.config.json";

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

/** A project's file decides what is checked only when the command line names nothing. */
function sourceFor(request: CheckRequest): JobSource {
  const { targets, formats, ops, backends, part, claim } = request;
  const isBare = targets.length === 0 && (formats ?? ops ?? backends ?? part ?? claim) === undefined;
  if (!isBare || !existsSync(PROJECT_FILE))
    return { module: CATALOG, export: "checkJobs", argument: request };
  return { module: PROJECT, export: "projectJobs", argument: { file: PROJECT_FILE, request } };
}

function changesText(revision: string, reasons: ChangedSelection["reasons"]): string {
  if (reasons.size === 0) return `No edit since ${revision} reaches any of the claims.\n`;
  const named = (files: ReadonlySet<string>): string =>
    [...files].map((file) => relative("", file)).join(", ");
  const lines = [...reasons].flatMap(([claim, files]) =>
    wrap(`${claim}: ${named(files)}`, terminalWidth(), "  ", "    "),
  );
  return `Edits since ${revision} reach:\n${lines.join("\n")}\n\n`;
}

async function checkOnce(
  request: CheckRequest,
  flags: CheckFlags,
  onReach?: (files: readonly string[]) => void,
): Promise<void> {
  buildIfStale();
  const revision = flags.changed === true ? "HEAD" : flags.changed;
  const changed =
    revision === undefined
      ? undefined
      : (await import("../../checker/changes/selection.ts")).selectChanged(revision);
  let listed = 0;
  const select: RunOptions["select"] = (job, files, notes) => {
    listed++;
    onReach?.(files);
    return changed?.select(job, files, notes) ?? true;
  };
  const outcome = await run(sourceFor(request), { ...runOptionsFrom(flags), select });
  if (listed === 0) {
    process.stderr.write(
      "No claim applies to this selection. `floatcheck list claims` shows what there is.\n",
    );
  } else if (revision !== undefined && changed !== undefined) {
    (flags.json ? process.stderr : process.stdout).write(changesText(revision, changed.reasons));
  }
  await emit({ ...outcome, results: outcome.results.map(withDiagnosis).map(asProof) }, flags);
}

export async function check(targets: readonly string[], flags: CheckFlags): Promise<void> {
  const request = requestOf(targets, flags);
  if (!flags.watch) return checkOnce(request, flags);
  const { watch } = await import("./watch.ts");
  return watch([...targets, ...(flags.load ?? []), PROJECT_FILE], (onReach) =>
    checkOnce(request, flags, onReach),
  );
}
