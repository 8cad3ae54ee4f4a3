import { type Command, Option } from "commander";
import { type SemanticOptions, wholeNumber } from "../options.ts";
import { type OutputFlags, withOutputOptions } from "../run-options.ts";
import { testFloatCommand } from "./testfloat.ts";

export interface VerifyFlags extends SemanticOptions, OutputFlags {
  readonly format?: string;
  readonly op?: string;
  readonly precision?: string;
  readonly backend?: string;
  readonly errors?: number;
  readonly ignoreFlags?: boolean;
  readonly checkInvalidIntegers?: boolean;
}

const EXAMPLES = `
Examples:
  floatcheck verify binary32.add.rne.txt.gz            the name gives format, operation and mode
  floatcheck verify fpu.log --format bf16 --op mul --round rtz
  floatcheck verify vectors/ --backend all             a folder, on every backend
  floatcheck verify Rounding.fptest ddAdd.decTest      IBM FPgen and decTest files
  testfloat_gen f64_div -rmin | floatcheck verify f64_div -rmin`;

export function define(program: Command): void {
  const command = testFloatCommand(program, "verify", {
    "-errors": ["--errors"],
    "-checkNaNs": ["--nan", "bits"],
    "-checkInvInts": ["--check-invalid-integers"],
    "-checkAll": ["--nan", "bits", "--check-invalid-integers"],
  })
    .summary("check files of operands and results")
    .description("Checks files of cases, one a line: operands, result and perhaps flags, in hex.")
    .argument("[inputs...]", "files, folders, - for standard input, and a TestFloat function such as f32_add")
    .option("--backend <name|all>", "what computes the results; the fastest by default")
    .option("--errors <count>", "stop after this many failures (0: never) and list them all", wholeNumber(0))
    .option("--ignore-flags", "compare result words alone")
    .option("--check-invalid-integers", "an invalid conversion must give the convention's integer")
    .addHelpText("after", EXAMPLES)
    .action(async (inputs: string[], flags: VerifyFlags) => (await import("./run.ts")).run(inputs, flags));
  withOutputOptions(command);
  // A script may pass these to every command. One process that draws and caches nothing already obeys them.
  for (const flags of ["--jobs <n>", "--seed <n>", "--no-cache"])
    command.addOption(new Option(flags).hideHelp());
}
