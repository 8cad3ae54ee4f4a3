// What the parts of the evaluation share: each compares floatcheck with an independent reference.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { pipeline, Readable } from "node:stream";
import { UsageError } from "../../checker/errors.ts";
import type { Result } from "../../checker/result.ts";
import { type VerifyOptions, verifyBytes } from "../vectors/verify.ts";

/** One run against a reference: a result for each backend, all on the same cases. */
export interface Run {
  /** The row of the summary that it counts toward. */
  readonly group: string;
  readonly results: readonly Result[];
}

/** The paper's relation: words and flags exactly, and NaNs by class. */
export const RELATION: VerifyOptions = {
  backend: "all",
  context: {},
  nan: "class",
  exactInvalidIntegers: true,
  ignoreFlags: false,
};

/** Verifies what a program prints, given `input`. Throws a UsageError if it is missing or fails. */
export async function verifyProgram(
  [program, ...args]: readonly string[],
  options: VerifyOptions,
  input: Iterable<string> = [],
): Promise<Result[]> {
  const child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"] });
  await once(child, "spawn").catch(() => {
    throw new UsageError(`${program} cannot be run. Build it and put it on PATH.`);
  });
  const closed = once(child, "close");
  // A program that stops reading shows in its exit status.
  pipeline(Readable.from(input), child.stdin, () => {});
  const name = [program, ...args].join(" ");
  const { results } = await verifyBytes("-", child.stdout, options);
  const [status, signal] = await closed;
  if (status !== 0) throw new UsageError(`${name} ended with ${signal ?? `status ${status}`}.`);
  return results.map((result) => ({ ...result, file: name }));
}

/** Verifies lines that a reference in this process produced. */
export async function verifyLines(lines: readonly string[], options: VerifyOptions): Promise<Result[]> {
  return (await verifyBytes("-", Readable.from([Buffer.from(`${lines.join("\n")}\n`)]), options)).results;
}
