import type { Command } from "commander";
import { choice, wholeNumber, withSemantics } from "../options.ts";
import { withRunOptions } from "../run-options.ts";

const PASSINGS = ["bits", "number"];
const MOST_HANG_SECONDS = 86_400;

const EXAMPLES = `
Auditing runs the module or the command with your rights.

Examples:
  floatcheck audit half.js --export toHalf --format f32 --op to-f16 --in number
  floatcheck audit @petamoriken/float16 --export f16round --format f64 --op to-f16 --in number --out number
  floatcheck audit soft.wasm --export add --format f16 --op add --level full
  floatcheck audit --cmd ./my-fma --format f32 --op fma --round rtz`;

export function define(program: Command): void {
  const command = program
    .command("audit")
    .description("compare a function, a WebAssembly export or a program with the spec, and say what is wrong")
    .argument("[module]", "a TypeScript, JavaScript or .wasm file, or an installed package")
    .option("--export <name>", "the module's function, which may be dotted; `default` by default")
    .option("--cmd <command>", "a program that reads operand lines and writes result lines, in hex")
    .requiredOption("--format <name>", "the format of the operands")
    .requiredOption("--op <name>", "the operation, such as add or to-binary16")
    .addOption(choice("--in <kind>", "how operands are passed", "way to pass operands", PASSINGS))
    .addOption(choice("--out <kind>", "how the result is returned", "way to return results", PASSINGS))
    .option("--ignore-flags", "compare results alone, even if flags come with them")
    .addOption(choice("--level <level>", "how hard to look", "level", ["quick", "full"]))
    .addOption(choice("--engine <name>", "every input or a sample", "audit engine", ["exhaustive", "random"]))
    .option("--samples <n>", "cases to run where the inputs are sampled", wholeNumber(1))
    .option(
      "--hang-after <seconds>",
      "how long one answer may take, 5 by default",
      wholeNumber(1, MOST_HANG_SECONDS),
    )
    .addHelpText("after", EXAMPLES);
  withRunOptions(withSemantics(command)).action(async (module, flags) =>
    (await import("./run.ts")).runAudit(module, flags),
  );
}
