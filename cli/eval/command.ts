import type { Command } from "commander";
import { withSemantics } from "../options.ts";

const EXAMPLES = `
Operands are numbers (1.5e3, 0x1.8p3, 3*2^-5, 1/3, inf, nan) or words (0x3C00).

Examples:
  floatcheck eval --format f16 --op add 1 0.0007
  floatcheck eval --format f32 --op to-e4m3fn --saturate finite 465
  floatcheck eval --format posit8 0.1 0x7F`;

export function define(program: Command): void {
  const command = program
    .command("eval")
    .description("explain one operation or value: fields, exact result, neighbours, rounding and flags")
    .argument("<operand...>", "numbers or 0x words")
    .requiredOption("--format <name>", "the format of the operands")
    .option("--op <name>", "the operation; without one, each operand is explained alone")
    .option("--json", "print JSON")
    // -inf and -1/3 are operands. Unknown options with two dashes are refused when the command runs.
    .allowUnknownOption()
    .addHelpText("after", EXAMPLES);
  withSemantics(command).action(async (operands, options) =>
    (await import("./run.ts")).runEval(operands, options, command),
  );
}
