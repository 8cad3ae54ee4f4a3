// The options of every command that decides claims. Loaded at start-up, so it imports nothing heavy.
import { resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { RunOptions } from "../checker/run/options.ts";
import type { Shard } from "../checker/run/record.ts";
import { wholeNumber } from "./options.ts";
import { progressReporter } from "./render/progress.ts";

export const MOST_JOBS = 1024;
export const MOST_SHARDS = 100_000;

export interface OutputFlags {
  readonly json?: boolean;
  readonly junit?: string;
}

export interface RunFlags extends OutputFlags {
  readonly seed?: number;
  readonly jobs?: number;
  readonly timeout?: number;
  readonly shard?: Shard;
  readonly cache?: boolean;
  readonly at?: string;
  readonly emitSmt?: string;
  readonly solver?: string;
}

export function seconds(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a number of seconds above 0.");
}

export function shard(text: string): Shard {
  const [index, count] = /^\d+\/\d+$/.test(text) ? text.split("/").map(Number) : [0, 0];
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new InvalidArgumentError(`Give I/N with 1 <= I <= N <= ${MOST_SHARDS}, such as 2/8.`);
}

/** Gathers an option that may be given several times. */
export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export function withOutputOptions(command: Command): Command {
  return command
    .option("--json", "print the results as JSON")
    .option("--junit <file>", "also write the results as JUnit XML");
}

export function withRunOptions(command: Command): Command {
  command
    .optionsGroup("Running:")
    .option("--seed <n>", "seed of the random engine, 1 by default", wholeNumber(0))
    .option("--jobs <n>", "worker processes, one for each core by default", wholeNumber(1, MOST_JOBS))
    .option("--timeout <seconds>", "time allowed to each claim", seconds)
    .option("--shard <i/n>", "run share I of N, for `floatcheck merge`", shard)
    .option("--no-cache", "neither read nor keep results and checkpoints")
    .option("--at <input>", "run one input, as a replay command names it")
    .option("--emit-smt <folder>", "write each solver query as SMT-LIB")
    .option("--solver <command>", "an outside SMT solver in place of the bundled Z3");
  return withOutputOptions(command).optionsGroup("Options:");
}

export function runOptionsFrom(flags: RunFlags): RunOptions {
  const { seed, jobs, timeout, shard, cache, at, emitSmt, solver } = flags;
  return {
    ...{ seed, jobs, shard, at, solver },
    timeoutSeconds: timeout,
    emitSmt: emitSmt && resolve(emitSmt),
    cacheFolder: cache === false ? undefined : resolve(process.env.FLOATCHECK_CACHE || ".floatcheck"),
    ...progressReporter(),
  };
}
