import type { Command } from "commander";

const EXAMPLES = `
Examples:
  floatcheck report results.json --html report.html
  floatcheck check my-theorems.ts --json | floatcheck report - --markdown report.md
  floatcheck report --html report.html          run a bare check first`;

export function define(program: Command): void {
  program
    .command("report")
    .description("turn results into one self-contained HTML page, or into Markdown")
    .argument(
      "[results...]",
      "files written by --json, - for standard input, or files of theorems to check first",
    )
    .option("--html <file>", "write the page")
    .option("--markdown <file>", "write Markdown; with neither option it goes to standard output")
    .addHelpText("after", EXAMPLES)
    .action(async (files, flags) => (await import("./run.ts")).report(files, flags));
}
