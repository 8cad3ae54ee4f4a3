// An outside solver: any program that answers an SMT-LIB file named as its last argument.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UsageError } from "../../errors.ts";
import type { Query } from "../lowering/query.ts";
import { type Reply, readModel } from "./reply.ts";

/** What a program's start may take, beyond the effort allowed to the query. */
const START_SECONDS = 0.5;
const SHOWN_OUTPUT = 300;

/** The whole of a query, as a solver or a reader gets it. */
export function scriptFor({ text }: Query): string {
  return `(set-option :produce-models true)\n${text}(check-sat)\n`;
}

/** What the command printed, or undefined if it ran out of time. */
function runCommand(
  command: string,
  file: string,
  seconds: number,
): Promise<{ output: string; errors: string } | undefined> {
  return new Promise((resolve, reject) => {
    const child = spawn("sh", ["-c", `${command} "$0"`, file], {
      stdio: ["ignore", "pipe", "pipe"],
      detached: true,
    });
    const printed = { output: "", errors: "" };
    child.stdout.on("data", (data) => {
      printed.output += data;
    });
    child.stderr.on("data", (data) => {
      printed.errors += data;
    });
    // The shell may have started the solver as a child of its own, so the whole group is ended.
    const end = (): void => {
      try {
        process.kill(-(child.pid as number), "SIGKILL");
      } catch {
        // It has already gone.
      }
      resolve(undefined);
    };
    const timer = setTimeout(end, 1000 * seconds);
    process.once("exit", end);
    child.on("error", reject).on("close", () => {
      clearTimeout(timer);
      process.off("exit", end);
      resolve(printed);
    });
  });
}

/** Throws a UsageError if the command gives no answer that SMT-LIB knows. */
export async function askCommand(
  command: string,
  query: Query,
  effort: number,
  seconds: number,
): Promise<Reply> {
  const folder = mkdtempSync(join(tmpdir(), "floatcheck-"));
  try {
    const file = join(folder, "query.smt2");
    writeFileSync(file, `${scriptFor(query)}(get-model)\n`);
    const printed = await runCommand(command, file, Math.min(effort + START_SECONDS, seconds));
    // Only the first line counts: an answer that follows an error is about some other query.
    const answer = printed === undefined ? "unknown" : printed.output.trimStart().split("\n", 1)[0].trim();
    if (answer === "sat") return readModel(printed?.output ?? "");
    if (answer === "unsat") return { status: answer };
    if (answer === "unknown" || answer === "timeout") return { status: "unknown" };
    const said = `${printed?.output}${printed?.errors}`.trim().slice(0, SHOWN_OUTPUT) || "nothing";
    throw new UsageError(
      `--solver ${command}: expected sat, unsat or unknown for an SMT-LIB file, but it printed: ${said}`,
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
