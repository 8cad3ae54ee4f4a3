import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { UsageError } from "../../checker/errors.ts";
import { exitStatus, type Result } from "../../checker/result.ts";
import { parseResults } from "../../checker/results/read.ts";
import { writeOutput } from "../output.ts";
import { readResultsFile } from "../results.ts";
import { reportMarkdown } from "./markdown.ts";

interface ReportFlags {
  readonly html?: string;
  readonly markdown?: string;
}

const MAIN = fileURLToPath(new URL("../main.js", import.meta.url));

function isScript(file: string): boolean {
  return /\.[cm]?[jt]s$/.test(file);
}

function check(files: readonly string[]): readonly Result[] {
  const { status, stdout } = spawnSync(process.execPath, [MAIN, "check", "--json", "--", ...files], {
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (status === null || status === 2)
    throw new UsageError("The check did not finish, so there is nothing to report.");
  return parseResults(stdout, "the check's output").results;
}

async function write(file: string, text: string): Promise<void> {
  if (file === "-") process.stdout.write(text);
  else await writeOutput(file, text);
}

/** Rendering stored results succeeds whatever they say. A check that is run here gives its own status. */
export async function report(files: readonly string[], { html, markdown }: ReportFlags): Promise<void> {
  const outputs = [html, markdown].flatMap((file) =>
    file === undefined || file === "-" ? [] : [resolve(file)],
  );
  const clash = [...files.map((file) => resolve(file)), ...outputs].find(
    (file, i, all) => all.lastIndexOf(file) > i && outputs.includes(file),
  );
  if (clash !== undefined)
    throw new UsageError(`${clash} is named twice, and would be overwritten. Choose another file.`);

  const scripts = files.filter(isScript);
  const stored = files.filter((file) => !isScript(file)).flatMap((file) => readResultsFile(file).results);
  const mustCheck = files.length === 0 || scripts.length > 0;
  const results = [...stored, ...(mustCheck ? check(scripts) : [])];
  if (mustCheck || results.length === 0) process.exitCode = exitStatus(results);
  if (html !== undefined) await write(html, (await import("./page.ts")).reportPage(results));
  if (markdown !== undefined || html === undefined) await write(markdown ?? "-", reportMarkdown(results));
}
