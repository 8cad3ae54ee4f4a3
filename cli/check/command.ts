import type { Command } from "commander";
import { ENGINES } from "../../checker/theorem.ts";
import { choice, withSemantics } from "../options.ts";
import { repeated, withRunOptions } from "../run-options.ts";

const EXAMPLES = `
Examples:
  floatcheck check                              every built-in claim, at level quick
  floatcheck check sterbenz --format bf16       one claim, one format
  floatcheck check refines/word --engine smt    one backend's solver proofs
  floatcheck check my-theorems.ts               the theorems that a file exports
  floatcheck check --changed main               the claims that your edits reach

Where the current folder has a floatcheck.config.json, a bare check runs what that lists.`;

/** Gathers an option that may be repeated, or be a list with commas. */
function list(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(/,(?![^(]*\))/)];
}

export function define(program: Command): void {
  const command = program
    .command("check")
    .description("decide built-in claims, or the theorems that a file exports")
    .argument("[claim|file...]", "claims by name, or files of theorems; all built-in claims by default")
    .option("--format <names>", "only these formats, of any size", list)
    .option("--op <names>", "only these operations", list)
    .option("--backend <names>", "only these backends", list)
    .option("--part <name>", "only this part of a claim")
    .option("--claim <name>", "only this one of a file's claims")
    .addOption(choice("--engine <name>", "only this engine", "engine", ENGINES))
    .addOption(choice("--level <level>", "how much to check, quick by default", "level", ["quick", "full"]))
    .option("--load <file>", "load a file that registers backends or formats", repeated)
    .option("--changed [rev]", "only the claims that edits since a git revision reach, HEAD by default")
    .option("--watch", "check again on every save")
    .addHelpText("after", EXAMPLES)
    .action(async (targets, flags) => (await import("./check.ts")).check(targets, flags));
  withRunOptions(withSemantics(command));
}
