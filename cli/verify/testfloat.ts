// TestFloat's single-dash options, so that `verify` and `gen` can stand in for testfloat_ver and testfloat_gen.
import { Command, Option, type ParseOptionsResult } from "commander";
import { unknownName } from "../../spec/core/errors.ts";
import { choice, withSemantics } from "../options.ts";

/** What each of TestFloat's options means here. */
type Spellings = Readonly<Record<string, readonly string[]>>;

const SHARED: Spellings = {
  "-help": ["--help"],
  "-rnear_even": ["--round", "rne"],
  "-rnear_maxMag": ["--round", "rna"],
  "-rminMag": ["--round", "rtz"],
  "-rmin": ["--round", "rdn"],
  "-rmax": ["--round", "rup"],
  "-rodd": ["--round", "rto"],
  "-tininessbefore": ["--tininess", "before"],
  "-tininessafter": ["--tininess", "after"],
  "-exact": ["--exact"],
  "-notexact": ["--no-exact"],
  "-precision32": ["--precision", "32"],
  "-precision64": ["--precision", "64"],
  "-precision80": ["--precision", "80"],
};

class TestFloatCommand extends Command {
  private readonly spellings: Spellings;

  constructor(name: string, spellings: Spellings) {
    super(name);
    this.spellings = spellings;
  }

  override parseOptions(args: string[]): ParseOptionsResult {
    const translated: string[] = [];
    for (const arg of args) {
      const isValue = this.options.some(({ long, required }) => required && long === translated.at(-1));
      translated.push(...(isValue || translated.includes("--") ? [arg] : this.translate(arg)));
    }
    return super.parseOptions(translated);
  }

  private translate(arg: string): readonly string[] {
    if (Object.hasOwn(this.spellings, arg)) return this.spellings[arg];
    if (/^-[a-z]\w/i.test(arg)) throw unknownName("option", arg, Object.keys(this.spellings));
    return [arg];
  }
}

/** Adds a command that names one operation and its semantics, in our words or in TestFloat's. */
export function testFloatCommand(program: Command, name: string, own: Spellings): Command {
  const spellings = { ...SHARED, ...own };
  const command = new TestFloatCommand(name, spellings).copyInheritedSettings(program);
  program.addCommand(command);
  command
    .option("--format <name>", "the format; for a conversion, its source")
    .option("--op <name>", "the operation, such as add or to-binary16");
  const names = Object.keys(spellings)
    .join(" ")
    .replace(/(.{60,76}) /g, "$1\n  ");
  return withSemantics(command)
    .addOption(new Option("--no-exact").hideHelp())
    .addOption(choice("--precision <bits>", "", "precision", ["32", "64", "80"]).hideHelp())
    .addHelpText("after", `\nTestFloat's options work too:\n  ${names}`);
}
