import type { Command } from "commander";
import { choice, type SemanticOptions, wholeNumber } from "../options.ts";
import { testFloatCommand } from "../verify/testfloat.ts";

export interface GenFlags extends SemanticOptions {
  readonly format?: string;
  readonly op?: string;
  readonly precision?: string;
  readonly level?: "1" | "2" | "quick" | "full";
  readonly count?: number;
  readonly forever?: boolean;
  readonly seed?: number;
  readonly prefix?: string;
  readonly operandsOnly?: boolean;
}

const EXAMPLES = `
Examples:
  floatcheck gen --format posit16 --op div > posit16.div.rne.txt
  floatcheck gen --format f32 --op to-e4m3fn --saturate finite --count 1000
  floatcheck gen bf16_mulAdd --operands-only           stimulus for a simulator
  floatcheck gen f32_mulAdd -rmin | testfloat_ver f32_mulAdd -rmin`;

export function define(program: Command): void {
  testFloatCommand(program, "gen", {
    "-level": ["--level"],
    "-seed": ["--seed"],
    "-n": ["--count"],
    "-forever": ["--forever"],
    "-prefix": ["--prefix"],
  })
    .summary("write hard cases with their right results")
    .description("Writes hard cases, one a line: operands, the right result and its flags, in hex.")
    .argument("[function]", "a TestFloat function such as f32_add, or a format for operands alone")
    .argument("[operands]", "after a format, how many operands a line has", wholeNumber(1, 3))
    .addOption(choice("--level <level>", "65,536 or 4,194,304 cases", "level", ["1", "2", "quick", "full"]))
    .option("--count <cases>", "exactly this many cases", wholeNumber(1))
    .option("--forever", "never stop")
    .option("--seed <number>", "which cases to draw, 1 by default", wholeNumber(0))
    .option("--prefix <text>", "a first line")
    .option("--operands-only", "leave out results and flags")
    .addHelpText("after", EXAMPLES)
    .action(async (name: string | undefined, operands: number | undefined, flags: GenFlags) =>
      (await import("./run.ts")).run(name, operands, flags),
    );
}
