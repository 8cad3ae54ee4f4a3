import { type Command, InvalidArgumentError } from "commander";
import { choice, wholeNumber } from "../options.ts";
import { MOST_JOBS, seconds, shard } from "../run-options.ts";

const EXAMPLES = `
Examples:
  floatcheck mutate kernel.ts --claims theorems.ts    score your theorems against faults in your kernel
  floatcheck mutate kernel.ts:42 --claims theorems.ts the mutants of one line
  floatcheck mutate impl/limb --sample 200            a seeded sample, against the built-in claims

Files on disk are never changed. Exit status: 0 if the score is reached, 1 if not, 3 if nothing was tried.`;

function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function percentage(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) <= 100) return Number(text);
  throw new InvalidArgumentError("Give a percentage from 0 to 100.");
}

export function define(program: Command): void {
  program
    .command("mutate")
    .description("plant faults in source files, and report those that no claim notices")
    .argument("<source...>", "files, folders or FILE:LINE to mutate")
    .option(
      "--claims <claim|file>",
      "claims to run; by default the sources' own, or else the built-in ones",
      repeated,
    )
    .option("--vectors <path>", "also run these vector files against the spec", repeated)
    .option("--load <file>", "load a file that registers backends or formats", repeated)
    .addOption(choice("--level <level>", "the claims' level, quick by default", "level", ["quick", "full"]))
    .option(
      "--skip <path|name>",
      "leave alone this file or folder, or whatever is declared with this name",
      repeated,
    )
    .option("--sample <n>", "try only this many mutants, chosen by the seed", wholeNumber(1))
    .option("--min-score <percent>", "the score that passes, 100 by default", percentage)
    .optionsGroup("Running:")
    .option("--seed <n>", "seed of the sample and of the claims, 1 by default", wholeNumber(0))
    .option("--jobs <n>", "worker processes, one for each core by default", wholeNumber(1, MOST_JOBS))
    .option("--timeout <seconds>", "processor time allowed to each mutant, 10 by default", seconds)
    .option("--shard <i/n>", "try share I of N of the mutants", shard)
    .option("--json", "print every mutant as JSON")
    .addHelpText("after", EXAMPLES)
    .action(async (sources, flags) => (await import("./run.ts")).run(sources, flags));
}
