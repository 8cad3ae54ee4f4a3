import type { Command } from "commander";
import { withOutputOptions } from "../run-options.ts";

const EXAMPLES = `
Examples:
  floatcheck check sterbenz --shard 1/2 --json > one.json
  floatcheck check sterbenz --shard 2/2 --json > two.json
  floatcheck merge one.json two.json

A claim is proved only if its shards cover the domain exactly once and come from the same code, options
and version. Results of whole runs are passed through.`;

export function define(program: Command): void {
  const command = program
    .command("merge")
    .description("join the results of shards, or of several runs")
    .argument("<results.json...>", "what --json printed")
    .addHelpText("after", EXAMPLES)
    .action(async (files, flags) => (await import("./merge.ts")).emitMerged(files, flags));
  withOutputOptions(command);
}
