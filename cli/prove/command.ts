import type { Command } from "commander";
import { choice, withSemantics } from "../options.ts";
import { withRunOptions } from "../run-options.ts";

const PASSINGS = ["bits", "number"];

const EXAMPLES = `
Only "proved" exits 0. Proving runs the module with your rights.

Examples:
  floatcheck prove half.ts --export toHalf --format f32 --op to-f16
  floatcheck prove @petamoriken/float16 --export f16round --format f64 --op to-f16 --in number --out number
  floatcheck prove new.ts --against old.ts --export shiftRightJam --args u32,0..63
  floatcheck prove add.ts --export add --format f16 --op add --emit-smt queries --solver cvc5`;

export function define(program: Command): void {
  const command = program
    .command("prove")
    .description("prove that a function equals the spec, or an older version of itself, on every input")
    .argument("<file>", "a TypeScript or JavaScript file, or an installed package")
    .option("--export <name>", "the module's function, which may be dotted; `default` by default")
    .option("--format <name>", "the format of the operands")
    .option("--op <name>", "the operation, such as add or to-binary16")
    .addOption(choice("--in <kind>", "how operands are passed", "way to pass operands", PASSINGS))
    .addOption(choice("--out <kind>", "how the result is returned", "way to return results", PASSINGS))
    .option("--ignore-flags", "compare results alone, even if flags come with them")
    .option("--against <file>", "the older version, in place of --format and --op")
    .option("--args <types>", "with --against: u32, i32, u64, f32, f64, bool or LO..HI for each parameter")
    .addOption(choice("--engine <name>", "how to decide it", "engine", ["smt", "exhaustive", "random"]))
    .addHelpText("after", EXAMPLES);
  withRunOptions(withSemantics(command)).action(async (file, flags) =>
    (await import("./run.ts")).runProve(file, flags),
  );
}
