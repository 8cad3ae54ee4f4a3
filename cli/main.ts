#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";

/** Each folder's `command` module declares options alone, and loads the rest when the command runs. */
const COMMANDS = [
  "check",
  "prove",
  "audit",
  "verify",
  "gen",
  "eval",
  "list",
  "bench",
  "report",
  "merge",
  "mutate",
  "slurm",
];

const EXAMPLES = `
Examples:
  floatcheck check                            the paper's theorems, on every backend
  floatcheck check sterbenz --format bf16     one claim, one format
  floatcheck audit half.js --export toHalf --format f32 --op to-f16 --in number
  floatcheck prove add.ts --export add --format f16 --op add
  floatcheck eval --format f16 --op add 1 0.0007
  testfloat_gen f64_div | floatcheck verify f64_div

Exit status: 0 passed, 1 refuted, 2 wrong call or unreadable input, 3 undecided or nothing checked.`;

async function buildProgram(wanted: string | undefined): Promise<Command> {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  const program = new Command("floatcheck")
    .description("Checks that arithmetic does exactly what its format says, and says how sure it is.")
    .version(version)
    .exitOverride()
    // Lets the path of a format's definition stand for its name, in every command.
    .hook("preAction", async () => void (await import("../refinements/formats/files.ts")))
    .addHelpText("after", EXAMPLES);
  const needed = wanted !== undefined && COMMANDS.includes(wanted) ? [wanted] : COMMANDS;
  const modules = await Promise.all(needed.map((name) => import(`./${name}/command.js`)));
  for (const { define } of modules) define(program);
  return program;
}

function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const { name, message, stack, syscall } = error as NodeJS.ErrnoException;
  const isExpected = name === "UsageError" || name === "InputError" || syscall !== undefined;
  const detail = process.env.FLOATCHECK_DEBUG ? stack : message;
  const text = isExpected
    ? message
    : `internal error: ${detail ?? error}\nSet FLOATCHECK_DEBUG=1 to see where.`;
  process.stderr.write(`floatcheck: ${text}\n`);
  return 2;
}

// A reader that has seen enough, such as head, is no error. Commands set their status before they print.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  process.exit(error.code === "EPIPE" ? undefined : reportFailure(error));
});

try {
  await (await buildProgram(process.argv[2])).parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
