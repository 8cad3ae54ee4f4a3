import type { Command } from "commander";
import { wholeNumber, withSemantics } from "../options.ts";

const EXAMPLES = `
Examples:
  floatcheck bench                                   the paper's widths; about three minutes
  floatcheck bench --format f32 --op add,mul         every backend of one format
  floatcheck bench --format f32 --op to-e4m3fn --json

Peers are timed too if they are on PATH: timesoftfloat, floatcheck-time-mpfr and floatcheck-time-universal.`;

const DEFAULT_MILLISECONDS = 20;
const MOST_MILLISECONDS = 10_000;

/** Gathers an option that may be repeated, or be a list with commas. */
function list(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(",")];
}

export function define(program: Command): void {
  const command = program
    .command("bench")
    .description("time each backend, and compare the planner's choice with any installed peer")
    .option("--format <names>", "these formats in place of the paper's", list)
    .option("--op <names>", "these operations in place of add, sub, mul, div, sqrt and fma", list)
    .option("--backend <names>", "only these backends", list)
    .option(
      "--milliseconds <n>",
      "CPU time for each figure, after warming up",
      wholeNumber(1, MOST_MILLISECONDS),
      DEFAULT_MILLISECONDS,
    )
    .option("--no-peers", "time no other implementation")
    .option("--json", "print the results as JSON")
    .addHelpText("after", EXAMPLES)
    .action(async (flags) => (await import("./bench.ts")).bench(flags));
  withSemantics(command);
}
