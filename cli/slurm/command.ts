import type { Command } from "commander";
import { wholeNumber } from "../options.ts";
import { MOST_SHARDS, repeated, withOutputOptions } from "../run-options.ts";

const EXAMPLES = `
Examples:
  floatcheck slurm --shards 64 -- check refines --level full
  floatcheck slurm --shards 16 --sbatch=--time=2:00:00 --sbatch=--cpus-per-task=8 -- \\
    audit half.js --export add --format f16 --op add --engine exhaustive

The nodes must see this folder, Node and floatcheck at the same paths.`;

export function define(program: Command): void {
  const command = program
    .command("slurm")
    .description("run check, prove or audit as a Slurm job array, redo failed shards, and merge")
    .usage("--shards <n> [options] -- <command...>")
    .argument("<command...>", "the floatcheck command to share out, after --")
    .requiredOption("--shards <n>", "the size of the array", wholeNumber(1, MOST_SHARDS))
    .option("--retries <n>", "how often a failed shard is submitted again", wholeNumber(0), 2)
    .option("--sbatch <option>", "an option for sbatch; may be repeated", repeated)
    .option("--folder <path>", "where each run leaves its shards' results and logs", ".floatcheck/slurm")
    .addHelpText("after", EXAMPLES)
    .action(async (words, flags) => (await import("./slurm.ts")).slurm(words, flags));
  withOutputOptions(command);
}
